import { AmerboundError, brief } from "../../errors";
import type { Carry } from "../carry";
import type { Surface } from "../surface";
import { fitSmiles } from "./fit-smiles";
import { blurred } from "./noise";
import type { FittedSmile } from "./shape";
import type { Slice } from "./slice";
import { varianceSurface } from "./variance-surface";

/** Errors in price to allow in turn, as in `blurred`. */
const PRICE_SLACKS = [0.01, 0.05];

/** Far from the money a mid or last price can be mostly error. A smile that follows it leaves its neighbours no room. */
function fitLoosening(slices: readonly Slice[], slacks = PRICE_SLACKS): FittedSmile[] {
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
export function fitSurface(slices: readonly Slice[], carry: Carry, horizon = Infinity): Surface {
  const quoted = slices.filter(({ points }) => points.length > 0);
  if (quoted.length === 0) {
    throw new AmerboundError(
      "market: no quote implies a volatility. One needs a price, or both a bid and an ask, above its intrinsic value.",
    );
  }
  const surface = varianceSurface(fitLoosening(quoted), carry);
  if (horizon === Infinity) return surface;
  return {
    smile(years) {
      if (years < horizon) return surface.smile(years);
      throw new AmerboundError(
        `expiry: it is past the cash dividend at ${brief(horizon)} years, which is later than every quote. ` +
          "Add quotes for a later expiry, or give the dividends as a yield.",
      );
    },
  };
}
