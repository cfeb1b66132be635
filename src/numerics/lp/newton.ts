/**
 * An interior point of a programme, and Newton's equations there. With rows G·y ≤ h and objective c, it keeps three
 * kinds of complementary pair, one after the other, in a `primal` and a `dual` array:
 *
 *     each row:        slack z = h − G·y + w     multiplier x
 *     each variable:   value y                   loss s = Gᵀ·x − c
 *     each soft row:   excess w                  room t = penalty − x
 */
import { NormalEquations } from "./normal-equations";
import type { LinearProgramme } from "./programme";

/** A row's first slack is at least these shares of its smallest and largest terms. */
const LEAST_SHARE_OF_SMALLEST = 0.1;
const LEAST_SHARE_OF_LARGEST = 1e-3;

/** A row whose terms cancel this closely has no room. It starts far from tight, or its multiplier would end huge. */
const PINNED = 1e-7;
const SHARE_WHEN_PINNED = 0.3;

/** The objective is taken to be of order 1. */
const FIRST_GAP = 1;

/**
 * Near the optimum the weights of tight rows grow without limit, and the multipliers lose their digits. So from
 * this gap down each row gives a little (a proximal term), which moves the error to the rows, where it is harmless.
 */
const GAP_TO_GIVE = 1e-6;
const GIVE = 1e-9;

export interface Pairs {
  readonly primal: Float64Array;
  readonly dual: Float64Array;
}

/** Three parts of the distance from the best objective. */
export interface Distance {
  readonly objective: number;
  readonly gap: number;
  /** What the broken rows are worth at the multipliers. */
  readonly breach: number;
  /** What the errors in the variables' losses are worth at their values. */
  readonly drift: number;
}

export class InteriorPoint implements Pairs {
  readonly primal: Float64Array;
  readonly dual: Float64Array;

  private readonly rows: number;
  private readonly softStart: number;
  private readonly softRows: Int32Array;
  private readonly equations: NormalEquations;
  private readonly rowResiduals: Float64Array;
  private readonly variableResiduals: Float64Array;
  private readonly rowWeights: Float64Array;
  private readonly variableWeights: Float64Array;
  private readonly rowGive: Float64Array;
  private readonly rowWork: Float64Array;
  private readonly variableWork: Float64Array;

  constructor(private readonly programme: LinearProgramme) {
    const { bounds, objective, penalties } = programme;
    this.rows = bounds.length;
    this.softStart = this.rows + objective.length;
    this.softRows = Int32Array.from(bounds.keys()).filter((row) => penalties[row] < Infinity);
    this.equations = new NormalEquations(programme);
    this.rowResiduals = new Float64Array(this.rows);
    this.rowWeights = new Float64Array(this.rows);
    const { starts, coefficients, variables, guess } = programme;
    this.rowGive = bounds.map((_, row) => {
      let size = 0;
      for (let k = starts[row]; k < starts[row + 1]; k++) size += coefficients[k] ** 2 * guess[variables[k]];
      return GIVE * size;
    });
    this.rowWork = new Float64Array(this.rows);
    this.variableResiduals = new Float64Array(objective.length);
    this.variableWeights = new Float64Array(objective.length);
    this.variableWork = new Float64Array(objective.length);
    this.primal = new Float64Array(this.softStart + this.softRows.length);
    this.dual = new Float64Array(this.primal.length);

    this.startAtGuess();
  }

  get values(): Float64Array {
    return this.primal.subarray(this.rows, this.softStart);
  }

  get multipliers(): Float64Array {
    return this.dual.subarray(0, this.rows);
  }

  /** Every pair starts with the same product, however small its scale. */
  private startAtGuess(): void {
    const { primal, dual, softStart } = this;
    const { starts, variables, coefficients, bounds, penalties, guess } = this.programme;
    const product = FIRST_GAP / primal.length;
    primal.set(guess, this.rows);
    for (let row = 0; row < this.rows; row++) {
      let slack = bounds[row];
      let smallest = Infinity;
      let largest = 0;
      for (let k = starts[row]; k < starts[row + 1]; k++) {
        const term = coefficients[k] * guess[variables[k]];
        slack -= term;
        smallest = Math.min(smallest, Math.abs(term) || Infinity);
        largest = Math.max(largest, Math.abs(term));
      }

      const least = Math.max(
        Math.min(smallest, 1) * LEAST_SHARE_OF_SMALLEST,
        largest * (Math.abs(slack) < PINNED * largest ? SHARE_WHEN_PINNED : LEAST_SHARE_OF_LARGEST),
      );
      primal[row] = Math.max(Math.abs(slack), least, (2 * product) / penalties[row]);
    }

    for (let pair = 0; pair < softStart; pair++) dual[pair] = product / primal[pair];
    this.softRows.forEach((row, soft) => {
      dual[softStart + soft] = penalties[row] - dual[row];
      primal[softStart + soft] = product / dual[softStart + soft];
    });
  }

