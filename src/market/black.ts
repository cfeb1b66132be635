import { direction, intrinsicValue, type OptionType } from "../contracts/contract";
import { normalCdf } from "../numerics/normal";

/** Black's undiscounted price. `deviation` is the volatility times the root of the time. */
export function blackPrice(type: OptionType, forward: number, strike: number, deviation: number): number {
  const intrinsic = intrinsicValue(type, forward, strike);
  if (deviation <= 0 || strike <= 0) return intrinsic;
  // Price the out-of-the-money side, so that parity adds the intrinsic value without cancellation.
  const sign = direction(strike >= forward ? "call" : "put");
  const d1 = Math.log(forward / strike) / deviation + deviation / 2;
  const timeValue = sign * (forward * normalCdf(sign * d1) - strike * normalCdf(sign * (d1 - deviation)));
  return intrinsic + Math.max(timeValue, 0);
}
