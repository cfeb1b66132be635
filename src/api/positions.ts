/** A book as a program gives it. */
import {
  bookOnOneMarket,
  underlyingsOf,
  type Book,
  type BookEntry,
  type BookMarket,
  type BookSettings,
  type HeldEntry,
} from "../book/book";
import { EXERCISE_STYLES, type ExerciseStyle } from "../contracts/contract";
import { refusal, toAmerboundError } from "../findings/error";
import type { Where } from "../findings/finding";
import { Market } from "../pricing/market";
import { createMarket, type MarketInput } from "./create-market";
import { checkedChoice, checkedNumber, fieldOf, optionalVolatility, rowsOf } from "../findings/guards";
import { contractOf, type Option } from "./option";

export type PositionInput = {
  readonly name?: string;
  /** Needed where there are several. */
  readonly underlying?: string;
  /** Negative when sold. */
  readonly quantity: number;
  /** 1 by default. */
  readonly multiplier?: number;
} & (
  | { readonly type: "stock" | "cash" }
  | (Option & {
      readonly style?: ExerciseStyle;
      /** The price of one unit. Only an underlying on `marks` uses this, or without it `volatility`. */
      readonly mark?: number;
      readonly volatility?: number;
    })
);

export type UnderlyingInput = {
  readonly underlying: string;
  /** Multiplies each scenario's spot shift. 1 by default. */
  readonly beta?: number;
} & (
  | { readonly market: Market }
  /** Each option is valued at the volatility that its own mark implies, with this spot, rate and dividends. */
  | { readonly marks: Omit<MarketInput, "quotes" | "volatility"> }
);

/** One market for all the positions, or one for each underlying. */
export type Markets = Market | readonly UnderlyingInput[];

const POSITION_FIELDS = [
  "name",
  "underlying",
  "quantity",
  "multiplier",
  "type",
  "strike",
  "expiry",
  "style",
  "mark",
  "volatility",
];

type Source = () => { readonly market: Market; readonly isMarks?: boolean };

function heldOf(input: PositionInput, row: Where, source: Source): Omit<HeldEntry, "name"> {
  const quantity = checkedNumber(input.quantity, fieldOf(row, "quantity"));
  const multiplier = checkedNumber(input.multiplier ?? 1, fieldOf(row, "multiplier"), "positive");
  const units = quantity * multiplier;
  if (input.type === "cash") return { quantity, multiplier, position: { units, isCash: true } };
  const { market, isMarks } = source();
  if (input.type === "stock") return { quantity, multiplier, position: { units } };
  const { style = "american", mark, volatility, ...option } = input as Extract<PositionInput, Option>;
  const contract = contractOf(option, market.calendar, row);
  const held = { ...contract, style: checkedChoice(style, fieldOf(row, "style"), EXERCISE_STYLES) };
  const entry = { quantity, multiplier, position: { units, option: held } };
  if (!isMarks) return entry;
  const price = mark === undefined ? undefined : checkedNumber(mark, fieldOf(row, "mark"), "not negative");
  return { ...entry, marks: { price, volatility: optionalVolatility(volatility, row) } };
}

function marketsOf(inputs: readonly UnderlyingInput[], options: BookSettings) {
  const markets = new Map<string, BookMarket & { readonly isMarks: boolean }>();
  for (const [input, row] of rowsOf(inputs, "market", ["underlying", "beta", "market", "marks"])) {
    const { underlying, beta = 1 } = input;
    const { market, marks } = input as { market?: Market; marks?: MarketInput };
    if (typeof underlying !== "string" || underlying === "") throw refusal("no-underlying", row);
    if (markets.has(underlying)) throw refusal("repeated-underlying", row, { underlying });
    if (market instanceof Market === (marks !== undefined)) throw refusal("market-or-marks", row);
    markets.set(underlying, {
      market: market ?? createMarket({ ...(marks as MarketInput), volatility: 0 }),
      isMarks: market === undefined,
      beta: checkedNumber(beta, fieldOf(row, "beta")),
      options,
    });
  }
  return markets;
}

export function bookOf(given: Markets, positions: readonly PositionInput[], options: BookSettings): Book {
  const markets = given instanceof Market ? undefined : marketsOf(given, options);
  const sole = markets?.size === 1 ? [...markets.keys()][0] : undefined;
  const entries = rowsOf(positions, "positions", POSITION_FIELDS).map(([input, row], index): BookEntry => {
    const { name = `position ${index + 1}`, underlying = sole } = input;
    const source: Source = () => {
      if (!markets) return { market: given as Market };
      if (underlying === undefined) throw refusal("no-underlying", row);
      const found = markets.get(underlying);
      if (found) return found;
      throw refusal("no-market-for", "market", { underlying });
    };
    try {
      return { name, underlying, ...heldOf(input, row, source) };
    } catch (error) {
      return { name, underlying, problem: toAmerboundError(error).finding };
    }
  });
  if (!markets) return bookOnOneMarket(entries, given as Market, options);
  return { entries, markets, underlyings: underlyingsOf(entries), notes: [], warnings: [] };
}
