/**
 * Tells American quotes from European ones. Early exercise makes the option that is in the money dearer than
 * parity allows. A wrong rate can do that too, but it leaves call − put on a straight line.
 */
import type { Curve } from "./curve";
import { parityForward, parityLine, type PairedExpiry } from "./parity";
import type { ExerciseStyle } from "./quotes";

/** A miss of parity counts from this share of the strike. */
const LEAST_MISS = 5e-5;
/** American quotes show at least this many dear pairs, this share of all, and this many for each cheap one. */
const FEWEST_DEAR = 2;
const LEAST_DEAR_SHARE = 0.02;
const DEAR_PER_CHEAP = 3;
/** And at least this share of the dear pairs is off the best straight line too. */
const LEAST_BENT_SHARE = 0.1;

/** Undefined where the chain has too few calls and puts of one strike to tell. */
export function styleByParity(chain: readonly PairedExpiry[], rates: Curve): ExerciseStyle | undefined {
  let tested = 0;
  let dear = 0;
  let cheap = 0;
  let bent = 0;
  for (const { years, pairs } of chain) {
    const line = pairs.length > 2 ? parityLine(pairs) : undefined;
    if (!line) continue;
    const discount = Math.exp(-rates.integral(years));
    const forward = parityForward(pairs, discount).value;
    tested += pairs.length;
    for (const { strike, middle, width } of pairs) {
      const allowed = width + LEAST_MISS * strike;
      const premium = Math.sign(forward - strike) * (middle - discount * (forward - strike));
      if (premium < -allowed) cheap++;
      if (premium <= allowed) continue;
      dear++;
      if (Math.abs(middle - line.level + line.discount.value * strike) > allowed) bent++;
    }
  }
  if (tested === 0) return undefined;
  const isDear = dear >= Math.max(FEWEST_DEAR, LEAST_DEAR_SHARE * tested, DEAR_PER_CHEAP * cheap);
  return isDear && bent >= LEAST_BENT_SHARE * dear ? "american" : "european";
}
