/**
 * Stale quotes can let a hedge that is held to expiry undercut an American bid. The ceiling does not trade on that: it
 * rises to the asks at that strike, and along their tangent at others, which keeps it convex.
 */
import type { QuotedMarket } from "../chain/quoted-market";
import type { Quote } from "../chain/quotes";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { memoize } from "../numerics/memoize";
import { americanChain, ROUNDING } from "./american-chain";
import { perMarket } from "./per-market";
import { underCeiling } from "./under-ceiling";

/** A step in the strike, as a share of it, over which the asks' hull has the mean of its two slopes. */
const STEP = 1e-6;

const undercutTest = perMarket((market) =>
  memoize((quote: Quote) => {
    const { type, strike, years, source } = quote;
    const { spot } = market.carry;
    // A repair can lift such hedges to the very bid that they undercut.
    const mayBeLifted =
      source.bid > intrinsicValue(type, spot, strike) &&
      source.bid < source.ask &&
      market.expiries.some(
        (expiry) => expiry.years === years && expiry.quotes.some(({ loosened }) => loosened),
      );
    const least = source.bid + (mayBeLifted ? ROUNDING : -ROUNDING) * spot;
    return underCeiling(market, quote, least) < least;
  }),
);

const tangentsOf = perMarket((market) =>
  memoize((quote: Quote) => {
    const { type, strike, years } = quote;
    const [below, at, above] = [1 - STEP, 1, 1 + STEP].map(
      (factor) => americanChain(market, type).cover({ type, years, strike: factor * strike })?.cost ?? 0,
    );
    return { at, slope: (above - below) / (2 * STEP * strike) };
  }),
);

/** The highest such tangent at the option's strike, if it is above `cost`, and the bid that it comes from. */
export function askOverUndercutBids(market: QuotedMarket, contract: Contract, cost: number) {
  let highest: { readonly value: number; readonly quote: Quote } | undefined;
  for (const quote of americanChain(market, contract.type).bidsUntil(contract.years)) {
    const { at, slope } = tangentsOf(market)(quote);
    const value = at + slope * (contract.strike - quote.strike);
    if (value > (highest?.value ?? cost) && undercutTest(market)(quote)) highest = { value, quote };
  }
  return highest;
}
