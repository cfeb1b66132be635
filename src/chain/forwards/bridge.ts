/**
 * Parity for an expiry that has puts at low strikes and calls at high ones, but not both at one. The put's price is
 * convex in the strike, so from the last put to the first call it rises at a slope between those on either side.
 */
import { largest } from "../../numerics/collections";
import { isTwoSided, midPrice, type RawQuote } from "../quotes";
import type { ListedExpiry } from "../screen";
import type { PriceRounding } from "../ticks";
import { halfSpread, type ParityPair } from "./parity";

const FEWEST_A_SIDE = 3;

/** The quotes on one side of the money, from the money outwards. */
type Wing = readonly RawQuote[];

function bridge([put, ...lower]: Wing, [call, ...higher]: Wing, discount: number, rounding: PriceRounding) {
  const span = call.strike - put.strike;
  const slopeAt = (near: RawQuote, others: Wing) => {
    // Over a shorter distance than the span, the spreads would swamp the slope.
    const far =
      others.find(({ strike }) => Math.abs(strike - near.strike) >= span) ?? others[others.length - 1];
    const distance = far.strike - near.strike;
    return {
      value: (midPrice(far) - midPrice(near)) / distance,
      error: (halfSpread(far, rounding) + halfSpread(near, rounding)) / Math.abs(distance),
    };
  };
  const [left, right] = [slopeAt(put, lower), slopeAt(call, higher)];
  const [least, most] = [left.value, right.value + discount];
  const slopeError = Math.abs(most - least) / 2 + Math.max(left.error, right.error);
  const middle = midPrice(call) - midPrice(put) - (span * (least + most)) / 2;
  const width = halfSpread(call, rounding) + halfSpread(put, rounding) + span * slopeError;
  return { call, put, strike: call.strike, middle, width };
}

/** Undefined unless both have enough quotes. */
function wingsOf({ quotes }: ListedExpiry): Record<"puts" | "calls", Wing> | undefined {
  const priced = quotes.filter(isTwoSided);
  const calls = priced.filter(({ type }) => type === "call");
  const puts = priced.filter(({ type, strike }) => type === "put" && strike < calls[0]?.strike).reverse();
  return Math.min(calls.length, puts.length) < FEWEST_A_SIDE ? undefined : { puts, calls };
}

/** A floor on the discount factor. A put spread below a call spread pays at most 1 between them, per unit of width. */
export function leastDiscount(expiry: ListedExpiry): number {
  const dearest = ([near, ...others]: Wing) =>
    Math.max(largest(others.map((far) => (near.bid - far.ask) / Math.abs(far.strike - near.strike))), 0);
  const wings = wingsOf(expiry);
  return wings ? dearest(wings.puts) + dearest(wings.calls) : 0;
}

/** Stand-ins for pairs: one from the nearest put and call, and one from the next, as a check on stale quotes. */
export function bridges(expiry: ListedExpiry, discount: number, rounding: PriceRounding): ParityPair[] {
  const wings = wingsOf(expiry);
  if (!wings) return [];
  return [0, 1].map((skip) => bridge(wings.puts.slice(skip), wings.calls.slice(skip), discount, rounding));
}
