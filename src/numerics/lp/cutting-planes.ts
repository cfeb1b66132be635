/**
 * Kelley's (1960) cutting planes, for a few variables: minimise cost·z + max(height − slopes·z) over 0 ≤ z ≤ cap,
 * where the maximum runs over cuts that an oracle supplies one at a time.
 *
 * The simplex method runs on the dual, which mixes the cuts: maximise Σ λ·height − cap·e, subject to Σ λ = 1 and
 * Σ λ·slopes − e + s = cost. It has a row for each variable, so a dense inverse serves. Its objective only rises, and is
 * always a lower bound, so a hopeless problem is given up early.
 */
import { TOLERANCES } from "./tolerances";

export interface Cut {
  readonly height: number;
  readonly slopes: readonly number[];
}

export interface CutProblem<Own extends Cut> {
  readonly costs: readonly number[];
  readonly caps: readonly number[];
  /** To start from. There is at least one. */
  readonly cuts: readonly Own[];
  /** The highest cut at a point. */
  oracle(point: readonly number[]): Own;
}

export interface CutSolution<Own extends Cut> {
  readonly point: readonly number[];
  readonly value: number;
  /** The cuts that prove it, with weights that add up to 1. */
  readonly mixture: readonly { readonly cut: Own; readonly weight: number }[];
}

interface Column<Own> {
  readonly gain: number;
  /** The last is the weight's row. */
  readonly entries: readonly number[];
  readonly cut?: Own;
}

function heightAt({ height, slopes }: Cut, point: readonly number[]): number {
  for (let i = 0; i < slopes.length; i++) height -= slopes[i] * point[i];
  return height;
}

class Basis<Own extends Cut> {
  private readonly columns: Column<Own>[];
  private readonly amounts: number[];
  private readonly inverse: number[][];

  /** One cut, and for each variable whichever of s and e takes up the difference. */
  constructor(private readonly problem: CutProblem<Own>) {
    const { costs } = problem;
    const [first] = problem.cuts;
    const signs = costs.map((cost, i) => (cost >= first.slopes[i] ? 1 : -1));
    this.columns = [...signs.map((sign, i) => this.slack(i, sign)), this.columnOf(first)];
    this.amounts = [...costs.map((cost, i) => Math.abs(cost - first.slopes[i])), 1];
    this.inverse = [
      ...signs.map((sign, i) => this.columns[i].entries.with(costs.length, -sign * first.slopes[i])),
      [...costs.map(() => 0), 1],
    ];
  }

  columnOf(cut: Own): Column<Own> {
    return { gain: cut.height, entries: [...cut.slopes, 1], cut };
  }

  slack(variable: number, sign: number): Column<Own> {
    const { caps } = this.problem;
    const entries = [...caps.map((_, i) => (i === variable ? sign : 0)), 0];
    return { gain: sign > 0 ? 0 : -caps[variable], entries };
  }

  get objective(): number {
    return this.columns.reduce((sum, { gain }, row) => sum + gain * this.amounts[row], 0);
  }

  /** The point z, and then the height of the mixed cuts there. */
  get multipliers(): number[] {
    const multipliers = this.amounts.map(() => 0);
    this.inverse.forEach((entries, row) => {
      const { gain } = this.columns[row];
      if (gain !== 0) for (let i = 0; i < entries.length; i++) multipliers[i] += gain * entries[i];
    });
    return multipliers;
  }

  get mixture(): CutSolution<Own>["mixture"] {
    return this.columns.flatMap(({ cut }, row) => (cut ? [{ cut, weight: this.amounts[row] }] : []));
  }

  /** Says whether there was a sound pivot. */
  enter(column: Column<Own>): boolean {
    const { inverse, amounts } = this;
    const direction = inverse.map((entries) => {
      let sum = 0;
      for (let i = 0; i < entries.length; i++) sum += entries[i] * column.entries[i];
      return sum;
    });
    let leaving = -1;
    direction.forEach((rate, row) => {
      if (!(rate > TOLERANCES.cuts.leastPivot)) return;
      if (leaving < 0 || amounts[row] * direction[leaving] < amounts[leaving] * rate) leaving = row;
    });
    if (leaving < 0) return false;
    const pivotRow = inverse[leaving];
    for (let i = 0; i < pivotRow.length; i++) pivotRow[i] /= direction[leaving];
    amounts[leaving] /= direction[leaving];
    inverse.forEach((entries, row) => {
      const rate = direction[row];
      if (row === leaving || rate === 0) return;
      for (let i = 0; i < entries.length; i++) entries[i] -= rate * pivotRow[i];
      amounts[row] = Math.max(amounts[row] - rate * amounts[leaving], 0);
    });
    this.columns[leaving] = column;
    return true;
  }
}

/** The best point found, if its value is under `toBeat`. The objective is taken to be of order 1 or less. */
export function minimiseByCuts<Own extends Cut>(
  problem: CutProblem<Own>,
  toBeat: number,
): CutSolution<Own> | undefined {
  const { costs, caps } = problem;
  const { gap, pivotsAVariable } = TOLERANCES.cuts;
  const cuts = [...problem.cuts];
  const basis = new Basis(problem);
  let best: Omit<CutSolution<Own>, "mixture"> | undefined;
  for (let pivot = 0; pivot < pivotsAVariable * (costs.length + 1); pivot++) {
    if (basis.objective > (best?.value ?? toBeat) - gap) break;
    const point = basis.multipliers;
    const mixed = point.pop() ?? 0;
    const outside = point.findIndex((z, i) => z < -gap || z > caps[i] + gap);
    if (outside >= 0) {
      if (basis.enter(basis.slack(outside, point[outside] < 0 ? 1 : -1))) continue;
      break;
    }
    let highest = cuts[0];
    let height = -Infinity;
    for (const cut of cuts) {
      const own = heightAt(cut, point);
      if (own <= height) continue;
      highest = cut;
      height = own;
    }
    if (height < mixed + gap / 2) {
      const inside = point.map((z, i) => (z < gap ? 0 : Math.min(z, caps[i])));
      cuts.push((highest = problem.oracle(inside)));
      const value = inside.reduce((sum, z, i) => sum + z * costs[i], heightAt(highest, inside));
      if (value < (best?.value ?? toBeat)) best = { point: inside, value };
      if (heightAt(highest, point) < mixed + gap / 2) break;
    }
    if (!basis.enter(basis.columnOf(highest))) break;
  }
  return best && { ...best, mixture: basis.mixture };
}
