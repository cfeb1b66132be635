/**
 * The surface through the fitted smiles. At a fixed moneyness, total variance is linear in time between
 * expiries, and from 0 to the first. After the last it grows at every strike by that expiry's at-the-money
 * variance a year.
 */
import { intervalOf } from "../../numerics/bisection";
import { Jet, type Spline } from "../../numerics/spline";
import type { Carry } from "../carry";
import type { Smile, SmilePoint, Surface } from "../surface";
import { EscrowedSmile } from "./escrowed-smile";
import type { FittedSmile } from "./shape";
import { REACH } from "./slice";

const early = new Jet();
const late = new Jet();
const point: SmilePoint = { volatility: 0, slope: 0, curvature: 0 };

/** The smile whose variance a year is a weighted sum of two total variances, plus a constant. */
class BlendedSmile implements Smile {
  constructor(
    private readonly inverseForward: number,
    private readonly earlier: Spline,
    private readonly earlierWeight: number,
    private readonly later: Spline,
    private readonly laterWeight: number,
    private readonly constant: number,
  ) {}

  volatility(strike: number): number {
    this.evaluate(strike, point);
    return point.volatility;
  }

  evaluate(strike: number, into: SmilePoint): void {
    const { earlierWeight, laterWeight } = this;
    const moneyness = Math.log(strike * this.inverseForward);
    const isInReach = Math.abs(moneyness) < REACH;
    const at = isInReach ? moneyness : Math.sign(moneyness) * REACH;
    this.earlier.evaluate(at, early);
    this.later.evaluate(at, late);
    const volatility = Math.sqrt(earlierWeight * early.value + laterWeight * late.value + this.constant);
    const half = 0.5 / volatility;
    const slope = half * (earlierWeight * early.slope + laterWeight * late.slope);
    const curvature =
      half * (earlierWeight * early.curvature + laterWeight * late.curvature - 2 * slope * slope);
    const perStrike = isInReach ? 1 / strike : 0;
    into.volatility = volatility;
    into.slope = slope * perStrike;
    into.curvature = (curvature - slope) * perStrike * perStrike;
  }
}

export function varianceSurface(smiles: readonly FittedSmile[], carry: Carry): Surface {
  const times = Float64Array.from(smiles, (smile) => smile.years);
  const first = smiles[0];
  const last = smiles[smiles.length - 1];
  const lastRate = last.variance.at(0).value / last.years;

  function blend(years: number, forward: number): Smile {
    const inverse = 1 / forward;
    if (years <= first.years)
      return new BlendedSmile(inverse, first.variance, 1 / first.years, first.variance, 0, 0);
    if (years >= last.years) {
      const constant = lastRate * (1 - last.years / years);
      return new BlendedSmile(inverse, last.variance, 1 / years, last.variance, 0, constant);
    }
    const index = intervalOf(times, years);
    const share = (years - times[index]) / (times[index + 1] - times[index]);
    const [earlier, later] = [smiles[index].variance, smiles[index + 1].variance];
    return new BlendedSmile(inverse, earlier, (1 - share) / years, later, share / years, 0);
  }

  return {
    smile(years) {
      const scale = carry.scale(years);
      const escrow = carry.escrow(years);
      const smile = blend(years, scale);
      return escrow === 0 ? smile : new EscrowedSmile(smile, scale, escrow, years);
    },
  };
}
