/** Values European legs on any slice and at any spot, by Black's formula. */
import { blackPrice } from "../market/black";
import { BlackKernel } from "./black-kernel";
import type { EuropeanLeg, PortfolioValue } from "./portfolio";
import type { SmileMotion } from "./smile-motion";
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
