/** The forwards that a fitted model should meet. */
import { isLargeGap } from "../chain/checks/parity-rules";
import type { Premiums } from "../chain/early-exercise";
import { withBorrow, type TargetForward } from "../chain/forwards/borrow";
import { listedForward } from "../chain/forwards/chain-carry";
import { gapOf, hasParity, pairsForward } from "../chain/forwards/forward-gap";
import type { SettledChain } from "../chain/restate";

/** A forward is met to this share of its error, which is about the sum of a call's and a put's half-spreads. */
const SLACK = 0.07;

/** An expiry whose prices tell nothing of its forward has none. */
function targetForwards(chain: SettledChain, premiums?: Premiums): TargetForward[] {
  const { carry, gapped, style } = chain;
  // One or two pairs may be stale, and are believed only in a chain that has no more.
  const isSmall = !gapped.some(hasParity);
  return gapped.flatMap((expiry) => {
    const { years, pairs, quotes } = expiry;
    const isNear = (value = NaN) => value > 0 && !isLargeGap(value - carry.forward(years), years, carry);
    const few = isSmall && pairs.length > 0 ? pairsForward(chain, expiry, premiums) : undefined;
    const implied = expiry.implied ?? (isNear(few?.value) ? few : undefined);
    const listed = quotes.some(({ ask }) => ask < Infinity) ? listedForward(expiry) : undefined;
    if (listed && isNear(listed) && (!implied || (style === "european" && gapOf(implied, listed) === 0)))
      return [{ years, value: listed, slack: 0 }];
    return implied ? [{ years, value: implied.value, slack: SLACK * implied.error }] : [];
  });
}

/** The chain with the borrow rate that meets its own forwards, and with the gaps that this leaves. */
export function onOwnForwards(chain: SettledChain, premiums?: Premiums): SettledChain {
  const carry = withBorrow(chain.carry, chain.impliesBorrow ? targetForwards(chain, premiums) : []);
  const gapped = chain.gapped.map((each) => ({
    ...each,
    gap: gapOf(each.implied, carry.forward(each.years)),
  }));
  return { ...chain, carry, gapped };
}
