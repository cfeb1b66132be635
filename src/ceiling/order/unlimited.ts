/** The hedge with no limit on its legs, under an order's other limits. */
import type { TrustedExpiry } from "../../band";
import type { Superhedge } from "../hedge";
import { mayTrade, tradeCost, withQuantities, type Instrument, type Portfolio } from "./instruments";
import type { OrderLimits } from "./limits";

/** The quotes that may be traded, at prices that include the commission. */
export function netOfLimits(expiry: TrustedExpiry, limits: OrderLimits, fee: number): TrustedExpiry {
  const quotes = expiry.quotes.filter((quote) => mayTrade(quote, limits));
  return {
    ...expiry,
    quotes: quotes.map((quote) => ({ ...quote, bid: Math.max(quote.bid - fee, 0), ask: quote.ask + fee })),
  };
}

/** A hedge's options that are held to expiry. */
export function portfolioOf(
  { positions, timeline }: Superhedge,
  instruments: readonly Instrument[],
): Portfolio {
  const byTerms = new Map(instruments.map((each) => [`${each.years} ${each.strike} ${each.type}`, each]));
  return withQuantities(
    new Map(),
    positions.flatMap(({ date, strike, type, quantity }) => {
      const instrument = byTerms.get(`${timeline.years[date]} ${strike} ${type}`);
      return instrument ? [[instrument, quantity] as const] : [];
    }),
  );
}

export const isTradable = (portfolio: Portfolio) =>
  [...portfolio].every(([instrument, quantity]) => tradeCost(instrument, quantity, 0) < Infinity);
