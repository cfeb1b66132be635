/**
 * Fits each expiry's total variance with a cubic spline in moneyness, by penalised least squares. A forward
 * pass lets each smile lean on the one before; a backward pass then bends any smile that is not admissible
 * under the next.
 */
import { AmerboundError, brief } from "../../errors";
import { SplineBasis } from "../../numerics/spline";
import { fitSpline } from "../../numerics/spline-fit";
import { Admissibility, type Sequel } from "./admissibility";
import { placeKnots } from "./knots";
import { allowingForNoise } from "./noise";
import { clearance, floorTerms, quoteTerms, smoothnessTerms, type Support, type FittedSmile } from "./shape";
import { SliceScale, type Slice } from "./slice";

/** The conditions are stiffened by steps, since Gauss-Newton crawls along a stiff one met from afar. */
const STIFFNESSES = [1e-3, 1e-2, 0.1, 1, 10, 100, 1000];
/** Tolerances added to points that admit no smile through them, as shares of the variance. */
const SLACKS = [1e-3, 1e-2, 0.1];

/** A smile rests on an earlier quote if it is within this factor of its clearance. */
const RESTING = 1.001;
/** A quote within this many lengths of an earlier one holds later smiles above that one too. */
const SHELTER = 0.1;

function fitSmile(slice: Slice, earlier: FittedSmile | undefined, sequel: Sequel): FittedSmile {
  const { years } = slice;
  const next = typeof sequel === "string" ? undefined : sequel;
  const scale = new SliceScale(slice.points);
  for (const slack of slice.noisy ? SLACKS : [0, ...SLACKS]) {
    const points = allowingForNoise(slice.points, scale, slack);
    const knots = placeKnots(
      points,
      scale,
      [earlier, next].filter((smile) => smile !== undefined),
    );
    const basis = new SplineBasis(knots);
    const shape = [
      ...quoteTerms(points, slice.caps),
      ...smoothnessTerms(knots, scale),
      ...(earlier ? floorTerms(knots, years, scale, earlier, next) : []),
    ];
    const conditions = new Admissibility(knots, years, scale, sequel);
    let weights: Float64Array = new Float64Array(basis.size).fill(scale.atTheMoney);
    for (const stiffness of [0, ...STIFFNESSES]) {
      weights = fitSpline(basis, stiffness > 0 ? [...shape, ...conditions.terms(stiffness)] : shape, weights);
      const variance = basis.combine(weights);
      if (!conditions.holdsFor(variance)) continue;
      const isNeeded = (support: Support) =>
        scale.distance(support.moneyness) > SHELTER ||
        variance.at(support.moneyness).value < RESTING * clearance(support, years);
      const own = points.map((point) => ({ ...point, years, variance: variance.at(point.moneyness).value }));
      return { years, variance, scale, supports: [...own, ...(earlier?.supports.filter(isNeeded) ?? [])] };
    }
  }
  throw new AmerboundError(
    `market: no smooth smile free of arbitrage fits the quotes that expire in ${brief(years)} years. ` +
      "Check the spot, rate and dividends, and the quotes with AMERQUOTES; or leave that expiry out.",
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
