/**
 * Nonlinear least squares over cubic splines, by Gauss-Newton steps in time linear in the number of terms.
 * The banded system is reduced by Givens rotations, since the normal equations could not bear weights that
 * differ by ten orders of magnitude.
 */
import { intervalOf } from "./bisection";
import { Jet, type Spline, type SplineBasis } from "./spline";

/** Takes one residual, and its derivatives by the spline's value and by each of its derivatives there. */
export interface Residuals {
  add(residual: number, byValue: number, bySlope: number, byCurvature: number, byThird: number): void;
}

/** The residuals that depend on the spline at one point. An inequality adds none while it holds. */
export interface Term {
  readonly at: number;
  measure(jet: Jet, residuals: Residuals): void;
}

const MOST_STEPS = 40;
const MOST_TRIALS = 30;
/** Stop when a full step promises less than this share of the sum of squares. */
const SETTLED = 1e-4;

/** The sum of squares at a point along a step, with half of its first two derivatives along that step. */
class Trial implements Residuals {
  misfit = 0;
  slope = 0;
  curvature = 0;
  private readonly change = new Jet();

  constructor(terms: readonly Term[], spline: Spline, step: Spline) {
    const jet = new Jet();
    for (const term of terms) {
      spline.evaluate(term.at, jet);
      step.evaluate(term.at, this.change);
      term.measure(jet, this);
    }
  }

  add(residual: number, byValue: number, bySlope: number, byCurvature: number, byThird: number): void {
    const { value, slope, curvature, third } = this.change;
    const rate = byValue * value + bySlope * slope + byCurvature * curvature + byThird * third;
    this.misfit += residual * residual;
    this.slope += residual * rate;
    this.curvature += rate * rate;
  }
}

/** The linearised problem, as an upper triangle of width 4. Rows must come by rising point. */
class LinearisedProblem implements Residuals {
  misfit = 0;
  private at = 0;
  private readonly triangle: Float64Array;
  private readonly target: Float64Array;
  private readonly row = new Float64Array(4);

  constructor(
    terms: readonly Term[],
    private readonly basis: SplineBasis,
    spline: Spline,
  ) {
    this.triangle = new Float64Array(4 * basis.size);
    this.target = new Float64Array(basis.size);
    const jet = new Jet();
    for (const term of terms) {
      this.at = term.at;
      spline.evaluate(term.at, jet);
      term.measure(jet, this);
    }
  }

  add(residual: number, byValue: number, bySlope: number, byCurvature: number, byThird: number): void {
    const { row } = this;
    const { knots, powers } = this.basis;
    const piece = intervalOf(knots, this.at);
    const t = this.at - knots[piece];
    const byLinear = byValue * t + bySlope;
    const bySquare = t * (byLinear + bySlope) + 2 * byCurvature;
    const byCube = t * (t * (byLinear + 2 * bySlope) + 6 * byCurvature) + 6 * byThird;
    for (let index = 0, at = 16 * piece; index < 4; index++, at += 4) {
      row[index] =
        byValue * powers[at] +
        byLinear * powers[at + 1] +
        bySquare * powers[at + 2] +
        byCube * powers[at + 3];
    }
    this.misfit += residual * residual;
    this.rotateIn(piece, -residual);
  }

  private rotateIn(piece: number, rowTarget: number): void {
    const { row, triangle, target } = this;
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
  terms: readonly Term[],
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
    const { misfit, slope, curvature } = new Trial(terms, basis.combine(weights), direction);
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
export function fitSpline(basis: SplineBasis, terms: readonly Term[], start: Float64Array): Float64Array {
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
