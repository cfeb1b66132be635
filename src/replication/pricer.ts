/** Values European legs on any slice and at any spot: by Black's formula, or in the `drop` model of dividends. */
import { blackPrice } from "../market/black";
import type { Carry } from "../market/carry";
import { DropModel } from "../market/flat/drop";
import { BlackKernel } from "./black-kernel";
import type { EuropeanLeg, PortfolioValue } from "./portfolio";
import { LEAST_VOLATILITY, newPoint, type SmileMotion } from "./smile-motion";
import type { Slice } from "./timeline";

let kernel: BlackKernel | undefined;

export class LegPricer {
  /**
   * A quoted volatility belongs to the whole forward. An `escrowed` one belongs to the price less the dividends to
   * come, so that one number gives all expiries a common model.
   */
  constructor(
    protected readonly motion: SmileMotion,
    private readonly escrowed: boolean,
  ) {}

  leg(sign: number, strike: number, expiry: Slice, quantity: number): EuropeanLeg {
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

  /** The price of one such option at a given volatility. */
  price(leg: EuropeanLeg, now: Slice, spot: number, volatility: number): number {
    const { sign, strike, expiry, displacement } = leg;
    const forward = ((spot - now.escrow) / now.growth) * expiry.growth + expiry.escrow;
    const deviation = volatility * Math.sqrt(expiry.years - now.years);
    const type = sign > 0 ? "call" : "put";
    const price = blackPrice(type, forward - displacement, strike - displacement, deviation);
    return (price * expiry.discount) / now.discount;
  }

  /** Values the legs that expire after `now`. The spot is above `now.floor`. */
  value(legs: readonly EuropeanLeg[], now: Slice, spot: number, into: PortfolioValue): void {
    this.motion.moveTo(now, spot);
    (kernel ??= new BlackKernel()).value(legs, this.motion, into);
  }
}

/** For a flat volatility that belongs to the whole price, which falls by each dividend. */
export class DropPricer extends LegPricer {
  private readonly model: DropModel;
  private readonly point = newPoint();

  constructor(motion: SmileMotion, carry: Carry) {
    super(motion, false);
    this.model = new DropModel(carry);
  }

  override price({ sign, strike, expiry }: EuropeanLeg, now: Slice, spot: number, volatility: number) {
    const positive = Math.max(volatility, LEAST_VOLATILITY);
    return Math.max(this.model.price(sign, strike, expiry, now, spot, positive).value, 0);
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
