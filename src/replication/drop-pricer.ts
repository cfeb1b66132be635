/** Values European legs where the volatility belongs to the whole price, which falls by each dividend. */
import type { Contract } from "../contracts/contract";
import { refusal } from "../findings/error";
import type { Carry } from "../market/carry";
import { carryDate, DropModel, quadratureShare, TODAY } from "../market/flat/drop";
import { DropPortfolios } from "./drop-portfolios";
import type { EuropeanLeg, PortfolioValue } from "./portfolio";
import { LegPricer } from "./pricer";
import { LEAST_VOLATILITY, newPoint, type SmileMotion } from "./smile-motion";
import type { Slice } from "./timeline";

/** Up to this roughness one factor is within 1e-3 of the spot. Only it can follow a smile. */
const ROUGHEST_SMILE = 1;

export class DropPricer extends LegPricer {
  private readonly model: DropModel;
  private readonly point = newPoint();
  /** For today and afterwards, where one factor is too rough. */
  private readonly today: Quadrature | undefined;
  private readonly later: Quadrature | undefined;

  constructor(motion: SmileMotion, carry: Carry, { strike, years }: Contract) {
    super(motion, false);
    this.model = new DropModel(carry);
    const expiry = carryDate(carry, years);
    const quadratureAt = (flat: number | undefined, atStrike: number) => {
      const roughness = this.model.roughness(expiry, TODAY, carry.spot, Math.max(atStrike, 0));
      if (flat === undefined && roughness > ROUGHEST_SMILE)
        throw refusal("drop-needs-one-volatility", { argument: "options", key: "dividendmodel" }, { strike });
      const share = quadratureShare(roughness);
      return flat && share > 0 ? { share, portfolios: new DropPortfolios(carry, flat) } : undefined;
    };
    const { volatilityToday, volatilityLater } = this.leg(1, strike, motion.expiry, 1);
    this.today = quadratureAt(motion.flatToday, volatilityToday);
    const isSame = this.today && motion.flatLater === motion.flatToday;
    this.later = isSame ? this.today : quadratureAt(motion.flatLater, volatilityLater);
  }

  override price({ sign, strike, expiry }: EuropeanLeg, now: Slice, spot: number, volatility: number) {
    const positive = Math.max(volatility, LEAST_VOLATILITY);
    return Math.max(this.model.price(sign, strike, expiry, now, spot, positive), 0);
  }

  override value(legs: readonly EuropeanLeg[], now: Slice, spot: number, into: PortfolioValue): void {
    const quadrature = now.index === 0 ? this.today : this.later;
    into.value = into.delta = into.gamma = 0;
    if (quadrature?.share !== 1) this.addByOneFactor(legs, now, spot, into);
    if (!quadrature) return;
    const exact = quadrature.portfolios.value(legs, now, spot);
    into.value += quadrature.share * (exact.value - into.value);
    into.delta += quadrature.share * (exact.delta - into.delta);
    into.gamma += quadrature.share * (exact.gamma - into.gamma);
  }

  private addByOneFactor(legs: readonly EuropeanLeg[], now: Slice, spot: number, into: PortfolioValue) {
    const { model, motion, point } = this;
    motion.moveTo(now, spot);
    for (const leg of legs) {
      if (leg.expiry.index <= now.index) continue;
      motion.volatility(leg, point);
      const { slope, curvature } = point;
      const one = model.oneFactor(leg.sign, leg.strike, leg.expiry, now, spot, point.volatility);
      into.value += leg.quantity * one.value;
      into.delta += leg.quantity * (one.delta + one.vega * slope);
      into.gamma +=
        leg.quantity * (one.gamma + slope * (2 * one.vanna + slope * one.volga) + one.vega * curvature);
    }
  }
}

interface Quadrature {
  readonly share: number;
  readonly portfolios: DropPortfolios;
}