  /** Also updates the residuals, so it comes before each `factorise`. */
  measure(): Distance {
    const { primal, dual, rows, softStart, softRows, rowResiduals, variableResiduals } = this;
    const { bounds, objective: gains, penalties, guess } = this.programme;
    let objective = this.programme.constant;
    for (let variable = 0; variable < gains.length; variable++) {
      variableResiduals[variable] = gains[variable] + dual[rows + variable];
      objective += gains[variable] * primal[rows + variable];
    }
    addTransposed(this.programme, dual, -1, variableResiduals);
    multiply(this.programme, this.values, rowResiduals);
    for (let row = 0; row < rows; row++) rowResiduals[row] = bounds[row] - primal[row] - rowResiduals[row];
    for (let soft = 0; soft < softRows.length; soft++) {
      rowResiduals[softRows[soft]] += primal[softStart + soft];
      objective -= penalties[softRows[soft]] * primal[softStart + soft];
    }
    let gap = 0;
    let breach = 0;
    let drift = 0;
    for (let pair = 0; pair < primal.length; pair++) gap += primal[pair] * dual[pair];
    for (let row = 0; row < rows; row++) breach += Math.abs(rowResiduals[row]) * dual[row];
    for (let variable = 0; variable < gains.length; variable++) {
      drift += Math.abs(variableResiduals[variable]) * (guess[variable] + primal[rows + variable]);
    }
    return { objective, gap, breach, drift };
  }

  factorise(gap: number): void {
    const give = Math.min(1, GAP_TO_GIVE / gap) ** 2;
    const { primal, dual, rows, softStart, softRows, rowWeights, variableWeights } = this;
    for (let row = 0; row < rows; row++) rowWeights[row] = primal[row] / dual[row] + give * this.rowGive[row];
    for (let soft = 0; soft < softRows.length; soft++)
      rowWeights[softRows[soft]] += primal[softStart + soft] / dual[softStart + soft];
    for (let row = 0; row < rows; row++) rowWeights[row] = 1 / rowWeights[row];
    for (let pair = rows; pair < softStart; pair++) variableWeights[pair - rows] = dual[pair] / primal[pair];
    this.equations.factorise(rowWeights, variableWeights);
  }

  /**
   * The direction that clears the residuals and changes each pair's product by its target. Each of `passes` solves
   * for what the one before left of the variables' residuals, which wins back digits late in the search.
   */
  solve(targets: Float64Array, step: Pairs, passes: number): void {
    const { primal, dual, rows, softStart, softRows, rowWeights, rowWork, variableWork, programme } = this;
    const { rowResiduals, variableResiduals, variableWeights } = this;
    const { primal: primalStep, dual: dualStep } = step;
    for (let row = 0; row < rows; row++) dualStep[row] = targets[row] / dual[row] - rowResiduals[row];
    for (let pair = softStart; pair < primal.length; pair++)
      dualStep[softRows[pair - softStart]] -= targets[pair] / dual[pair];
    for (let row = 0; row < rows; row++) dualStep[row] *= rowWeights[row];
    for (let pair = rows; pair < softStart; pair++) dualStep[pair] = targets[pair] / primal[pair];
    primalStep.fill(0, rows, softStart);

    for (let pass = 0; pass < passes; pass++) {
      for (let variable = 0; variable < variableWork.length; variable++) {
        variableWork[variable] = variableResiduals[variable] + dualStep[rows + variable];
      }
      addTransposed(programme, dualStep, -1, variableWork);
      this.equations.solve(variableWork);
      multiply(programme, variableWork, rowWork);
      for (let row = 0; row < rows; row++) dualStep[row] += rowWeights[row] * rowWork[row];
      for (let variable = 0; variable < variableWork.length; variable++) {
        primalStep[rows + variable] += variableWork[variable];
        dualStep[rows + variable] -= variableWeights[variable] * variableWork[variable];
      }
    }

    for (let row = 0; row < rows; row++)
      primalStep[row] = (targets[row] - primal[row] * dualStep[row]) / dual[row];
    for (let pair = softStart; pair < primal.length; pair++) {
      dualStep[pair] = -dualStep[softRows[pair - softStart]];
      primalStep[pair] = (targets[pair] - primal[pair] * dualStep[pair]) / dual[pair];
    }
  }
}

/** out = G·vector */
function multiply(
  { starts, variables, coefficients }: LinearProgramme,
  vector: Float64Array,
  out: Float64Array,
): void {
  for (let row = 0, k = 0; row < out.length; row++) {
    let sum = 0;
    for (const end = starts[row + 1]; k < end; k++) sum += coefficients[k] * vector[variables[k]];
    out[row] = sum;
  }
}

/** out += factor·Gᵀ·vector */
function addTransposed(
  { starts, variables, coefficients }: LinearProgramme,
  vector: Float64Array,
  factor: number,
  out: Float64Array,
): void {
  for (let row = 0, k = 0; row < starts.length - 1; row++) {
    const weight = factor * vector[row];
    for (const end = starts[row + 1]; k < end; k++) out[variables[k]] += coefficients[k] * weight;
  }
}
