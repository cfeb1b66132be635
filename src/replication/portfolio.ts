/** European options that expire on the slices, valued by Black's formula on any slice and at any spot. */
import { blackPrice } from "../market/black";
import type { SmilePoint } from "../market/surface";
import { normalCdf, normalDensity } from "../numerics/normal";
import type { Pinned, SmileMotion } from "./smile-motion";
import type { Slice } from "./timeline";

export interface Holding extends Pinned {
  /** +1 for a call and −1 for a put. */
  readonly sign: number;
  /** What Black's formula takes off both the forward and the strike. */
  readonly displacement: number;
  readonly logStrike: number;
  readonly quantity: number;
}

/** A value with its total derivatives by the spot: the smile moves as the rule says. */
export class Valuation {
  value = NaN;
  delta = NaN;
  gamma = NaN;
}

/** Past this many deviations an option is a forward or nothing, to the last digit. */
const CERTAIN = 9;

export class Pricer {
  private readonly point: SmilePoint = { volatility: NaN, slope: NaN, curvature: NaN };

  /**
   * A quoted volatility belongs to the whole forward. A flat one is `escrowed`: it belongs to the price less the
   * dividends to come, which is the only way for one number to give all expiries a common model.
   */
  constructor(
    private readonly motion: SmileMotion,
    private readonly escrowed: boolean,
  ) {}

  holding(sign: number, strike: number, expiry: Slice, quantity: number): Holding {
    const displacement = this.escrowed ? expiry.escrow : 0;
    const volatilityToday = this.motion.volatilityToday(strike, expiry);
    return {
      sign,
      strike,
      expiry,
      quantity,
      displacement,
      logStrike: Math.log(Math.max(strike - displacement, 0)),
      volatilityToday,
      volatilityLater: this.motion.volatilityLater(strike, expiry, volatilityToday),
    };
  }

  /** Values the holdings that expire after `now`. The spot is above `now.escrow`. */
  value(holdings: readonly Holding[], now: Slice, spot: number, into: Valuation): void {
    const { motion, point } = this;
    motion.moveTo(now, spot);
    const atRisk = (spot - now.escrow) / now.growth;
    const logAtRisk = Math.log(atRisk);
    let value = 0;
    let delta = 0;
    let gamma = 0;
    for (let index = 0; index < holdings.length; index++) {
      const holding = holdings[index];
      const { expiry, sign, displacement } = holding;
      if (expiry.index <= now.index) continue;
      const forward = atRisk * expiry.growth + (expiry.escrow - displacement);
      const logForward = expiry.escrow === displacement ? logAtRisk + expiry.logGrowth : Math.log(forward);
      const growth = expiry.growth / now.growth;
      const weight = holding.quantity * expiry.discount;
      const strike = holding.strike - displacement;
      motion.volatility(holding, point);
      const rootTime = Math.sqrt(expiry.years - now.years);
      const deviation = point.volatility * rootTime;
      const inverse = 1 / deviation;
      const d1 = (logForward - holding.logStrike) * inverse + deviation / 2;
      if (Math.abs(d1) > CERTAIN + deviation) {
        if (sign * d1 < 0) continue;
        value += weight * sign * (forward - strike);
        delta += weight * sign * growth;
        continue;
      }
      const d2 = d1 - deviation;
      const density = normalDensity(d1);
      const forwardDelta = sign * normalCdf(sign * d1);
      const slope = point.slope * rootTime;
      const drift = forward * slope;
      value += weight * (forward * forwardDelta - sign * strike * normalCdf(sign * d2));
      delta += weight * (growth * forwardDelta + density * drift);
      // Black's gamma, vanna and volga share a factor, and vega carries the smile's curvature.
      gamma +=
        weight *
        density *
        ((growth * (growth / forward - 2 * d2 * slope) + d1 * d2 * drift * slope) * inverse +
          forward * point.curvature * rootTime);
    }
    into.value = value / now.discount;
    into.delta = delta / now.discount;
    into.gamma = gamma / now.discount;
  }
}

/** The price of one such option, given the forward and the discount to its expiry and its total deviation. */
export function holdingPrice(holding: Holding, forward: number, discount: number, deviation: number): number {
  const { sign, strike, displacement } = holding;
  return (
    discount * blackPrice(sign > 0 ? "call" : "put", forward - displacement, strike - displacement, deviation)
  );
}
