import type { Contract } from "../market/contract";
import type { Market } from "../market/market";
import type { Deadline } from "../numerics/deadline";
import { blackScholesModel, exponentialBound } from "./exponential";
import { modelFreeBound } from "./model-free";

export { exerciseBoundary } from "./boundary";
export { blackScholesModel, exponentialBound, refuseCashDividends } from "./exponential";
export { exponentialGreeks } from "./greeks";
export { modelFreeBound } from "./model-free";

export interface LowerSettings {
  readonly bound: "exponential" | "modelfree";
  /** The exercise rule's segments, from 1 to 8; 0 is one flat segment. */
  readonly points: number;
}

/** AMERLOWER's value. */
export function lowerBoundValue(
  market: Market,
  contract: Contract,
  settings: LowerSettings,
  deadline: Deadline,
): number {
  if (settings.bound === "modelfree") return modelFreeBound(market, contract).value;
  return exponentialBound(blackScholesModel(market, contract), settings.points, deadline).value;
}
