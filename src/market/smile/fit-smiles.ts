/**
 * Fits each expiry's total variance with a cubic spline in moneyness, by penalised least squares. A forward
 * pass lets each smile lean on the one before; a backward pass then bends any smile that is not admissible
 * under the next.
 */
import { AmerboundError, brief } from "../../errors";
import { median } from "../../numerics/median";
import { SplineBasis } from "../../numerics/spline";
import { fitSpline } from "../../numerics/spline-fit";
import { Admissibility, type Sequel } from "./admissibility";
import { placeKnots } from "./knots";
import { floorTerms, quoteTerms, smoothnessTerms, type FittedSmile } from "./shape";
import { SliceScale, type Slice, type VariancePoint } from "./slice";

/** The conditions are stiffened by steps, since Gauss-Newton crawls along a stiff one met from afar. */
const STIFFNESSES = [1e-3, 1e-2, 0.1, 1, 10, 100];
/** Tolerances added to points that admit no smile through them, as shares of the variance. */
const SLACKS = [1e-3, 1e-2, 0.1];

/** The typical relative distance of a point from the cubic through its four neighbours. */
function scatter(points: readonly VariancePoint[]): number {
  const misses = points.slice(2, -2).map((point, index) => {
    const neighbours = [0, 1, 3, 4].map((offset) => points[index + offset]);
    let miss = -point.variance;
    let gain = 1;
    for (const neighbour of neighbours) {
      let weight = 1;
      for (const other of neighbours) {
        if (other !== neighbour)
          weight *= (point.moneyness - other.moneyness) / (neighbour.moneyness - other.moneyness);
      }
      miss += weight * neighbour.variance;
      gain += weight * weight;
    }
    return Math.abs(miss) / (Math.sqrt(gain) * point.variance);
  });
  return misses.length > 0 ? median(misses) : 0;
}

function withSlack(points: readonly VariancePoint[], slack: number): readonly VariancePoint[] {
  if (slack === 0) return points;
  // Twice the median miss is about the half-width of the noise.
  const noise = Math.max(slack, 2 * scatter(points));
  return points.map((point) => ({ ...point, tolerance: Math.max(point.tolerance, noise) }));
}

function fitSmile(slice: Slice, earlier: FittedSmile | undefined, sequel: Sequel): FittedSmile {
  const { years } = slice;
  const scale = new SliceScale(slice.points);
  for (const slack of slice.noisy ? SLACKS : [0, ...SLACKS]) {
    const points = withSlack(slice.points, slack);
    const knots = placeKnots(points, scale);
    const basis = new SplineBasis(knots);
    const shape = [
      ...quoteTerms(points, slice.caps),
      ...smoothnessTerms(knots, scale),
      ...(earlier ? floorTerms(knots, years, scale, earlier) : []),
    ];
    const conditions = new Admissibility(knots, years, scale, sequel);
    let weights: Float64Array = new Float64Array(basis.size).fill(scale.atTheMoney);
    for (const stiffness of [0, ...STIFFNESSES]) {
      weights = fitSpline(basis, stiffness > 0 ? [...shape, ...conditions.terms(stiffness)] : shape, weights);
      const variance = basis.combine(weights);
      if (conditions.holdsFor(variance)) return { years, variance, scale };
    }
  }
  throw new AmerboundError(
    `market: no smooth smile free of arbitrage fits the quotes that expire in ${brief(years)} years. ` +
      "Check them with AMERQUOTES, or leave that expiry out.",
    "solver",
  );
}

/** `slices` are by rising time. */
export function fitSmiles(slices: readonly Slice[]): FittedSmile[] {
  const smiles: FittedSmile[] = [];
  slices.forEach((slice, index) => {
    smiles.push(fitSmile(slice, smiles[index - 1], index === slices.length - 1 ? "end" : "unknown"));
  });
  for (let index = smiles.length - 2; index >= 0; index--) {
    const { variance, years, scale } = smiles[index];
    const next = smiles[index + 1];
    if (!new Admissibility(variance.knots, years, scale, next).holdsFor(variance)) {
      smiles[index] = fitSmile(slices[index], smiles[index - 1], next);
    }
  }
  return smiles;
}
