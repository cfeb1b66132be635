/**
 * A primal-dual interior-point method (Mehrotra 1992, with Gondzio's 1996 correctors) for programmes on a grid.
 *
 * With rows G·y ≤ h and objective c, it keeps three kinds of complementary pair in one `primal` and one `dual` array:
 *
 *     each row:        slack z = h − G·y + w     multiplier x
 *     each variable:   value y                   loss s = Gᵀ·x − c
 *     each soft row:   excess w                  room t = penalty − x
 */
import type { Deadline } from "../deadline";
import { NormalEquations } from "./normal-equations";
import { rescaled, type Accuracy, type LinearProgramme, type Solution } from "./programme";

const E = (name: string, fallback: number) => Number(globalThis.process?.env[name] ?? fallback);
const MOST_ITERATIONS = 200;
const STEP_SHARE = E("SHARE", 0.995);
const CORRECTORS = E("CORR", 2);
const GAMMA = E("GAMMA", 0);
const START = E("START", 0.1);
const DEBUG = E("DEBUG", 0);
const REFINE = E("REFINE", 0);

interface Direction {
  readonly primal: Float64Array;
  readonly dual: Float64Array;
  /** The longest steps that keep each side positive. */
  primalLength: number;
  dualLength: number;
}

class PathFollower {
  readonly primal: Float64Array;
  readonly dual: Float64Array;
  readonly weights: Float64Array;
  private readonly rows: number;
  private readonly softStart: number;
  private readonly softRows: Int32Array;
  private readonly equations: NormalEquations;
  private readonly rowResiduals: Float64Array;
  private readonly variableResiduals: Float64Array;
  private readonly rowWeights: Float64Array;
  private readonly variableWeights: Float64Array;
  private readonly shifts: Float64Array;
  private readonly targets: Float64Array;
  private direction: Direction;
  private trial: Direction;
  totalWeight = 0;

  constructor(
    private readonly programme: LinearProgramme,
    units: Float64Array,
  ) {
    const { bounds, objective, penalties } = programme;
    this.rows = bounds.length;
    this.softStart = this.rows + objective.length;
    this.softRows = Int32Array.from(bounds.keys()).filter((row) => penalties[row] < Infinity);
    const pairs = () => new Float64Array(this.softStart + this.softRows.length);
    this.equations = new NormalEquations(programme);
    this.rowResiduals = new Float64Array(this.rows);
    this.rowWeights = new Float64Array(this.rows);
    this.shifts = new Float64Array(this.rows);
    this.variableResiduals = new Float64Array(objective.length);
    this.variableWeights = new Float64Array(objective.length);
    this.targets = pairs();
    this.direction = { primal: pairs(), dual: pairs(), primalLength: 0, dualLength: 0 };
    this.trial = { primal: pairs(), dual: pairs(), primalLength: 0, dualLength: 0 };
    this.primal = pairs().fill(1);
    this.dual = pairs();
    this.weights = pairs();
    const { starts, variables } = programme;
    for (let row = 0; row < this.rows; row++) {
      let u = 0;
      for (let k = starts[row]; k < starts[row + 1]; k++) u = Math.max(u, units[variables[k]]);
      this.weights[row] = u ** GAMMA;
      this.primal[row] = Math.max(1, Math.abs(bounds[row]));
    }
    units.forEach((u, v) => (this.weights[this.rows + v] = u ** GAMMA));
    this.softRows.forEach((row, k) => (this.weights[this.softStart + k] = this.weights[row]));
    this.totalWeight = this.weights.reduce((a, b) => a + b);
    let scale = 0;
    objective.forEach((c, v) => (scale = Math.max(scale, Math.abs(c) / this.weights[this.rows + v])));
    scale = (scale || 1) * START;
    for (let k = 0; k < this.softStart; k++) this.dual[k] = (scale * this.weights[k]) / this.primal[k];
    this.softRows.forEach((row, k) => {
      this.dual[row] = Math.min(this.dual[row], penalties[row] / 2);
      this.dual[this.softStart + k] = penalties[row] - this.dual[row];
      this.primal[this.softStart + k] = (scale * this.weights[row]) / this.dual[this.softStart + k];
    });
  }

  get values(): Float64Array {
    return this.primal.subarray(this.rows, this.softStart);
  }

  get multipliers(): Float64Array {
    return this.dual.subarray(0, this.rows);
  }

