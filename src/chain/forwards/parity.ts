/** Put-call parity: for European options, call − put = discount·(forward − strike). Estimates resist stale quotes. */
import { median } from "../../numerics/median";
import { memoize } from "../../numerics/memoize";
import { noiseWidth } from "../../numerics/noise";
import type { RawQuote } from "../quotes";
import type { ListedExpiry } from "../screen";
import type { PriceRounding } from "../ticks";

/** A call and a put of one strike. Their difference is within `width` of `middle`. */
export interface ParityPair {
  readonly call: RawQuote;
  readonly put: RawQuote;
  readonly strike: number;
  readonly middle: number;
  readonly width: number;
}

export interface PairedExpiry extends ListedExpiry {
  readonly pairs: readonly ParityPair[];
}

/** A forward or a discount factor, as parity gives it. */
export interface Measured {
  readonly value: number;
  /** How far off it may be. */
  readonly error: number;
}

/** The forward is read from this many strikes, since far from the money it depends on the rate. */
const NEAR_STRIKES = 9;
/** A pair this many typical misses outside its spread is stale. */
const OUTLIER = 4;
/** No difference is known better than this share of the strike. */
const LEAST_WIDTH = 1e-14;

export function halfSpread({ bid, ask }: RawQuote, rounding: PriceRounding): number {
  return bid === ask ? rounding(bid) : (ask - bid) / 2;
}

export function withPairs(expiry: ListedExpiry, rounding: PriceRounding): PairedExpiry {
  const pairs: ParityPair[] = [];
  expiry.quotes.forEach((call, index) => {
    const put = expiry.quotes[index + 1];
    if (put?.strike !== call.strike || call.ask + put.ask === Infinity || call.bid + put.bid === 0) return;
    const middle = (call.bid + call.ask - put.bid - put.ask) / 2;
    const width = halfSpread(call, rounding) + halfSpread(put, rounding) + LEAST_WIDTH * call.strike;
    pairs.push({ call, put, strike: call.strike, middle, width });
  });
  // Single prices may be settlements or last trades, which are rougher than their rounding.
  const singles = pairs.filter(({ call, put }) => call.bid === call.ask || put.bid === put.ask);
  const noise = noiseWidth(
    singles.map(({ strike }) => strike),
    singles.map(({ middle }) => middle),
  );
  const widened = (pair: ParityPair) => ({ ...pair, width: Math.max(pair.width, 1.5 * noise) });
  return { ...expiry, pairs: noise > 0 ? pairs.map(widened) : pairs };
}

/** The pairs struck nearest to the forward. `pairs` is not empty. */
export function nearTheMoney(pairs: readonly ParityPair[], discount: number): ParityPair[] {
  const rough = median(pairs.map(({ strike, middle }) => strike + middle / discount));
  return pairs
    .toSorted((a, b) => Math.abs(a.strike - rough) - Math.abs(b.strike - rough))
    .slice(0, NEAR_STRIKES);
}

/** The forward of one expiry. `pairs` is not empty. */
export function parityForward(pairs: readonly ParityPair[], discount: number): Measured {
  const reading = ({ strike, middle, width }: ParityPair) => ({
    value: strike + middle / discount,
    error: width / discount,
  });
  const near = nearTheMoney(pairs, discount).map(reading);
  const centre = median(near.map(({ value }) => value));
  const miss = median(near.map(({ value }) => Math.abs(value - centre)));
  let sum = 0;
  let weights = 0;
  for (const { value, error } of near) {
    if (Math.abs(value - centre) > error + OUTLIER * miss) continue;
    const weight = 1 / (error * error + miss * miss);
    sum += weight * (value - centre);
    weights += weight;
  }
  const mean = centre + sum / weights;
  const error = median(near.map((estimate) => estimate.error));

  // Where a forward close by satisfies every pair that is not stale, take it: then none of them needs repair.
  let low = mean - error;
  let high = mean + error;
  for (const other of pairs.map(reading)) {
    if (Math.abs(other.value - mean) > other.error + error) continue;
    low = Math.max(low, other.value - other.error);
    high = Math.min(high, other.value + other.error);
  }
  const inset = (high - low) / 4;
  const value = low <= high ? Math.min(Math.max(mean, low + inset), high - inset) : mean;
  return { value, error: error + miss };
}

/**
 * The line call − put = level − discount·strike, by weighted regression on the pairs that lie near a line of medians.
 * It needs two strikes.
 */
export const parityLine = memoize(fitLine, new WeakMap());

function fitLine(pairs: readonly ParityPair[]): { level: number; discount: Measured } | undefined {
  if (pairs.length < 2) return undefined;
  const span = Math.ceil(pairs.length / 3);
  const fall = (low: ParityPair, high: ParityPair) => (low.middle - high.middle) / (high.strike - low.strike);
  const slope = median(pairs.slice(span).map((high, index) => fall(pairs[index], high)));
  const level = median(pairs.map(({ strike, middle }) => middle + slope * strike));
  const missOf = ({ strike, middle }: ParityPair) => middle - (level - slope * strike);
  const miss = median(pairs.map((pair) => Math.abs(missOf(pair))));
  const kept = pairs.filter((pair) => Math.abs(missOf(pair)) <= pair.width + OUTLIER * miss);
  const total = (term: (pair: ParityPair) => number) =>
    kept.reduce((sum, pair) => sum + term(pair) / (pair.width * pair.width + miss * miss), 0);
  const weights = total(() => 1);
  const centre = total(({ strike }) => strike) / weights;
  const spread = total(({ strike }) => (strike - centre) ** 2);
  if (kept.length < 2) return undefined;
  const tilt = total((pair) => (pair.strike - centre) * missOf(pair)) / spread;
  return {
    level: level + total(missOf) / weights - tilt * centre,
    discount: { value: slope - tilt, error: 1 / Math.sqrt(spread) },
  };
}
