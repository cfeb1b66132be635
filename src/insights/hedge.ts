/** A hedge's legs, for one option written, and what they are worth at each date that the pane can show. */
import type { StrategyRow } from "../ceiling/hedge";
import { intrinsicValue, type Contract, type Leg } from "../contracts/contract";
import { expiryOf, type IsoDate } from "../contracts/dates";
import type { Run } from "../formulas/definition";
import type { Job } from "../formulas/job";
import type { CashDividend } from "../market/carry";
import { groupBy } from "../numerics/collections";
import { datedLegs, type HedgeLeg } from "../pricing/legs";
import type { OrderLine } from "../pricing/order";
import { buildHedge, hedgeLegs, valueAfter, type ListedFit, type SpotMove } from "../replication";
import { evenly, oneCeiling, oneReplication, pricesToDraw, type OneOption } from "./option";

const PRICE_STEPS = 80;
const DATE_STEPS = 20;

/** The units of stock to hold, by spot, from the trade at `years` until the next. */
export interface StockHolding {
  readonly years: number;
  readonly before: readonly number[];
  readonly after: readonly number[];
}

export interface HedgeDate {
  readonly years: number;
  readonly expiry: number | "";
  /** By spot. NaN where the price cannot be: off a lattice, or below the dividends still to come. */
  readonly values: readonly number[];
}

export interface HedgePicture {
  readonly formula: "AMERBOUND" | "REPLICATE";
  readonly option: Contract & { readonly expiry?: IsoDate };
  readonly value: number;
  /** Whether `value` is only what is still to pay, beside what is held. */
  readonly isHeld?: boolean;
  /** The ceiling without an order's limits. */
  readonly least?: number;
  readonly fit?: Pick<ListedFit, "cost" | "mismatch">;
  /** Whether the hedge holds only on the prices and dates of a lattice. */
  readonly isOnLattice?: boolean;
  /** European quotes and no cash dividends, so that futures may stand for the stock. */
  readonly isIndex: boolean;
  readonly legs: readonly HedgeLeg[];
  /** Where the call gives `contracts`. */
  readonly order?: readonly OrderLine[];
  readonly spot: number;
  readonly spots: readonly number[];
  /** Those in the option's life. `years` is when the price falls. */
  readonly dividends: readonly CashDividend[];
  readonly payoffs: readonly number[];
  readonly dates: readonly HedgeDate[];
  /** Today's first. A replicating hedge trades none. */
  readonly stock: readonly StockHolding[];
}

interface Built extends Omit<
  HedgePicture,
  "option" | "isIndex" | "legs" | "spot" | "dividends" | "payoffs" | "dates"
> {
  readonly option: OneOption;
  readonly legs: readonly Leg[];
  readonly dates: readonly Omit<HedgeDate, "expiry">[];
}

/** At most `DATE_STEPS` + 1 of the dates, with the first and the last. */
function thinned(dates: readonly number[]): number[] {
  return [...new Set(evenly(0, dates.length - 1, DATE_STEPS).map((index) => dates[Math.round(index)]))];
}

function stockOf(strategy: readonly StrategyRow[], spots: readonly number[]): StockHolding[] {
  const trades = groupBy(strategy, ({ years }) => years);
  return thinned([...trades.keys()]).map((years) => {
    const rows = trades.get(years) ?? [];
    const held = spots.map((spot) => rows.findLast((row) => row.spot <= spot) ?? rows[0]);
    return { years, before: held.map((row) => row.before), after: held.map((row) => row.after) };
  });
}

async function ceilingHedge(run: Run): Promise<Built> {
  const option = await oneCeiling(run);
  const spots = pricesToDraw(option, PRICE_STEPS);
  const { solution, settings, hedge, value } = option.ceiling;
  const { years: life } = option.contract;
  const isAnyTime = settings.method === "listed" && settings.exercise === "continuous";
  const own = hedge.timeline.years.filter((years) => years > 0 && years < life);
  const dates = isAnyTime ? evenly(0, life, DATE_STEPS).slice(1) : thinned([...own, life]);
  const { strategy, timeline } = hedge;
  const lattice = settings.method === "lattice" ? solution.model.masses() : undefined;
  const valuesAt = (years: number) => {
    // A lattice's hedge promises nothing beyond the prices that the lattice reaches.
    const levels = lattice?.[timeline.years.findIndex((date) => date >= years)]?.map(({ level }) => level);
    const [low, high] = levels ? [Math.min(...levels), Math.max(...levels)] : [0, Infinity];
    return hedge.coverAt(years, spots).map((value, index) => {
      const level = timeline.carry.levelOf(spots[index], years);
      return level >= low && level <= high ? value : NaN;
    });
  };
  const limited = hedge === solution.hedge ? undefined : option.ceiling.detail().order;
  return {
    formula: "AMERBOUND",
    option,
    spots,
    value,
    isHeld: limited && limited.aboveLeast === undefined,
    least: limited?.least,
    isOnLattice: lattice !== undefined,
    legs: option.ceiling.legs(),
    order: run.options.contracts && option.market.kind === "quoted" ? option.ceiling.order() : undefined,
    dates: dates.map((years) => ({ years, values: valuesAt(years) })),
    stock: strategy.length > 0 ? stockOf(strategy, spots) : [],
  };
}

function replicatingHedge(run: Run): Built {
  const option = oneReplication(run);
  const spots = pricesToDraw(option, PRICE_STEPS);
  const hedge = buildHedge(option);
  const { fit, order } = option.listed?.(hedge) ?? {};
  const legs = (fit?.legs ?? hedgeLegs(hedge)).filter(({ quantity }) => quantity !== 0);
  const worth = fit?.valueAfter ?? ((move: SpotMove) => valueAfter(legs, move, option));
  const dates = thinned(hedge.problem.slices.map(({ years }) => years)).map((years) => {
    option.deadline.check("Use fewer slices");
    return { years, values: spots.map((spot) => worth({ spot, years })) };
  });
  return {
    formula: "REPLICATE",
    option,
    spots,
    value: hedge.value,
    fit: fit && { cost: fit.cost, mismatch: fit.mismatch },
    legs,
    order,
    dates,
    stock: [],
  };
}

/** Takes the call of AMERBOUND or of REPLICATE. */
export async function hedge(run: Run, { formula }: Job): Promise<HedgePicture> {
  const build = formula === "AMERBOUND" ? ceilingHedge : replicatingHedge;
  const { option, legs, dates, ...built } = await build(run);
  const { market, contract, calendar } = option;
  return {
    ...built,
    option: { ...contract, expiry: expiryOf(calendar, contract.years) },
    isIndex: market.kind === "quoted" && market.style === "european" && market.carry.dividends.length === 0,
    legs: datedLegs(legs, calendar),
    dividends: market.carry.until(contract.years).dividends,
    spot: market.carry.spot,
    payoffs: built.spots.map((spot) => intrinsicValue(contract.type, spot, contract.strike)),
    dates: dates.map((date) => ({ ...date, expiry: calendar.expiryDate(date.years) ?? "" })),
  };
}
