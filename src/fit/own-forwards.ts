/** The forwards that a fitted model should meet. */
import { isLargeGap } from "../chain/checks/parity-rules";
import type { TargetForward } from "../chain/forwards/borrow";
import { listedForward } from "../chain/forwards/chain-carry";
import {
  gapOf,
  hasParity,
  pairsForward,
  type GappedExpiry,
  type PremiumSource,
} from "../chain/forwards/forward-gap";
import type { Carry } from "../market/carry";

/** A forward is met to this share of its error, which is about the sum of a call's and a put's half-spreads. */
const SLACK = 0.07;

/** `chain` has its gaps on `typed`. An expiry whose prices tell nothing of its forward has none. */
export function ownForwards(
  chain: readonly GappedExpiry[],
  typed: Carry,
  premiumsAt: (years: number) => PremiumSource,
): TargetForward[] {
  // One or two pairs may be stale, and are believed only in a chain that has no more.
  const isSmall = !chain.some(hasParity);
  return chain.flatMap((expiry) => {
    const { years, pairs, quotes } = expiry;
    const premiums = premiumsAt(years);
    const isNear = (value = NaN) => value > 0 && !isLargeGap(value - typed.forward(years), years, typed);
    const few = isSmall && pairs.length > 0 ? pairsForward(pairs, years, typed, premiums) : undefined;
    const implied = expiry.implied ?? (isNear(few?.value) ? few : undefined);
    const listed = quotes.some(({ ask }) => ask < Infinity) ? listedForward(expiry) : undefined;
    if (listed && isNear(listed) && (!implied || (premiums === "none" && gapOf(implied, listed) === 0)))
      return [{ years, value: listed, slack: 0 }];
    return implied ? [{ years, value: implied.value, slack: SLACK * implied.error }] : [];
  });
}
