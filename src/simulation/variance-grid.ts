/** The variances that the lattice holds at a date, and chances on them that have a given mean and variance. */
import { indexAtOrBelow } from "../numerics/bisection";
import { expectedVariance, meanDecay, type Heston } from "./heston";

/** The grid reaches this many deviations of the volatility on each side of its mean. */
const REACH = 4.5;

/** A volatility that varies by less than this share of itself is certain. */
const CERTAIN = 1e-9;

export interface NextVariance {
  readonly index: number;
  readonly chance: number;
}

/** Equal steps of volatility, whose noise is the same at every level. */
export function varianceGrid(heston: Heston, years: number, size: number): number[] {
  const mean = expectedVariance(heston, heston.v0, years);
  const centre = Math.sqrt(mean);
  const reach = (REACH * heston.xi * Math.sqrt(years * meanDecay(heston, years))) / 2;
  if (reach <= CERTAIN * centre) return [mean];
  const lowest = Math.max(centre - reach, 0);
  const step = (centre + reach - lowest) / (size - 1);
  return Array.from({ length: size }, (_, index) => (lowest + index * step) ** 2);
}

/**
 * Mixes the two points next to `mean` with two that lie further out. The mean is exact inside the grid, and so is the
 * variance unless the nearest points already have more, or the ends less.
 */
export function outcomesOn(grid: readonly number[], mean: number, variance: number): NextVariance[] {
  const last = grid.length - 1;
  if (mean <= grid[0]) return [{ index: 0, chance: 1 }];
  if (mean >= grid[last]) return [{ index: last, chance: 1 }];
  const below = (value: number) => indexAtOrBelow(grid, Math.max(value, grid[0]));
  const varianceOf = (low: number, high: number) => (mean - grid[low]) * (grid[high] - mean);
  const pair = (low: number, high: number, chance: number) => {
    const up = (mean - grid[low]) / (grid[high] - grid[low]);
    return [
      { index: low, chance: chance * (1 - up) },
      { index: high, chance: chance * up },
    ];
  };
  const near = below(mean);
  const least = varianceOf(near, near + 1);
  if (variance <= least) return pair(near, near + 1, 1);

  const low = below(mean - Math.sqrt(variance));
  const high = Math.min(below(mean + variance / (mean - grid[low])) + 1, last);
  const most = varianceOf(low, high);
  if (most <= variance) return pair(low, high, 1);
  const wide = (variance - least) / (most - least);
  return [...pair(near, near + 1, 1 - wide), ...pair(low, high, wide)];
}
