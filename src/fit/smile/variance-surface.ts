/**
 * The surface through the fitted smiles. At a fixed moneyness, total variance is linear in time between
 * expiries, and from 0 to the first. After the last it grows at every strike by that expiry's at-the-money
 * variance a year.
 */
import type { Carry } from "../../market/carry";
import type { Smile, SmilePoint, Surface } from "../../market/surface";
import { intervalOf } from "../../numerics/bisection";
import { lastLog } from "../../numerics/last-log";
import { Jet, type Spline } from "../../numerics/spline";
import { EscrowedSmile } from "./escrowed-smile";
import type { FittedSmile } from "./shape";
import { MOST_MONEYNESS } from "./slice";

const early = new Jet();
const late = new Jet();
const point: SmilePoint = { volatility: 0, slope: 0, curvature: 0 };

/** The smile whose variance a year is a weighted sum of two total variances, plus a constant. */
class BlendedSmile implements Smile {
  /** The variance is one cubic in the distance from `low`, up to `high`. Successive strikes often share it. */
  private low = NaN;
  private high = NaN;
  private level = NaN;
  private linear = NaN;
  private square = NaN;
  private cube = NaN;

  constructor(
    private readonly logForward: number,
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
    const moneyness = lastLog(strike) - this.logForward;
    const isInReach = Math.abs(moneyness) < MOST_MONEYNESS;
    const at = isInReach ? moneyness : Math.sign(moneyness) * MOST_MONEYNESS;
    if (!(at >= this.low && at < this.high)) this.blendAt(at);
    const { linear, square, cube } = this;
    const t = at - this.low;
    const volatility = Math.sqrt(this.level + t * (linear + t * (square + t * cube)));
    const half = 0.5 / volatility;
    const slope = half * (linear + t * (2 * square + 3 * t * cube));
    const curvature = half * (2 * square + 6 * t * cube - 2 * slope * slope);
    const perStrike = isInReach ? 1 / strike : 0;
    into.volatility = volatility;
    into.slope = slope * perStrike;
    into.curvature = (curvature - slope) * perStrike * perStrike;
  }

  private blendAt(moneyness: number): void {
    const { earlier, earlierWeight, later, laterWeight } = this;
    const first = earlier.pieceAt(moneyness);
    const second = later.pieceAt(moneyness);
    const low = Math.max(earlier.knots[first], later.knots[second]);
    earlier.evaluate(low, early, first);
    later.evaluate(low, late, second);
    this.low = low;
    this.high = Math.min(earlier.knots[first + 1], later.knots[second + 1]);
    this.level = earlierWeight * early.value + laterWeight * late.value + this.constant;
    this.linear = earlierWeight * early.slope + laterWeight * late.slope;
    this.square = (earlierWeight * early.curvature + laterWeight * late.curvature) / 2;
    this.cube = (earlierWeight * early.third + laterWeight * late.third) / 6;
  }
}

export function varianceSurface(smiles: readonly FittedSmile[], carry: Carry): Surface {
  const times = Float64Array.from(smiles, (smile) => smile.years);
  const first = smiles[0];
  const last = smiles[smiles.length - 1];
  const lastRate = last.variance.at(0).value / last.years;

  function blend(years: number, forward: number): Smile {
    const logForward = Math.log(forward);
    if (years <= first.years)
      return new BlendedSmile(logForward, first.variance, 1 / first.years, first.variance, 0, 0);
    if (years >= last.years) {
      const constant = lastRate * (1 - last.years / years);
      return new BlendedSmile(logForward, last.variance, 1 / years, last.variance, 0, constant);
    }
    const index = intervalOf(times, years);
    const share = (years - times[index]) / (times[index + 1] - times[index]);
    const [earlier, later] = [smiles[index].variance, smiles[index + 1].variance];
    return new BlendedSmile(logForward, earlier, (1 - share) / years, later, share / years, 0);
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
