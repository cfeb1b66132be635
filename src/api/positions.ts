/** A book: its positions, and the market of each underlying. Typed inputs and cells both come to this. */
import type { BookEntry, HeldEntry } from "../book/book";
import type { ExerciseStyle } from "../contracts/contract";
import { refusal, toAmerboundError } from "../findings/error";
import type { Finding, Where } from "../findings/finding";
import { Market } from "../pricing/market";
import { createMarket, type MarketInput } from "./create-market";
import {
  checkedChoice,
  checkedDecimal,
  checkedNumber,
  EXERCISE_STYLES,
  fieldOf,
  rowsOf,
  VOLATILITY_LIMIT,
} from "./guards";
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

/** @internal */
export interface BookMarket<Options> {
  /** For positions on their own marks, only its carry counts. */
  readonly market: Market;
  readonly beta: number;
  /** A handle brings its own. */
  readonly options: Options;
}

/** @internal */
export interface Book<Options> {
  readonly entries: readonly BookEntry[];
  /** By underlying, and under "" for an unnamed one. Every position but cash has one. */
  readonly markets: ReadonlyMap<string, BookMarket<Options>>;
  /** In the book's order. */
  readonly underlyings: readonly string[];
  /** What the totals take for granted. */
  readonly notes: readonly Finding[];
  readonly warnings: readonly Finding[];
}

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

/** @internal The underlyings that the positions name, in their order. Cash has none of its own. */
export function underlyingsOf(entries: readonly BookEntry[]): string[] {
  return [
    ...new Set(
      entries.flatMap((entry) =>
        "position" in entry && entry.position.isCash ? [] : (entry.underlying ?? []),
      ),
    ),
  ];
}

/** @internal Refuses several, which one market cannot value. A position that cannot be read counts for none. */
export function soleUnderlying(entries: readonly BookEntry[], argument: string): string | undefined {
  const underlyings = underlyingsOf(entries.filter((entry) => "position" in entry));
  if (underlyings.length > 1) throw refusal("several-underlyings", argument, { underlyings });
  return underlyings.at(0);
}

/** @internal */
export function bookOnOneMarket<Options>(
  entries: readonly BookEntry[],
  market: Market,
  options: Options,
): Book<Options> {
  const underlying = soleUnderlying(entries, "positions");
  return {
    entries: entries.map((entry) => ("position" in entry ? { ...entry, underlying } : entry)),
    markets: new Map([[underlying ?? "", { market, beta: 1, options }]]),
    underlyings: underlying === undefined ? [] : [underlying],
    notes: [],
    warnings: [],
  };
}

type Source = () => { readonly market: Market; readonly isMarks?: boolean };

function heldOf(input: PositionInput, row: Where, source: Source): Omit<HeldEntry, "name"> {
  const quantity = checkedNumber(input.quantity, fieldOf(row, "quantity"));
  const multiplier = checkedNumber(input.multiplier ?? 1, fieldOf(row, "multiplier"), "positive");
  const units = quantity * multiplier;
  if (input.type === "cash") return { quantity, multiplier, position: { units, isCash: true } };
  const { market, isMarks } = source();
  if (input.type === "stock") return { quantity, multiplier, position: { units } };
  const { style = "american", mark, volatility, ...option } = input as Extract<PositionInput, Option>;
  return {
    quantity,
    multiplier,
    position: {
      units,
      option: {
        ...contractOf(option, market.calendar, row),
        style: checkedChoice(style, fieldOf(row, "style"), EXERCISE_STYLES),
      },
    },
    marks: isMarks
      ? {
          price: mark === undefined ? undefined : checkedNumber(mark, fieldOf(row, "mark"), "not negative"),
          volatility:
            volatility === undefined
              ? undefined
              : checkedDecimal(volatility, fieldOf(row, "volatility"), VOLATILITY_LIMIT, "not negative"),
        }
      : undefined,
  };
}

function marketsOf<Options>(inputs: readonly UnderlyingInput[], options: Options) {
  const markets = new Map<string, BookMarket<Options> & { readonly isMarks: boolean }>();
  for (const [input, row] of rowsOf(inputs, "market", ["underlying", "beta", "market", "marks"])) {
    const {
      underlying,
      beta = 1,
      market,
      marks,
    } = input as UnderlyingInput & { market?: Market; marks?: MarketInput };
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

/** @internal */
export function bookOf<Options>(
  given: Markets,
  positions: readonly PositionInput[],
  options: Options,
): Book<Options> {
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
