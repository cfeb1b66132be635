import { AmerboundError, refusal } from "../../findings/error";
import type { Carry } from "../../market/carry";
import type { Surface } from "../../market/surface";
import { fitSmiles } from "./fit-smiles";
import { blurred } from "./noise";
import type { FittedSmile } from "./shape";
import type { VarianceSlice } from "./slice";
import { varianceSurface } from "./variance-surface";

/** Errors in price to allow in turn, as in `blurred`. */
const PRICE_SLACKS = [0.01, 0.05];

/** Far from the money a mid or last price can be mostly error. A smile that follows it leaves its neighbours no room. */
function fitLoosening(slices: readonly VarianceSlice[], slacks = PRICE_SLACKS): FittedSmile[] {
  try {
    return fitSmiles(slices);
  } catch (error) {
    if (slacks.length === 0 || !(error instanceof AmerboundError)) throw error;
    return fitLoosening(
      slices.map((slice) => blurred(slice, slacks[0])),
      slacks.slice(1),
    );
  }
}

/** An expiry without a two-sided quote is interpolated from the others. `carry` is not valid from `horizon` on. */
export function fitSurface(slices: readonly VarianceSlice[], carry: Carry, horizon = Infinity): Surface {
  const quoted = slices.filter(({ points }) => points.length > 0);
  if (quoted.length === 0) throw refusal("no-quote-implies-volatility", "market");
  const surface = varianceSurface(fitLoosening(quoted), carry);
  if (horizon === Infinity) return surface;
  return {
    smile(years) {
      if (years < horizon) return surface.smile(years);
      throw refusal("dividend-past-quotes", "expiry", { years: horizon });
    },
  };
}
