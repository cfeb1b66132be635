/**
 * Least squares in whole numbers with few of them other than 0: forward selection with exchanges in real numbers,
 * then rounding and a local search. It is a heuristic, with no randomness.
 */

export interface Regressor {
  /** Its effect on each observation, for one unit. */
  readonly values: ArrayLike<number>;
  /** Each unit also adds this much error of its own, which keeps large offsetting counts out. */
  readonly penalty: number;
  readonly canBePositive: boolean;
  readonly canBeNegative: boolean;
}

/** The counts that are not 0, by their regressor's index. */
export type Counts = ReadonlyMap<number, number>;

interface Fit {
  readonly counts: Counts;
  /** The sum of squares, less that of the targets. */
  readonly error: number;
}

/** A gain under this share of the targets' sum of squares is rounding. */
const LEAST_GAIN = 1e-12;

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** Gauss-Jordan elimination on rows that end in their right-hand sides. A Gram matrix needs no pivoting. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, place) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[place] / pivot[place];
      for (let column = place; column < row.length; column++) row[column] -= factor * pivot[column];
    }
  });
  return rows.map((row, place) => row[rows.length] / row[place]);
}

class SubsetSearch {
  private readonly gram: number[][];
  private readonly moments: number[];
  private readonly leastGain: number;

  constructor(
    private readonly regressors: readonly Regressor[],
    targets: ArrayLike<number>,
  ) {
    this.gram = regressors.map((one) =>
      regressors.map((other) => dot(one.values, other.values) + (one === other ? one.penalty ** 2 : 0)),
    );
    this.moments = regressors.map(({ values }) => dot(values, targets));
    this.leastGain = LEAST_GAIN * dot(targets, targets);
  }

  /** A count of the wrong sign, or NaN, makes the error infinite. */
  fitOf(entries: Iterable<[number, number]>): Fit {
    const counts = new Map([...entries].filter(([, count]) => count !== 0));
    let error = 0;
    for (const [index, count] of counts) {
      const { canBePositive, canBeNegative } = this.regressors[index];
      if (!(count > 0 ? canBePositive : count < 0 && canBeNegative)) return { counts, error: Infinity };
      error -= 2 * count * this.moments[index];
      for (const [other, otherCount] of counts) error += count * otherCount * this.gram[index][other];
    }
    return { counts, error };
  }

  /** The best of `trials`, or `fit` itself unless one is better. */
  best(fit: Fit, trials: readonly Fit[]): Fit {
    return trials.reduce((best, trial) => (trial.error < best.error - this.leastGain ? trial : best), fit);
  }

  /** Takes the best of a fit's neighbours until none is better. */
  descend(start: Fit, neighbours: (counts: Counts) => Fit[]): Fit {
    for (let fit = start; ;) {
      const next = this.best(fit, neighbours(fit.counts));
      if (next === fit) return fit;
      fit = next;
    }
  }

  /** In real numbers, with each other regressor beside `held`. */
  additions(held: readonly number[]): Fit[] {
    return [...this.regressors.keys()]
      .filter((index) => !held.includes(index))
      .map((index) => {
        const chosen = [...held, index];
        const counts = solve(
          chosen.map((row) => [...chosen.map((column) => this.gram[row][column]), this.moments[row]]),
        );
        return this.fitOf(chosen.map((each, place) => [each, counts[place]]));
      });
  }

  exchanges(counts: Counts): Fit[] {
    const held = [...counts.keys()];
    return held.flatMap((out) => this.additions(held.filter((index) => index !== out)));
  }

  /** One unit more or less of any regressor, alone or against one that is held. */
  steps(counts: Counts, most: number): Fit[] {
    const moved = (from: Counts, index: number, step: number) =>
      new Map(from).set(index, (from.get(index) ?? 0) + step);
    return [1, -1]
      .flatMap((step) =>
        [counts, ...[...counts.keys()].map((held) => moved(counts, held, -step))].flatMap((start) =>
          this.regressors.map((_, index) => this.fitOf(moved(start, index, step))),
        ),
      )
      .filter((fit) => fit.counts.size <= most);
  }
}

/** At most `most` whole counts. A larger `most` never gives a worse fit. `check` is called between the steps. */
export function sparseFit(
  regressors: readonly Regressor[],
  targets: ArrayLike<number>,
  most: number,
  check = () => {},
): Counts {
  const search = new SubsetSearch(regressors, targets);
  let real = search.fitOf([]);
  let whole = real;
  for (let size = 1; size <= most; size++) {
    check();
    const grown = search.best(real, search.additions([...real.counts.keys()]));
    if (grown === real) break;
    real = search.descend(grown, (counts) => search.exchanges(counts));
    const rounded = search.fitOf([...real.counts].map(([index, count]) => [index, Math.round(count)]));
    whole = search.descend(search.best(whole, [rounded]), (counts) => search.steps(counts, size));
  }
  return whole.counts;
}