  /** Updates the residuals. `error` bounds how far the objective may be from the best. */
  measure(): { objective: number; error: number; gap: number; breach: number } {
    const { primal, dual, rows, softStart, softRows, rowResiduals, variableResiduals } = this;
    const { starts, variables, coefficients, bounds, objective: gains, penalties } = this.programme;
    let objective = this.programme.constant;
    for (let variable = 0; variable < gains.length; variable++) {
      variableResiduals[variable] = gains[variable] + dual[rows + variable];
      objective += gains[variable] * primal[rows + variable];
    }
    for (let row = 0; row < rows; row++) {
      let residual = bounds[row] - primal[row];
      for (let k = starts[row], end = starts[row + 1]; k < end; k++) {
        residual -= coefficients[k] * primal[rows + variables[k]];
        variableResiduals[variables[k]] -= coefficients[k] * dual[row];
      }
      rowResiduals[row] = residual;
    }
    for (let soft = 0; soft < softRows.length; soft++) {
      rowResiduals[softRows[soft]] += primal[softStart + soft];
      objective -= penalties[softRows[soft]] * primal[softStart + soft];
    }
    let gap = 0;
    for (let pair = 0; pair < primal.length; pair++) gap += primal[pair] * dual[pair];
    let a = 0,
      b = 0;
    for (let row = 0; row < rows; row++) a += Math.abs(rowResiduals[row]) * dual[row];
    for (let variable = 0; variable < gains.length; variable++) {
      b += Math.abs(variableResiduals[variable]) * (1 + primal[rows + variable]);
    }
    if (DEBUG > 1)
      console.log(
        objective.toFixed(9),
        gap.toExponential(1),
        a.toExponential(1),
        b.toExponential(1),
        this.direction.primalLength.toFixed(2),
        this.direction.dualLength.toFixed(2),
      );
    return { objective, error: gap + a + b, gap, breach: a };
  }

  advance(gap: number): void {
    const { primal, dual, targets, weights } = this;
    this.factorise();
    for (let pair = 0; pair < targets.length; pair++) targets[pair] = -primal[pair] * dual[pair];
    this.solve(this.direction);

    const predictor = this.direction;
    const primalLength = Math.min(1, predictor.primalLength);
    const dualLength = Math.min(1, predictor.dualLength);
    let predictedGap = 0;
    for (let pair = 0; pair < targets.length; pair++) {
      predictedGap +=
        (primal[pair] + primalLength * predictor.primal[pair]) *
        (dual[pair] + dualLength * predictor.dual[pair]);
    }
    const centre = (Math.min(1, predictedGap / gap) ** E("POW", 3) * gap) / this.totalWeight;
    for (let pair = 0; pair < targets.length; pair++) {
      targets[pair] += centre * weights[pair] - predictor.primal[pair] * predictor.dual[pair];
    }
    this.solve(this.direction);
    for (let corrector = 0; corrector < CORRECTORS && this.recentre(centre); corrector++);

    const { direction } = this;
    const primalStep = Math.min(1, STEP_SHARE * direction.primalLength);
    const dualStep = Math.min(1, STEP_SHARE * direction.dualLength);
    for (let pair = 0; pair < primal.length; pair++) {
      primal[pair] += primalStep * direction.primal[pair];
      dual[pair] += dualStep * direction.dual[pair];
    }
  }

  /** Aims at a longer step by pulling in the pairs that would block it. Says whether that helped. */
  private recentre(centre: number): boolean {
    const { primal, dual, targets, direction, trial, weights } = this;
    const reach = ({ primalLength, dualLength }: Direction) =>
      Math.min(1, primalLength) + Math.min(1, dualLength);
    if (reach(direction) > 1.8) return false;
    const primalLength = Math.min(1, 1.5 * direction.primalLength + 0.15);
    const dualLength = Math.min(1, 1.5 * direction.dualLength + 0.15);
    for (let pair = 0; pair < targets.length; pair++) {
      const product =
        (primal[pair] + primalLength * direction.primal[pair]) *
        (dual[pair] + dualLength * direction.dual[pair]);
      const aim = centre * weights[pair];
      if (product < 0.1 * aim) targets[pair] += 0.1 * aim - product;
      else if (product > 10 * aim) targets[pair] += Math.max(10 * aim - product, -10 * aim);
    }
    this.solve(trial);
    if (!(reach(trial) > reach(direction) + 0.02)) return false;
    [this.direction, this.trial] = [trial, direction];
    return true;
  }

