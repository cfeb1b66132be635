/** The `market`, `spot`, `rate` and `dividends` arguments, which every formula reads the same way. */
import { AmerboundError } from "../errors";
import { buildMarket } from "../market/build-market";
import { Carry, cashCarry } from "../market/carry";
import { flatMarket, type Market, type QuotedMarket } from "../market/market";
import { readCalendar, type Calendar } from "./calendar";
import type { FormulaName } from "./catalog";
import {
  isOmitted,
  isSingle,
  parseNumber,
  readPositive,
  readVolatility,
  shown,
  singleCell,
  toRange,
} from "./cells";
import { methodOf } from "./formulas/amerbound/settings";
import type { Argument, Cell, Range } from "./job";
import type { Options } from "./options";
import { readDividends, readRates } from "./reader/carry-tables";
import { quotesOf, readChain, type Chain, type ChainQuotes } from "./reader/chain";
import { CLOSE, DAY } from "./reader/dates";
import { groupBy, isPriced, type ColumnUse, type Holding, type Listing } from "./reader/entry";
import { Recent } from "./reader/recent";
import { isLive, timeKey } from "./reader/scope";
import { usedRows } from "./reader/tidy";

export interface CarryArguments {
  readonly spot: Argument;
  readonly rate: Argument;
  readonly dividends: Argument;
}

export interface MarketArguments extends CarryArguments {
  readonly market: Argument;
}

export interface MarketReading {
  readonly market: Market;
  readonly calendar: Calendar;
  /** The spot that a range of prices gives in its title or in a column. */
  readonly listedSpot?: number;
}

export interface RangeReading extends MarketReading {
  readonly market: QuotedMarket;
  readonly leftOut: ChainQuotes["leftOut"];
}

const recent = new Recent<RangeReading>(4, 2_000_000);

const readSpot = (argument: Argument) => readPositive(singleCell(argument, "spot"), "spot");

/** The carry of a formula that has no quotes to imply it from. */
export function readCarry(args: CarryArguments, calendar: Calendar): Carry {
  const spot = readSpot(args.spot);
  const rates = readRates(args.rate, calendar);
  if (rates === "implied")
    throw new AmerboundError(
      'rate: "implied" needs a range of calls and puts as the market. Give a rate, such as 5%.',
    );
  const dividends = readDividends(args.dividends, calendar) ?? { cash: [] };
  if ("yields" in dividends) return new Carry(spot, rates, dividends.yields);
  return cashCarry(spot, rates, dividends.cash);
}

function readFlatVolatility(cell: Cell, name: string): number {
  if (
    typeof cell === "boolean" ||
    (typeof cell === "string" && cell.trim() !== "" && parseNumber(cell) === undefined)
  ) {
    throw new AmerboundError(
      `${name}: ${shown(cell)} is neither a range of quotes nor a volatility. Select the quotes, or give a number such as 20%.`,
    );
  }
  const volatility = readVolatility(cell, name);
  if (volatility >= 0) return volatility;
  throw new AmerboundError(`${name}: the volatility ${shown(cell)} is negative. Give 0 or more.`);
}

function blaming<Value>(name: string, build: () => Value): Value {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof AmerboundError)) throw error;
    throw new AmerboundError(error.message.replace(/^market\b/, name), error.kind);
  }
}

function passedOverNote({ passedOver: [first, ...others] }: Chain): string {
  if (first === undefined) return "";
  return others.length === 0
    ? `; the table from row ${first} is taken for inputs and passed over`
    : `; ${others.length + 1} tables, the first from row ${first}, are taken for inputs and passed over`;
}

