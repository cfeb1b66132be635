/**
 * Where the carry's forward is not the one that the calls and puts imply, parity turns every call into a put
 * at the wrong price, or the reverse. Raising the asks of the side that looks cheap keeps a ceiling from
 * trading on that error, and leaves every bid standing.
 */
import { bridges } from "./bridge";
import { Carry } from "./carry";
import { direction } from "./contract";
import { PremiumTree } from "./early-exercise";
import { nearTheMoney, parityForward, type Estimate, type PairedExpiry, type ParityPair } from "./parity";
import type { RawQuote } from "./quotes";
import type { Rounding } from "./rounding";

export interface GappedExpiry extends PairedExpiry {
  /** The quotes' forward less the carry's, or 0 where the spreads could explain the difference. */
  readonly gap: number;
  /** The best estimate of the forward, where the quotes tell anything of it. */
  readonly impliedForward?: number;
}

/** Fewer pairs could all be stale. */
const FEWEST_PAIRS = 3;
/** A gap under this share of the forward is rounding in the inputs, and is left to the ordinary repair. */
const LEAST_GAP = 1e-6;
/** The share of an estimated early-exercise premium that may be error. */
export const PREMIUM_ERROR = 0.15;

export const hasParity = ({ pairs }: PairedExpiry) => pairs.length >= FEWEST_PAIRS;

/** The carry with the extra flat yield that moves its forward at `years` by `gap`. */
export function carryWithGap(carry: Carry, years: number, gap: number): Carry {
  if (gap === 0) return carry;
  const extraYield = -Math.log1p(gap / carry.forward(years)) / years;
  return new Carry(carry.spot, carry.rates, carry.yields.shifted(extraYield), carry.dividends);
}

function americanForward(pairs: readonly ParityPair[], years: number, carry: Carry): Estimate {
  const discount = carry.discount(years);
  const near = nearTheMoney(pairs, discount).slice(0, 2 * FEWEST_PAIRS - 1);
  let estimate = { value: carry.forward(years), error: 0 };
  for (let round = 0; round < 3 && estimate.value > 0; round++) {
    const tree = new PremiumTree(carryWithGap(carry, years, estimate.value - carry.forward(years)), years);
    const european = near.map((pair) => {
      const [call, put] = [pair.call, pair.put].map((quote) =>
        tree.premiumWithin(quote, (quote.bid + quote.ask) / 2),
      );
      return { ...pair, middle: pair.middle - call + put, width: pair.width + PREMIUM_ERROR * (call + put) };
    });
    estimate = parityForward(european, discount);
  }
  return estimate;
}

export function withGap(
  expiry: PairedExpiry,
  carry: Carry,
  isAmerican: boolean,
  rounding: Rounding,
): GappedExpiry {
  const { years } = expiry;
  const discount = carry.discount(years);
  const measure = (pairs: readonly ParityPair[]) => {
    const { value, error } = isAmerican
      ? americanForward(pairs, years, carry)
      : parityForward(pairs, discount);
    const gap = value - carry.forward(years);
    return { gap: Math.abs(gap) > Math.max(error, LEAST_GAP * value) ? gap : 0, impliedForward: value };
  };
  if (hasParity(expiry)) {
    const { gap, impliedForward } = measure(expiry.pairs);
    // An estimate that rests on estimated premiums is no better than a carry which it does not contradict.
    return {
      ...expiry,
      gap,
      impliedForward: isAmerican && gap === 0 ? carry.forward(years) : impliedForward,
    };
  }
  const [near, next] = bridges(expiry, discount, rounding)?.map((pair) => measure([pair])) ?? [];
  const isConfirmed = near && Math.abs(next.impliedForward - near.impliedForward) < Math.abs(near.gap) / 2;
  return { ...expiry, ...(isConfirmed ? near : { gap: 0 }) };
}

/** The quotes whose asks, through parity at the carry's forward, undercut the bid of the other type. */
export function undercuttingQuotes(expiry: GappedExpiry, carry: Carry, isAmerican: boolean): RawQuote[] {
  const { gap } = expiry;
  if (gap === 0) return [];
  if (!hasParity(expiry)) return expiry.quotes.filter(({ type }) => type === (gap < 0 ? "call" : "put"));
  const discount = carry.discount(expiry.years);
  const forward = carry.forward(expiry.years);
  const tree = isAmerican ? new PremiumTree(carry, expiry.years) : undefined;
  return expiry.pairs.flatMap(({ call, put, strike }) => {
    const [cheap, other] = gap < 0 ? [call, put] : [put, call];
    const synthetic = cheap.ask + direction(other.type) * discount * (forward - strike);
    const isUnder =
      synthetic < other.bid && synthetic + (tree?.premium(other.type, cheap, cheap.ask) ?? 0) < other.bid;
    return isUnder ? [cheap] : [];
  });
}