  private factorise(): void {
    const { primal, dual, rows, softStart, softRows, rowWeights, variableWeights } = this;
    for (let row = 0; row < rows; row++) rowWeights[row] = dual[row] / primal[row];
    for (let soft = 0; soft < softRows.length; soft++) {
      const row = softRows[soft];
      rowWeights[row] = 1 / (primal[row] / dual[row] + primal[softStart + soft] / dual[softStart + soft]);
    }
    for (let pair = rows; pair < softStart; pair++) variableWeights[pair - rows] = dual[pair] / primal[pair];
    this.equations.factorise(rowWeights, variableWeights);
  }

  /** The Newton direction that clears the residuals and changes each pair's product by its target. */
  private solve(into: Direction): void {
    const {
      primal,
      dual,
      targets,
      rows,
      softStart,
      softRows,
      shifts,
      rowWeights,
      rowResiduals,
      variableResiduals,
    } = this;
    const { starts, variables, coefficients } = this.programme;
    const { primal: primalStep, dual: dualStep } = into;
    const step = primalStep.subarray(rows, softStart);
    for (let row = 0; row < rows; row++) shifts[row] = rowResiduals[row] - targets[row] / dual[row];
    for (let pair = softStart; pair < primal.length; pair++)
      shifts[softRows[pair - softStart]] += targets[pair] / dual[pair];
    for (let pair = rows; pair < softStart; pair++)
      primalStep[pair] = variableResiduals[pair - rows] + targets[pair] / primal[pair];
    for (let row = 0; row < rows; row++) {
      const weighted = rowWeights[row] * shifts[row];
      for (let k = starts[row], end = starts[row + 1]; k < end; k++)
        step[variables[k]] += coefficients[k] * weighted;
    }
    this.equations.solve(step);

    for (let row = 0; row < rows; row++) {
      let change = -shifts[row];
      for (let k = starts[row], end = starts[row + 1]; k < end; k++)
        change += coefficients[k] * step[variables[k]];
      dualStep[row] = rowWeights[row] * change;
      primalStep[row] = (targets[row] - primal[row] * dualStep[row]) / dual[row];
    }
    for (let pair = rows; pair < softStart; pair++)
      dualStep[pair] = (targets[pair] - dual[pair] * primalStep[pair]) / primal[pair];
    for (let pair = softStart; pair < primal.length; pair++) {
      dualStep[pair] = -dualStep[softRows[pair - softStart]];
      primalStep[pair] = (targets[pair] - primal[pair] * dualStep[pair]) / dual[pair];
    }
    into.primalLength = longestStep(primal, primalStep);
    into.dualLength = longestStep(dual, dualStep);
  }
}

function longestStep(point: Float64Array, step: Float64Array): number {
  let length = 2;
  for (let k = 0; k < point.length; k++) if (point[k] + length * step[k] < 0) length = -point[k] / step[k];
  return length;
}

export function solveByInteriorPoint(
  original: LinearProgramme,
  accuracy: Accuracy,
  deadline: Deadline,
): Solution {
  const { programme, restore } = rescaled(original);
  const t0 = performance.now();
  const follower = new PathFollower(programme, original.units);
  const t1 = performance.now();
  let best = {
    error: Infinity,
    iteration: 0,
    values: follower.values,
    multipliers: follower.multipliers,
    feasible: false,
  };
  let iteration = 0;
  for (; iteration < MOST_ITERATIONS && !deadline.passed; iteration++) {
    const { objective, error, gap, breach } = follower.measure();
    const tolerance = accuracy.absolute + accuracy.relative * Math.abs(objective);
    if (error < best.error) {
      best = {
        error,
        iteration,
        values: follower.values.slice(),
        multipliers: follower.multipliers.slice(),
        feasible: breach < tolerance,
      };
    }
    if (!(error > tolerance) || gap < 1e-3 * tolerance) break;
    follower.advance(gap);
  }
  if (DEBUG)
    console.log(
      "  ipm",
      programme.objective.length,
      "vars",
      programme.bounds.length,
      "rows",
      iteration,
      "its",
      best.error.toExponential(1),
      (t1 - t0).toFixed(0),
      (performance.now() - t1).toFixed(0),
    );
  return restore(best);
}
