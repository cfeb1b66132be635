import type { Premiums } from "../../chain/early-exercise";
import type { QuotedExpiry } from "../../chain/quotes";
import type { SettledChain } from "../../chain/restate";
import { AmerboundError, refusal } from "../../findings/error";
import type { Surface } from "../../market/surface";
import { fitSmiles } from "./fit-smiles";
import { blurred } from "./noise";
import { readSlice } from "./read-slice";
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
    const loosened = slices.map((slice) => blurred(slice, slacks[0]));
    return fitLoosening(loosened, slacks.slice(1));
  }
}

/** An expiry without a two-sided quote is interpolated from the others. */
export function fitSurface(
  chain: SettledChain,
  expiries: readonly QuotedExpiry[],
  premiums?: Premiums,
): Surface {
  const { carry, horizon = Infinity } = chain;
  const slices = expiries.map((expiry) => readSlice(expiry, chain, premiums?.get(expiry.years)));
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
