/** What we report of a sample of hedge errors. An error is a profit, so a loss is its negative. */
export interface Statistics {
  readonly mean: number;
  readonly stdev: number;
  /** The loss that at most 1% of the paths exceed. */
  readonly loss99: number;
  readonly worst: number;
}

/** Equal bins. Errors beyond them are in no bin, so the shares may add up to a little under 1. */
export interface Histogram {
  /** The error at the left edge of the first bin. */
  readonly start: number;
  readonly width: number;
  /** The share of the paths in each bin. */
  readonly shares: readonly number[];
}

const BINS = 60;

/** The bins leave out this share of the paths at each end, which would otherwise squeeze the rest into a few. */
const OUTLIERS = 0.002;

function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.floor(share * sorted.length)];
}

export function statisticsOf(sorted: Float64Array): Statistics {
  const mean = sorted.reduce((sum, error) => sum + error, 0) / sorted.length;
  const squares = sorted.reduce((sum, error) => sum + (error - mean) ** 2, 0);
  // Subtracting from 0 never gives −0.
  return {
    mean,
    stdev: Math.sqrt(squares / (sorted.length - 1)),
    loss99: 0 - quantile(sorted, 0.01),
    worst: 0 - sorted[0],
  };
}

/** One histogram a sample, all on the same bins, which span at least `leastRange`. */
export function histogramsOf(samples: readonly Float64Array[], leastRange: number): Histogram[] {
  const low = Math.min(...samples.map((sorted) => quantile(sorted, OUTLIERS)));
  const high = Math.max(...samples.map((sorted) => quantile(sorted, 1 - OUTLIERS)));
  const width = Math.max(high - low, leastRange) / (BINS - 1);
  const start = low - width / 2;
  return samples.map((errors) => {
    const counts = new Array<number>(BINS).fill(0);
    for (const error of errors) {
      const bin = Math.floor((error - start) / width);
      if (bin >= 0 && bin < BINS) counts[bin]++;
    }
    return { start, width, shares: counts.map((count) => count / errors.length) };
  });
}
