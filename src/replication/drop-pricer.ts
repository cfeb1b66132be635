/** Values legs when a flat volatility belongs to the whole price, which falls by each dividend. */
import type { Carry } from "../market/carry";
import { DropModel } from "../market/flat/drop";
import type { SmilePoint } from "../market/surface";
import { Pricer, type EuropeanLeg, type PortfolioValue } from "./portfolio";
import { LEAST_VOLATILITY, type SmileMotion } from "./smile-motion";
import type { Moment, Slice } from "./timeline";

export class DropPricer extends Pricer {
  private readonly model: DropModel;
  private readonly point: SmilePoint = { volatility: NaN, slope: NaN, curvature: NaN };

  constructor(motion: SmileMotion, carry: Carry) {
    super(motion, false);
    this.model = new DropModel(carry);
  }

  override price(
    { sign, strike, expiry }: EuropeanLeg,
    now: Moment,
    spot: number,
    volatility: number,
  ): number {
    const { value } = this.model.price(
      sign,
      strike,
      expiry,
      now,
      spot,
      Math.max(volatility, LEAST_VOLATILITY),
    );
    return Math.max(value, 0);
  }

  override value(legs: readonly EuropeanLeg[], now: Slice, spot: number, into: PortfolioValue): void {
    const { model, motion, point } = this;
    motion.moveTo(now, spot);
    into.value = into.delta = into.gamma = 0;
    for (const leg of legs) {
      if (leg.expiry.index <= now.index) continue;
      motion.volatility(leg, point);
      const { slope, curvature } = point;
      const one = model.price(leg.sign, leg.strike, leg.expiry, now, spot, point.volatility);
      into.value += leg.quantity * one.value;
      into.delta += leg.quantity * (one.delta + one.vega * slope);
      into.gamma +=
        leg.quantity * (one.gamma + slope * (2 * one.vanna + slope * one.volga) + one.vega * curvature);
    }
  }
}
