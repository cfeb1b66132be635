/**
 * A smooth martingale of roughly the quotes' size, from which the solver sets out. It has no bearing on the answer.
 * Its calls mix Carr and Torricelli's (2021) logistic prices (1 + k^(1/b))^b − k, whose tails fall only as a power.
 */
import type { OfferedDate } from "./offers";

/** Weights, and multiples of the width b. The wide parts keep some mass at every node. */
const MIXTURE = [
  { weight: 0.75, widening: 1 },
  { weight: 0.1, widening: 3 },
  { weight: 0.02, widening: 15 },
  { weight: 1e-3, widening: 1000 },
];

/** Widths must rise from date to date by at least this factor, and start above the least. */
const LEAST_GROWTH = 1.02;
const LEAST_WIDTH = 1e-4;

function logisticTimeValue(level: number, odds: number): number {
  const width = odds / (1 + odds);
  return Math.max(level, 1) * Math.expm1(width * Math.log1p(Math.min(level, 1 / level) ** (1 / width)));
}

/** For each offered date, the time value by level. */
export function referenceCurves(offers: readonly OfferedDate[]): ((level: number) => number)[] {
  let previous = LEAST_WIDTH;
  return offers.map(({ largest }) => {
    const width = (previous = Math.max(largest.at(1) / Math.LN2, LEAST_GROWTH * previous));
    return (level) =>
      MIXTURE.reduce(
        (sum, { weight, widening }) => sum + weight * logisticTimeValue(level, widening * width),
        0,
      );
  });
}
