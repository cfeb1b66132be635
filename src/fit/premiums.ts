/** What replication adds for early exercise to a model's European prices, at one expiry. */
import type { KnownPremiums } from "../chain/early-exercise";
import type { RawQuote } from "../chain/quotes";
import type { Contract, OptionType } from "../contracts/contract";
import { AmerboundError } from "../findings/error";
import { Deadline } from "../numerics/deadline";
import { buildHedge, type StaticHedge } from "../replication/hedge";
import type { ReplicationSettings, SurfaceMarket } from "../replication/problem";
import type { FittedModel } from "./calibrator";
import { premiumCurve } from "./premium-curve";

/** REPLICATE's defaults, under which the quotes are given back. */
export const REPRICING_SETTINGS = { matching: "smooth", spacing: "uniform", slices: 32 } as const;

/** However tight a quote, it is not met more closely than these shares of its price and of the spot. */
const FINEST = { ofPrice: 5e-4, ofSpot: 2e-6 };

export function toleranceOf({ bid, ask }: RawQuote, spot: number): number {
  return Math.max((ask - bid) / 2, FINEST.ofPrice * ask, FINEST.ofSpot * spot);
}

/** Undefined where the rule gives no sound hedge. */
export function hedgeIfSound(
  market: SurfaceMarket,
  contract: Contract,
  settings: ReplicationSettings,
): StaticHedge | undefined {
  try {
    return buildHedge({ market, contract, settings, deadline: new Deadline() });
  } catch (error) {
    if (error instanceof AmerboundError && error.finding.code === "no-sound-hedge") return undefined;
    throw error;
  }
}

/** `quotes` are of one expiry, and `looseness` widens their tolerances. Undefined if its puts, or its calls, have no value. */
export function replicatedPremiums(
  model: FittedModel,
  quotes: readonly RawQuote[],
  settings: ReplicationSettings,
  looseness: number,
): KnownPremiums | undefined {
  const { spot } = model.carry;
  const [{ years }] = quotes;
  const terms = {
    spot,
    deviation: model.surface().smile(years).volatility(spot) * Math.sqrt(years),
    tolerance: (quote: RawQuote) => looseness * toleranceOf(quote, spot),
    shareOf(quote: RawQuote) {
      const hedge = hedgeIfSound(model, quote, settings);
      return hedge && (hedge.value > hedge.european ? 1 - hedge.european / hedge.value : 0);
    },
  };
  const ofType = (type: OptionType) => quotes.filter((quote) => quote.type === type);
  const curves = { put: premiumCurve(ofType("put"), terms), call: premiumCurve(ofType("call"), terms) };
  if (quotes.some(({ type }) => !curves[type])) return undefined;
  const covered = new Set(quotes);
  return {
    doubt: 0.01,
    covers: (quote) => covered.has(quote),
    premiumWithin: ({ type, strike }, price) => price * (curves[type]?.(strike) ?? 0),
  };
}
