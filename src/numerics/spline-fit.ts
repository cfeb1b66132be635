/**
 * Nonlinear least squares over cubic splines, by Gauss-Newton steps in time linear in the number of terms.
 * The banded system is reduced by Givens rotations, since the normal equations could not bear weights that
 * differ by ten orders of magnitude.
 */
import { intervalOf, Jet, type SplineBasis } from "./spline";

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
const MOST_HALVINGS = 14;
/** Stop when a full step promises less than this share of the sum of squares. */
const SETTLED = 1e-4;

class SumOfSquares implements Residuals {
  total = 0;

  add(residual: number): void {
    this.total += residual * residual;
  }
}

/** The linearised problem, as an upper triangle of width 4. Rows must come by rising point. */
class LinearisedProblem implements Residuals {
  at = 0;
  private readonly triangle: Float64Array;
  private readonly target: Float64Array;
  private readonly row = new Float64Array(4);

  constructor(private readonly basis: SplineBasis) {
    this.triangle = new Float64Array(4 * basis.size);
    this.target = new Float64Array(basis.size);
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

/** The B-spline weights of a local minimum near `start`. The terms must determine every weight. */
export function fitSpline(basis: SplineBasis, terms: readonly Term[], start: Float64Array): Float64Array {
  const ordered = terms.toSorted((a, b) => a.at - b.at);
  const jet = new Jet();
  const misfit = (weights: Float64Array) => {
    const spline = basis.combine(weights);
    const sum = new SumOfSquares();
    for (const term of ordered) {
      spline.evaluate(term.at, jet);
      term.measure(jet, sum);
    }
    return sum.total;
  };
  const linearise = (weights: Float64Array) => {
    const spline = basis.combine(weights);
    const problem = new LinearisedProblem(basis);
    for (const term of ordered) {
      spline.evaluate(term.at, jet);
      problem.at = term.at;
      term.measure(jet, problem);
    }
    return problem;
  };

  let best = { weights: start, misfit: misfit(start) };
  for (let count = 0; count < MOST_STEPS; count++) {
    const from = best;
    const problem = linearise(from.weights);
    if (problem.promise <= SETTLED * from.misfit + Number.EPSILON) break;
    const step = problem.solve();
    for (let halvings = 0; halvings <= MOST_HALVINGS && best === from; halvings++) {
      const share = 0.5 ** halvings;
      const weights = from.weights.map((weight, index) => weight + share * step[index]);
      const trial = { weights, misfit: misfit(weights) };
      if (trial.misfit < from.misfit) best = trial;
    }
    if (best === from) break;
  }
  return best.weights;
}
