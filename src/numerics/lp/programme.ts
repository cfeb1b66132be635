/**
 * A linear programme: maximise constant + objective·y over y ≥ 0, subject to rows `terms·y ≤ bound`.
 * A row with a finite penalty may be broken at that price a unit, which caps its multiplier there.
 */
import type { Deadline } from "../deadline";

export interface LinearProgramme {
  readonly constant: number;
  readonly objective: Float64Array;
  /** Where each variable lies on a grid of dates by prices. Rows link only neighbours. */
  readonly dates: Float64Array;
  readonly positions: Float64Array;
  /** Positive values that satisfy the hard rows, or nearly. They set each variable's scale, and the first guess. */
  readonly guess: Float64Array;
  /** The rows, compressed: row i holds the entries from starts[i] up to starts[i + 1]. */
  readonly starts: Int32Array;
  readonly variables: Int32Array;
  readonly coefficients: Float64Array;
  readonly bounds: Float64Array;
  readonly penalties: Float64Array;
}

export interface Solution {
  /** `inaccurate` is near the optimum, but short of the accuracy asked for. `unfinished` cannot be trusted. */
  readonly status: "optimal" | "inaccurate" | "unfinished";
  readonly values: Float64Array;
  readonly multipliers: Float64Array;
  /** What the values attain, less what any broken row is worth. */
  readonly objective: number;
  /** GLPK does not tell. */
  readonly iterations?: number;
}

export interface Accuracy {
  /** The duality gap at which an iterative solver may stop, as a share of the objective and outright. */
  readonly relative: number;
  readonly absolute: number;
}

export type Solver = (programme: LinearProgramme, accuracy: Accuracy, deadline: Deadline) => Solution;

/** A sum of variables and a constant. A variable's index of −1 stands for one that is fixed at 0. */
export class Sum {
  readonly variables: number[] = [];
  readonly coefficients: number[] = [];

  constructor(public constant = 0) {}

  add(variable: number, coefficient = 1): this {
    if (variable < 0 || coefficient === 0) return this;
    const place = this.variables.indexOf(variable);
    if (place >= 0) {
      this.coefficients[place] += coefficient;
    } else {
      this.variables.push(variable);
      this.coefficients.push(coefficient);
    }
    return this;
  }

  addSum(other: Sum, factor = 1): this {
    this.constant += factor * other.constant;
    other.variables.forEach((variable, place) => this.add(variable, factor * other.coefficients[place]));
    return this;
  }

  at(values: Float64Array): number {
    return this.variables.reduce(
      (sum, variable, place) => sum + this.coefficients[place] * values[variable],
      this.constant,
    );
  }
}

export class ProgrammeBuilder {
  private constant = 0;
  private readonly objective: number[] = [];
  private readonly dates: number[] = [];
  private readonly positions: number[] = [];
  private readonly guess: number[] = [];
  private readonly starts = [0];
  private readonly variables: number[] = [];
  private readonly coefficients: number[] = [];
  private readonly bounds: number[] = [];
  private readonly penalties: number[] = [];

  /** A guess of 0 fixes it at 0. */
  variable(date: number, position: number, guess: number): number {
    if (!(guess > 0)) return -1;
    this.dates.push(date);
    this.positions.push(position);
    this.guess.push(guess);
    return this.objective.push(0) - 1;
  }

  reward(sum: Sum, factor: number): void {
    this.constant += factor * sum.constant;
    sum.variables.forEach(
      (variable, place) => (this.objective[variable] += factor * sum.coefficients[place]),
    );
  }

  /** Requires `sum ≥ 0`, and returns the row's index: −1 for a sum without variables, which needs no row. */
  requireNonNegative(sum: Sum, penalty = Infinity): number {
    if (sum.variables.length === 0) return -1;
    sum.variables.forEach((variable, place) => {
      this.variables.push(variable);
      this.coefficients.push(-sum.coefficients[place]);
    });
    this.starts.push(this.variables.length);
    this.penalties.push(penalty);
    return this.bounds.push(sum.constant) - 1;
  }

  build(): LinearProgramme {
    return {
      constant: this.constant,
      objective: Float64Array.from(this.objective),
      dates: Float64Array.from(this.dates),
      positions: Float64Array.from(this.positions),
      guess: Float64Array.from(this.guess),
      starts: Int32Array.from(this.starts),
      variables: Int32Array.from(this.variables),
      coefficients: Float64Array.from(this.coefficients),
      bounds: Float64Array.from(this.bounds),
      penalties: Float64Array.from(this.penalties),
    };
  }
}

/** An entry of a solution, with 0 for the index −1. */
export function entry(vector: Float64Array, index: number): number {
  return index < 0 ? 0 : vector[index];
}

/** What `values` pay for the soft rows that they break. */
export function penaltyAt(programme: LinearProgramme, values: Float64Array): number {
  const { starts, variables, coefficients, bounds, penalties } = programme;
  let total = 0;
  for (let row = 0; row < bounds.length; row++) {
    if (penalties[row] === Infinity) continue;
    let excess = -bounds[row];
    for (let k = starts[row]; k < starts[row + 1]; k++) excess += coefficients[k] * values[variables[k]];
    if (excess > 0) total += penalties[row] * excess;
  }
  return total;
}
