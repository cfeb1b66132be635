/** European options that expire on the slices, valued by Black's formula on any slice and at any spot. */
import { blackPrice } from "../market/black";
import { BlackKernel } from "./black-kernel";
import type { SmileMotion, StickyOption } from "./smile-motion";
import type { Moment, Slice } from "./timeline";

export interface EuropeanLeg extends StickyOption {
  /** +1 for a call and −1 for a put. */
  readonly sign: number;
  /** What Black's formula takes off both the forward and the strike. */
  readonly displacement: number;
  readonly logStrike: number;
  readonly quantity: number;
}

/** A value with its total derivatives by the spot: the smile moves as the rule says. */
export class PortfolioValue {
  value = NaN;
  delta = NaN;
  gamma = NaN;
}

let kernel: BlackKernel | undefined;

export class Pricer {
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
  price(
    { sign, strike, expiry, displacement }: EuropeanLeg,
    now: Moment,
    spot: number,
    volatility: number,
  ): number {
    const forward = ((spot - now.escrow) / now.growth) * expiry.growth + expiry.escrow;
    const deviation = volatility * Math.sqrt(expiry.years - now.years);
    const price = blackPrice(
      sign > 0 ? "call" : "put",
      forward - displacement,
      strike - displacement,
      deviation,
    );
    return (price * expiry.discount) / now.discount;
  }

  /** Values the legs that expire after `now`. The spot is above `now.floor`. */
  value(legs: readonly EuropeanLeg[], now: Slice, spot: number, into: PortfolioValue): void {
    this.motion.moveTo(now, spot);
    (kernel ??= new BlackKernel()).value(legs, this.motion, now, spot, into);
  }
}
