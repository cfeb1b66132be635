/**
 * Nonlinear least squares over cubic splines, by Gauss-Newton steps in time linear in the number of terms.
 * The banded system is reduced by Givens rotations, since the normal equations could not bear weights that
 * differ by ten orders of magnitude.
 */
import { Jet, type Spline, type SplineBasis } from "./spline";

/** A residual, and its derivatives by the spline's value and by each of its three derivatives. */
const ROW = 5;
const MOST_RESIDUALS = 16;

/** One term's residuals. There is one class of it, so that V8 inlines `add` and boxes no number. */
export class TermResiduals {
  readonly rows = new Float64Array(ROW * MOST_RESIDUALS);
  length = 0;

  add(residual: number, byValue: number, bySlope: number, byCurvature: number, byThird: number): void {
    const { rows, length } = this;
    rows[length] = residual;
    rows[length + 1] = byValue;
    rows[length + 2] = bySlope;
    rows[length + 3] = byCurvature;
    rows[length + 4] = byThird;
    this.length += ROW;
  }
}

/** The residuals that depend on the spline at one point. An inequality adds none while it holds. */
export interface FitTerm {
  readonly at: number;
  measure(jet: Jet, residuals: TermResiduals): void;
}

const MOST_STEPS = 40;
const MOST_TRIALS = 30;
/** Stop when a full step promises less than this share of the sum of squares. */
const SETTLED = 1e-4;

const jet = new Jet();
const residuals = new TermResiduals();
const { rows } = residuals;

/** Leaves the term's residuals in `rows`, and returns how much of it they fill. */
function measure(term: FitTerm, spline: Spline): number {
  residuals.length = 0;
  spline.evaluate(term.at, jet);
  term.measure(jet, residuals);
  return residuals.length;
}

/** The lowest residual of any of the terms, or 0. */
export function leastResidual(terms: readonly FitTerm[], spline: Spline): number {
  let least = 0;
  for (const term of terms)
    for (let at = measure(term, spline) - ROW; at >= 0; at -= ROW) least = Math.min(least, rows[at]);
  return least;
}

/** The sum of squares at a point along a step, with half of its first two derivatives along that step. */
function trial(terms: readonly FitTerm[], spline: Spline, step: Spline) {
  let [misfit, slope, curvature] = [0, 0, 0];
  for (const term of terms) {
    const length = measure(term, spline);
    if (length > 0) step.evaluate(term.at, jet);
    for (let at = 0; at < length; at += ROW) {
      const rate =
        rows[at + 1] * jet.value +
        rows[at + 2] * jet.slope +
        rows[at + 3] * jet.curvature +
        rows[at + 4] * jet.third;
      misfit += rows[at] * rows[at];
      slope += rows[at] * rate;
      curvature += rate * rate;
    }
  }
  return { misfit, slope, curvature };
}

/** The linearised problem, as an upper triangle of width 4. Terms must come by rising point. */
class LinearisedProblem {
  readonly misfit: number;
  private readonly triangle: Float64Array;
  private readonly target: Float64Array;
  /** Four entries, then the right-hand side. */
  private readonly row = new Float64Array(5);

  constructor(terms: readonly FitTerm[], { knots, powers, size }: SplineBasis, spline: Spline) {
    this.triangle = new Float64Array(4 * size);
    this.target = new Float64Array(size);
    const { row } = this;
    let misfit = 0;
    let piece = 0;
    for (const term of terms) {
      const length = measure(term, spline);
      if (length === 0) continue;
      const point = term.at;
      while (piece + 2 < knots.length && knots[piece + 1] <= point) piece++;
      const t = point - knots[piece];
      for (let from = 0; from < length; from += ROW) {
        const byValue = rows[from + 1];
        const bySlope = rows[from + 2];
        const byCurvature = rows[from + 3];
        const byLinear = byValue * t + bySlope;
        const bySquare = t * (byLinear + bySlope) + 2 * byCurvature;
        const byCube = t * (t * (byLinear + 2 * bySlope) + 6 * byCurvature) + 6 * rows[from + 4];
        for (let index = 0, at = 16 * piece; index < 4; index++, at += 4) {
          row[index] =
            byValue * powers[at] +
            byLinear * powers[at + 1] +
            bySquare * powers[at + 2] +
            byCube * powers[at + 3];
        }
        row[4] = -rows[from];
        misfit += rows[from] * rows[from];
        this.rotateIn(piece);
      }
    }
    this.misfit = misfit;
  }

  private rotateIn(piece: number): void {
    const { row, triangle, target } = this;
    let rowTarget = row[4];
    for (let index = 0; index < 4; index++) {
      if (row[index] === 0) continue;
      const pivot = 4 * (piece + index);
      const length = Math.sqrt(triangle[pivot] * triangle[pivot] + row[index] * row[index]);
      const cosine = triangle[pivot] / length;
      const sine = row[index] / length;
      triangle[pivot] = length;
      for (let offset = 1; index + offset < 4; offset++) {
        const kept = triangle[pivot + offset];
        triangle[pivot + offset] = cosine * kept + sine * row[index + offset];
        row[index + offset] = cosine * row[index + offset] - sine * kept;
      }
      const kept = target[piece + index];
      target[piece + index] = cosine * kept + sine * rowTarget;
      rowTarget = cosine * rowTarget - sine * kept;
    }
  }

  /** The fall in the sum of squares that the step would give if the problem were linear. */
  get promise(): number {
    return this.target.reduce((sum, entry) => sum + entry * entry, 0);
  }

  solve(): Float64Array {
    const { triangle } = this;
    const step = this.target.slice();
    for (let index = step.length - 1; index >= 0; index--) {
      for (let offset = 1; offset < 4 && index + offset < step.length; offset++) {
        step[index] -= triangle[4 * index + offset] * step[index + offset];
      }
      step[index] /= triangle[4 * index];
    }
    return step;
  }
}

/**
 * The best weights along the Gauss-Newton step, if any improve. Newton's method from the far end stops just past
 * an inequality that blocks the step, so the next step knows of it. Halving would stop just short, for ever.
 */
function descend(
  terms: readonly FitTerm[],
  basis: SplineBasis,
  from: Float64Array,
  problem: LinearisedProblem,
): Float64Array | undefined {
  const step = problem.solve();
  const direction = basis.combine(step);
  const levelEnough = problem.promise / 2;
  let best: Float64Array | undefined;
  let least = problem.misfit;
  for (let count = 0, low = 0, high = 1, share = 1; count < MOST_TRIALS && low < high; count++) {
    const weights = from.map((weight, index) => weight + share * step[index]);
    const { misfit, slope, curvature } = trial(terms, basis.combine(weights), direction);
    if (misfit < least) [best, least] = [weights, misfit];
    if (best === weights && Math.abs(slope) <= levelEnough) break;
    if (best === weights && slope < 0) low = share;
    else high = share;
    const newton = share - slope / curvature;
    share = newton > low && newton < high ? newton : (low + high) / 2;
  }
  return best;
}

/** The B-spline weights of a local minimum near `start`. The terms must determine every weight. */
export function fitSpline(basis: SplineBasis, terms: readonly FitTerm[], start: Float64Array): Float64Array {
  const ordered = terms.toSorted((a, b) => a.at - b.at);
  let weights = start;
  for (let count = 0; count < MOST_STEPS; count++) {
    const problem = new LinearisedProblem(ordered, basis, basis.combine(weights));
    if (problem.promise <= SETTLED * problem.misfit + Number.EPSILON) break;
    const better = descend(ordered, basis, weights, problem);
    if (!better) break;
    weights = better;
  }
  return weights;
}
