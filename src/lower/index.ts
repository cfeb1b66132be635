import type { PricingMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import type { Deadline } from "../numerics/deadline";
import { exponentialBound } from "./exponential";
import { americanAsk } from "./listed-ask";
import { blackScholesModel } from "./model";
import { modelFreeBound } from "./model-free";

export { ruleBoundary } from "./boundary";
export { ruleDecision } from "./exercise";
export { exponentialBound } from "./exponential";
export { exponentialGreeks, greeksOf } from "./greeks";
export { americanAsk } from "./listed-ask";
export { blackScholesModel, surfaceModel, type BlackScholesModel } from "./model";
export { modelFreeBound } from "./model-free";

export interface LowerSettings {
  readonly bound: "exponential" | "modelfree";
  /** The exercise rule's segments, from 1 to 8; 0 is one flat segment. */
  readonly points: number;
}

/** AMERLOWER's value. */
export function lowerBoundValue(
  market: PricingMarket,
  contract: Contract,
  settings: LowerSettings,
  deadline: Deadline,
): number {
  if (settings.bound === "modelfree") return modelFreeBound(market, contract).value;
  const { value } = exponentialBound(blackScholesModel(market, contract), settings.points, deadline);
  return Math.min(value, americanAsk(market, contract));
}
