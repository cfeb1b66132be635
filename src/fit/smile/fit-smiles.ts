/**
 * Fits each expiry's total variance with a cubic spline in moneyness, by penalised least squares. A forward
 * pass lets each smile lean on the one before; a backward pass then bends any smile that is not admissible
 * under the next.
 */
import { failure } from "../../findings/error";
import { SplineBasis } from "../../numerics/spline";
import { fitSpline } from "../../numerics/spline-fit";
import { Admissibility, type Sequel } from "./admissibility";
import { placeKnots } from "./knots";
import { allowingForNoise } from "./noise";
import {
  capture,
  clearance,
  floorTerms,
  quoteTerms,
  smoothnessTerms,
  type FittedSmile,
  type SupportPoint,
} from "./shape";
import { isSameSlice, SliceScale, type VarianceSlice } from "./slice";

/** The conditions are stiffened by steps, since Gauss-Newton crawls along a stiff one met from afar. */
const STIFFNESSES = [1e-3, 1e-2, 0.1, 1, 10, 100, 1000];
/** Tolerances added to points that admit no smile through them, as shares of the variance. */
const SLACKS = [1e-3, 1e-2, 0.1];

/** A smile rests on an earlier quote if it is within this factor of its clearance. */
const RESTING = 1.001;
/** A quote within this many lengths of an earlier one holds later smiles above that one too. */
const SHELTER = 0.1;

function fitSmile(slice: VarianceSlice, earlier: FittedSmile | undefined, sequel: Sequel): FittedSmile {
  const { years } = slice;
  const next = typeof sequel === "string" ? undefined : sequel;
  const neighbours = [earlier, next].filter((smile) => smile !== undefined);
  const scale = new SliceScale(slice.points);
  for (const slack of slice.noisy ? SLACKS : [0, ...SLACKS]) {
    const points = allowingForNoise(slice.points, scale, slack);
    const rough = slice.points.filter(({ tolerance }, index) => tolerance < points[index].tolerance);
    const knots = placeKnots(points, scale, neighbours);
    const basis = new SplineBasis(knots);
    const shape = [
      ...quoteTerms(points, slice.caps),
      ...(slice.keepsSpreads ? rough.map(capture) : []),
      ...smoothnessTerms(knots, scale),
      ...(earlier ? floorTerms(knots, years, scale, earlier, next) : []),
    ];
    const conditions = new Admissibility(knots, years, scale, sequel);
    let weights: Float64Array = new Float64Array(basis.size).fill(scale.atTheMoney);
    for (const stiffness of [0, ...STIFFNESSES]) {
      weights = fitSpline(basis, stiffness > 0 ? [...shape, ...conditions.terms(stiffness)] : shape, weights);
      const variance = basis.combine(weights);
      if (!conditions.holdsFor(variance)) continue;
      const isNeeded = (support: SupportPoint) =>
        scale.distance(support.moneyness) > SHELTER ||
        variance.at(support.moneyness).value < RESTING * clearance(support, years);
      const own = points.map(({ moneyness, tolerance }) => ({
        moneyness,
        variance: variance.at(moneyness).value,
        tolerance,
        years,
      }));
      return { years, variance, scale, supports: [...own, ...(earlier?.supports.filter(isNeeded) ?? [])] };
    }
  }
  throw failure("solver", "no-smile-fits", "market", { years });
}

interface Fit {
  readonly slice: VarianceSlice;
  readonly earlier: FittedSmile | undefined;
  readonly sequel: Sequel;
  readonly smile: FittedSmile;
}

/** The last surface's fits. A cache: an update of a few quotes leaves most smiles with the same inputs. */
let lastFits: readonly Fit[] = [];

/** `slices` are by rising time. */
export function fitSmiles(slices: readonly VarianceSlice[]): FittedSmile[] {
  const smiles: FittedSmile[] = [];
  const fits: Fit[] = [];
  const fit = (index: number, sequel: Sequel) => {
    const [slice, earlier] = [slices[index], smiles[index - 1]];
    const known = lastFits.find(
      (last) => last.earlier === earlier && last.sequel === sequel && isSameSlice(last.slice, slice),
    );
    fits.push(known ?? { slice, earlier, sequel, smile: fitSmile(slice, earlier, sequel) });
    smiles[index] = fits[fits.length - 1].smile;
  };
  slices.forEach((_, index) => fit(index, index === slices.length - 1 ? "end" : "unknown"));
  for (let index = smiles.length - 2; index >= 0; index--) {
    const { variance, years, scale } = smiles[index];
    const next = smiles[index + 1];
    if (!new Admissibility(variance.knots, years, scale, next).holdsFor(variance)) fit(index, next);
  }
  lastFits = fits;
  return smiles;
}