/** Formulas that share a range and its terms share the result, and so the surface fitted to it. */
export function readRange(args: MarketArguments, options: Options, name = "market"): RangeReading {
  const spot = readSpot(args.spot);
  const range = usedRows(toRange(args.market));
  const { asof = null, quotes = null, style, repair, stated } = options;
  const terms = [
    spot,
    name,
    asof,
    quotes,
    style,
    repair,
    stated.has("asof"),
    stated.has("quotes"),
    isOmitted(args.dividends),
  ];
  const tables = [args.rate, args.dividends].map((argument) => usedRows(toRange(argument)));
  return recent.get([[terms], ...tables, range], () => {
    const chain = readChain(range, options, name, spot);
    const { calendar } = chain;
    const { quotes, leftOut } = quotesOf(chain, spot, options, name);
    const [rates, dividends] = [readRates(args.rate, calendar), readDividends(args.dividends, calendar)];
    const market = blaming(name, () =>
      buildMarket(quotes, { spot, rates, dividends, style, repair }, passedOverNote(chain)),
    );
    return { market, calendar, leftOut, listedSpot: chain.holds === "price" ? chain.spot : undefined };
  });
}

/** Whether a call trades the quotes and the stock as they are. The others price on a model fitted to the quotes. */
export function tradesQuotes(options: Options): boolean {
  const uses = (formula: FormulaName, measure: Options["measure"]) =>
    options.formula === formula || (options.formula === "AMERSTRESS" && options.measure === measure);
  if (uses("AMERBOUND", "bound")) return methodOf(options) === "listed";
  return uses("AMERLOWER", "lower") ? options.bound === "modelfree" : options.formula === "AMERQUOTES";
}

/** `name` is the argument that messages blame: "market", or "future". */
export function readMarket(args: MarketArguments, options: Options, name = "market"): MarketReading {
  if (!isSingle(args.market)) {
    const reading = readRange(args, options, name);
    return tradesQuotes(options)
      ? reading
      : { ...reading, market: blaming(name, reading.market.onOwnForwards) };
  }
  const calendar = readCalendar(options);
  if (!isSingle(args.spot))
    throw new AmerboundError(
      `spot: expected one value but got a range. Select one cell. The quotes come first, then the spot.`,
    );
  const volatility = readFlatVolatility(singleCell(args.market, name), name);
  return { market: flatMarket(readCarry(args, calendar), volatility), calendar };
}

export interface DescribedExpiry {
  /** An Excel serial, with a fraction for a time other than 16:00. Absent where the range gives years. */
  readonly date?: number;
  /** Absent where the range gives a date and there is no valuation date. */
  readonly years?: number;
  readonly quotes: number;
}

export interface RangeDescription {
  readonly layout: Listing["layout"];
  readonly holds: Holding;
  /** For a grid, its first column alone. */
  readonly columns: readonly ColumnUse[];
  /** Those with a price or a volatility, before any test for arbitrage. */
  readonly quotes: number;
  /** By rising time, the expired included. */
  readonly expiries: readonly DescribedExpiry[];
  readonly spot?: number;
  /** The range's own valuation date as an Excel serial, with a fraction for a time other than 16:00. */
  readonly asof?: number;
}

/** How a range is laid out, and what it says of itself. `spot` only settles the way round of a grid with no corner label. */
export function describeRange(range: Range, options: Options, spot?: number): RangeDescription {
  const chain = readChain(range, options, "market", spot);
  const { layout, holds, columns, calendar, valuation } = chain;
  const serialOf = ({ day, seconds = CLOSE }: { day: number; seconds?: number }) =>
    seconds === CLOSE ? day : day + seconds / DAY;
  const priced = chain.entries.filter((entry) => isLive(entry) && isPriced(entry));
  const expiries = [...groupBy(priced, timeKey).values()].map(({ 0: { time = 0 }, length: quotes }) => {
    if (typeof time === "number") return { years: time, quotes, order: time };
    const years = calendar.asof === undefined ? undefined : calendar.yearsUntil(time, "market");
    return { date: serialOf(time), years, quotes, order: years ?? time.day + (time.seconds ?? CLOSE) / DAY };
  });
  return {
    layout,
    holds,
    columns,
    quotes: priced.length,
    expiries: expiries
      .sort((a, b) => a.order - b.order)
      .map(({ date, years, quotes }) => ({ date, years, quotes })),
    spot: chain.spot,
    asof: valuation && !valuation.doubt ? serialOf(valuation) : undefined,
  };
}
