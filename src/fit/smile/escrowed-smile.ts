/**
 * While cash dividends are still to come, the fitted smile describes only the risky part of the price. This
 * restates it as Black volatilities on the whole forward: the two agree on each option's price, on its first
 * derivative by strike, and on the density. Inside, s is σ√T and derivatives are by the log of the strike.
 */
import { impliedDeviation, logTimeValue } from "../../market/black-volatility";
import { densityRatio, type Smile, type SmilePoint } from "../../market/surface";
import { cdfOverDensity } from "../../numerics/mills";

/** A put struck at or under the escrow is worthless. Below this level the volatility is held flat. */
const LEAST_LEVEL = 1e-12;
/** At shorter times the curvature would be lost to rounding. */
const LEAST_YEARS = 1e-5;

const point: SmilePoint = { volatility: 0, slope: 0, curvature: 0 };

export class EscrowedSmile implements Smile {
  private readonly rootYears: number;

  constructor(
    private readonly risky: Smile,
    private readonly scale: number,
    private readonly escrow: number,
    years: number,
  ) {
    this.rootYears = Math.sqrt(Math.max(years, LEAST_YEARS));
  }

  volatility(strike: number): number {
    this.evaluate(strike, point, false);
    return point.volatility;
  }

  evaluate(strike: number, into: SmilePoint, withSlopes = true): void {
    const { scale, escrow, rootYears } = this;
    const forward = scale + escrow;
    const riskyStrike = Math.max(strike - escrow, LEAST_LEVEL * scale);
    const wholeStrike = riskyStrike + escrow;
    this.risky.evaluate(riskyStrike, into);
    const y = Math.log(riskyStrike / scale);
    const s = into.volatility * rootYears;
    const ds = into.slope * riskyStrike * rootYears;
    const dds = into.curvature * riskyStrike * riskyStrike * rootYears + ds;

    const wholeY = Math.log(wholeStrike / forward);
    const shrinkage = Math.sqrt((scale * riskyStrike) / (forward * wholeStrike));
    // The short-time limit, and its first correction. That is mostly close enough for one step to finish.
    const limit = s * (Math.abs(y) > 1e-6 ? wholeY / y : shrinkage);
    const guess = limit / (1 + (s * s - limit * limit) / 24);
    const wholeS = impliedDeviation(wholeY, logTimeValue(y, s) + Math.log(shrinkage), guess) ?? guess;
    into.volatility = wholeS / rootYears;
    if (!withSlopes || riskyStrike > strike - escrow) {
      into.slope = into.curvature = 0;
      return;
    }

    const d2 = -y / s - s / 2;
    const wholeD2 = -wholeY / wholeS - wholeS / 2;
    const densities = Math.exp(0.5 * (wholeD2 - d2) * (wholeD2 + d2));
    const side = d2 < 0 ? 1 : -1;
    const slope = side * cdfOverDensity(side * wholeD2) + densities * (ds - side * cdfOverDensity(side * d2));
    const ratio = densityRatio(y, s * s, 2 * s * ds, 2 * (ds * ds + s * dds));
    const wholeRatio = (ratio * densities * wholeStrike * wholeS) / (riskyStrike * s);
    const curvature =
      (wholeRatio - densityRatio(wholeY, wholeS * wholeS, 2 * wholeS * slope, 2 * slope * slope)) / wholeS;
    into.slope = slope / (strike * rootYears);
    into.curvature = (curvature - slope) / (strike * strike * rootYears);
  }
}
