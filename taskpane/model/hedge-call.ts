/** The Hedge view's call: an order in whole contracts where there are listed options to trade, or else the exact legs. */
import { methodOf } from "../../src/formulas/typed-options";
import type { HedgePicture } from "../../src/insights/hedge";
import { ORDER_SETTINGS } from "../../src/pricing/settings";
import { buildCall, isObstacle, type Call, type CallSource, type Obstacle } from "./call";
import type { Position } from "./legs";
import type { OptionChanges } from "./options-text";

export interface HedgeChoices {
  readonly formula: HedgePicture["formula"];
  readonly position: Position;
  /** Absent for the exact legs. */
  readonly order?: { readonly legs: number };
}

/** The pane's own controls take the place of any such options in its field. */
const NO_LIMITS: OptionChanges = Object.fromEntries(ORDER_SETTINGS.map((key) => [key, undefined]));

export function isOnLattice(formula: HedgeChoices["formula"], call: Call | Obstacle): boolean {
  return formula === "AMERBOUND" && !isObstacle(call) && methodOf(call.options) === "lattice";
}

export function hedgeCall({ formula, position, order }: HedgeChoices, source: CallSource): Call | Obstacle {
  if (!order) return buildCall(formula, source, { options: NO_LIMITS });
  const options = { ...position, maxlegs: order.legs < Infinity ? order.legs : "all" };
  return buildCall(formula, source, { options, isHolding: true });
}
