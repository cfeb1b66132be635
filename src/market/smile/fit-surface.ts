import { AmerboundError } from "../../errors";
import type { Carry } from "../carry";
import type { Surface } from "../surface";
import { fitSmiles } from "./fit-smiles";
import type { Slice } from "./slice";
import { varianceSurface } from "./variance-surface";

/** An expiry without a two-sided quote is interpolated from the others. */
export function fitSurface(slices: readonly Slice[], carry: Carry): Surface {
  const quoted = slices.filter(({ points }) => points.length > 0);
  if (quoted.length === 0) {
    throw new AmerboundError(
      "market: no quote implies a volatility. One needs a price, or both a bid and an ask, above its intrinsic value.",
    );
  }
  return varianceSurface(fitSmiles(quoted), carry);
}
