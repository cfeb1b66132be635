import type { Carry, CashDividend } from "./carry";
import type { Curve } from "./curve";
import type { ExerciseStyle, QuotedExpiry, QuoteOutcome } from "./quotes";
import { flatSurface, type Surface } from "./surface";

/** One implied volatility for every strike and expiry. */
export interface FlatMarket {
  readonly kind: "flat";
  readonly carry: Carry;
  readonly volatility: number;
  surface(): Surface;
  onOwnForwards(): FlatMarket;
}

/** A chain of quotes, repaired so that some martingale prices every one of them inside its spread. */
export interface QuotedMarket {
  readonly kind: "quoted";
  /** Holds no cash dividend later than the last expiry. */
  readonly carry: Carry;
  /** By rising time; each is later than now and has a quote. */
  readonly expiries: readonly QuotedExpiry[];
  /** One for each raw quote, in the order given. */
  readonly outcomes: readonly QuoteOutcome[];
  readonly style: ExerciseStyle;
  /** A clause for `assumes`: the quotes' style, how we know it, and where the forwards come from. */
  readonly basis: string;
  /** Where the quotes' forwards lead back to. It is the carry's spot unless they tell of another. */
  readonly impliedSpot: number;
  /** Fitted on first use, then kept. */
  surface(): Surface;
  /**
   * The market for a method that fits a model to the quotes. It is this one, unless the quotes are American, and
   * plainly have dividends that were not given.
   */
  onOwnForwards(): QuotedMarket;
}

export type Market = FlatMarket | QuotedMarket;

/** What the trader says about a chain, beside its quotes. */
export interface MarketTerms {
  readonly spot: number;
  readonly rates: Curve | "implied";
  /** Absent: the quotes' forwards, else put-call parity, else none. */
  readonly dividends?: { readonly yields: Curve } | { readonly cash: readonly CashDividend[] };
  readonly style: ExerciseStyle | "auto";
  readonly repair: "auto" | "off";
}

export function flatMarket(carry: Carry, volatility: number): FlatMarket {
  const surface = flatSurface(volatility);
  const market: FlatMarket = {
    kind: "flat",
    carry,
    volatility,
    surface: () => surface,
    onOwnForwards: () => market,
  };
  return market;
}
