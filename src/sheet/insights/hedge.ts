/** A hedge's legs, for one option written, and what they are worth at each date that the pane can show. */
import type { StrategyRow } from "../../ceiling/hedge";
import { blackPrice } from "../../market/black";
import { intrinsicValue, type Leg } from "../../market/contract";
import type { Surface } from "../../market/surface";
import { buildHedge, hedgeLegs, smileAfterMove, type Move } from "../../replication";
import type { Argument, Context } from "../job";
import { readFuture } from "../formulas/replicate/read-future";
import { evenly, pricesToDraw, readOneOption, solveCeiling, type OneOption } from "./option";
import { inWholeContracts, roundRunning } from "./whole-contracts";

const PRICE_STEPS = 80;
const DATE_STEPS = 20;

export interface HedgeInput {
  readonly formula: "AMERBOUND" | "REPLICATE";
  readonly args: readonly Argument[];
  /** Rounds each option leg so that a position of this many options holds whole contracts. */
  readonly roundedFor?: number;
}

export interface DatedLeg extends Leg {
  readonly expiry: number | "";
}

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
  readonly stock?: StockHolding;
}

export interface HedgePicture {
  readonly formula: HedgeInput["formula"];
  /** The formula's value, before any rounding. */
  readonly value: number;
  readonly roundedCost?: number;
  /** Whether the hedge holds only on the prices and dates of a lattice. */
  readonly isOnLattice?: boolean;
  readonly legs: readonly DatedLeg[];
  readonly spot: number;
  readonly spots: readonly number[];
  readonly payoffs: readonly number[];
  readonly dates: readonly HedgeDate[];
}

interface Built extends Pick<HedgePicture, "value" | "isOnLattice"> {
  readonly legs: readonly Leg[];
  readonly dates: readonly Omit<HedgeDate, "expiry">[];
}

/** At most `DATE_STEPS` + 1 of the dates, with the first and the last. */
function thinned(dates: readonly number[]): number[] {
  return [...new Set(evenly(0, dates.length - 1, DATE_STEPS).map((index) => dates[Math.round(index)]))];
}

/** The trade that is in force at `years`: the last one before it, or else today's. */
function stockAt(
  strategy: readonly StrategyRow[],
  years: number,
  spots: readonly number[],
): StockHolding | undefined {
  const date = strategy.findLast((row) => row.years < years)?.years ?? 0;
  const rows = strategy.filter((row) => row.years === date);
  if (rows.length === 0) return undefined;
  const held = spots.map((spot) => rows.findLast((row) => row.spot <= spot) ?? rows[0]);
  return { years: date, before: held.map((row) => row.before), after: held.map((row) => row.after) };
}

async function ceilingHedge(option: OneOption, spots: readonly number[], written?: number): Promise<Built> {
  const { hedge: exact, model, settings } = await solveCeiling(option);
  const hedge = written ? inWholeContracts(exact, written, option.deadline) : exact;
  const { years: life } = option.contract;
  const isAnyTime = settings.method === "listed" && settings.exercise === "continuous";
  const own = hedge.timeline.years.filter((years) => years > 0 && years < life);
  const dates = isAnyTime ? evenly(0, life, DATE_STEPS).slice(1) : thinned([...own, life]);
  const { strategy, legs, timeline } = hedge;
  const lattice = settings.method === "lattice" ? model.masses() : undefined;
  const valuesAt = (years: number) => {
    // A lattice's hedge promises nothing beyond the prices that the lattice reaches.
    const levels = lattice?.[timeline.years.findIndex((date) => date >= years)]?.map(({ level }) => level);
    const [low, high] = levels ? [Math.min(...levels), Math.max(...levels)] : [0, Infinity];
    return hedge.coverAt(years, spots).map((value, index) => {
      const level = timeline.carry.levelOf(spots[index], years);
      return level >= low && level <= high ? value : NaN;
    });
  };
  return {
    value: exact.value,
    isOnLattice: lattice !== undefined,
    legs,
    dates: dates.map((years) => ({
      years,
      values: valuesAt(years),
      stock: stockAt(strategy, years, spots),
    })),
  };
}

/** A leg's price after a move, by the rule's smile. One that has expired did so before exercise, and so for nothing. */
function priceAfter(
  leg: Leg,
  move: Move,
  { market, contract, options }: OneOption,
  future?: Surface,
): number {
  const carry = market.carry.until(contract.years);
  const { instrument, years = 0, strike = 0 } = leg;
  if (instrument === "stock") return move.spot;
  if (instrument === "cash") return 1 / carry.discount(move.years);
  if (years < move.years) return 0;
  if (years === move.years) return intrinsicValue(instrument, move.spot, strike);
  const level = carry.levelOf(move.spot, move.years);
  if (level <= 0) return NaN;
  // A flat volatility belongs to the price less the dividends to come.
  const escrow = market.kind === "flat" ? carry.escrow(years) : 0;
  const volatility = smileAfterMove(market, options.dynamics, move, years, future).volatility(strike);
  const deviation = volatility * Math.sqrt(years - move.years);
  const price = blackPrice(instrument, carry.priceAt(level, years) - escrow, strike - escrow, deviation);
  return (price * carry.discount(years)) / carry.discount(move.years);
}

/** Each leg corrects those that expire after it, so the rounding runs the same way. */
function roundedFromLast(legs: readonly Leg[], written: number): Leg[] {
  const counts = roundRunning(legs.map(({ quantity }) => quantity * written).reverse()).reverse();
  return legs.map((leg, index) => ({ ...leg, quantity: counts[index] / written }));
}

function replicatingHedge(
  option: OneOption,
  spots: readonly number[],
  future?: Surface,
  written?: number,
): Built {
  const { market, contract, options, deadline } = option;
  const hedge = buildHedge({ market, contract, settings: options, deadline, future });
  const exact = hedgeLegs(hedge, market);
  const legs = written && hedge.basis !== "exercise" ? roundedFromLast(exact, written) : exact;
  const held = legs.filter(({ quantity }) => quantity !== 0);
  const valueAfter = (move: Move) =>
    held.reduce((sum, leg) => sum + leg.quantity * priceAfter(leg, move, option, future), 0);
  const dates = thinned(hedge.problem.slices.map(({ years }) => years)).map((years) => {
    deadline.check("Use fewer slices");
    return { years, values: spots.map((spot) => valueAfter({ spot, years })) };
  });
  return { value: hedge.value, legs: held, dates };
}

export async function hedge(
  { formula, args, roundedFor }: HedgeInput,
  context: Context,
): Promise<HedgePicture> {
  const option = readOneOption(formula, args, context);
  const { market, contract, calendar } = option;
  const spots = pricesToDraw(option, PRICE_STEPS);
  const { legs, dates, ...built } =
    formula === "AMERBOUND"
      ? await ceilingHedge(option, spots, roundedFor)
      : replicatingHedge(option, spots, readFuture(args, option), roundedFor);
  return {
    ...built,
    formula,
    roundedCost: roundedFor && legs.reduce((cost, { quantity, price }) => cost + quantity * price, 0),
    legs: legs.map((leg) => ({
      ...leg,
      expiry: leg.years === undefined ? "" : calendar.expiryCell(leg.years),
    })),
    spot: market.carry.spot,
    spots,
    payoffs: spots.map((spot) => intrinsicValue(contract.type, spot, contract.strike)),
    dates: dates.map((date) => ({ ...date, expiry: calendar.expiryCell(date.years) })),
  };
}
