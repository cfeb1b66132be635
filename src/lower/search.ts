/**
 * Finds the best exercise rule with a given number of points (Magdon-Ismail, section 2.3).
 *
 * Each family starts from the best rule of the one before, which is kept unless a better turns up, so more
 * points never give less. The numbers in the first guesses are typical of the optima on the paper's test
 * bed. They save steps, and any rule gives a bound.
 */
import type { Deadline } from "../numerics/deadline";
import { Family, type Candidate, type Outline } from "./family";
import { integralTo, isIrregular, total, type PutProblem } from "./put-problem";

/** The search stops when a step would gain less than this share of the value. */
export const TOLERANCE = 2e-6;

/** ln(S/K) below which exercise earns more than waiting, at these rates: where the boundary ends. */
function logBreakEven(rate: number, yieldRate: number): number {
  if (rate > yieldRate) return 0;
  return rate > 0 ? Math.log(rate / yieldRate) : -Infinity;
}

/** ln(S/K) of the perpetual put's boundary at the average rates (equation 19). No boundary lies below it. */
function logPerpetual({ drift, deviation, rates }: PutProblem): number {
  const rate = total(rates);
  if (rate <= 0) return -Infinity;
  const root = Math.sqrt(drift * drift + 2 * rate);
  return -Math.log1p(deviation / (drift > 0 ? drift + root : (2 * rate) / (root - drift)));
}

/** Where the boundary would end at the average rates; failing that, the highest it is at any forward rates. */
function logEnd({ rates, yields }: PutProblem): number {
  const average = logBreakEven(total(rates), total(yields));
  if (average > -Infinity) return average;
  const times = [...rates.times, ...yields.times].sort((a, b) => a - b);
  return times.slice(1).reduce((highest, time, piece) => {
    const rate = integralTo(rates, time) - integralTo(rates, times[piece]);
    const yieldRate = integralTo(yields, time) - integralTo(yields, times[piece]);
    return Math.max(highest, logBreakEven(rate, yieldRate));
  }, -Infinity);
}

/** Falls from the end towards the perpetual boundary, after Bjerksund and Stensland (1993). */
function logFlatGuess(problem: PutProblem, end: number): number {
  const range = end - logPerpetual(problem);
  const fall = problem.deviation * (end < 0 ? 0.5 : 1.1);
  return end - (range > 0 && range < Infinity ? -range * Math.expm1(-fall / range) : fall);
}

/** Tilts a flat boundary towards the height `end`. */
function tilted({ times, heights: [height] }: Outline, end: number): Outline {
  const gap = Math.max(Math.min(end - height, 2), 0);
  const distance = Math.min(-height, 2.5);
  return { times, heights: [height - 0.4 * distance * gap, height + (0.28 + 0.15 * distance) * gap] };
}

/** Splits the last segment, and bends it as the true boundary bends: like the root of the time left. */
function bent({ times, heights }: Outline, end: number): Outline {
  const last = times.length - 1;
  // From far away, paths reach the boundary only just before expiry.
  const share = last > 1 ? 0.19 : Math.max(0.23 / (1 + (heights[0] / 3) ** 2), 0.02);
  const rise = Math.max(heights[last] - heights[last - 1], 0);
  const gap = Math.max(Math.min(end - heights[last], 2 * rise), 0);
  const lift = Math.min(rise * Math.min(0.07 + 0.065 * rise, 0.3), 5 * gap, -heights[0] / 2) / last ** 2;
  const corner = heights[last] + share * (heights[last - 1] - heights[last]) - 0.125 * gap - 0.05 * lift;
  return {
    times: times.toSpliced(last, 0, 1 - share * (1 - times[last - 1])),
    heights: heights.toSpliced(last - 1, 2, heights[last - 1] + lift, corner, heights[last] + 0.46 * gap),
  };
}

/** The same boundary, with a breakpoint in the middle of its longest segment. */
function halved({ times, heights }: Outline): Outline {
  const spans = times.slice(1).map((time, index) => time - times[index]);
  const longest = spans.indexOf(Math.max(...spans));
  const withMiddle = (values: readonly number[]) =>
    values.toSpliced(longest + 1, 0, (values[longest] + values[longest + 1]) / 2);
  return { times: withMiddle(times), heights: withMiddle(heights) };
}

/** A boundary that paths meet only near expiry. */
function late(end: number): Outline {
  return { times: [0, 1], heights: [Math.min(end, 0) - 5, end - 0.2] };
}

/** The best rule found, or undefined where exercise before expiry never pays. */
export function bestStrategy(
  problem: PutProblem,
  points: number,
  tolerance: number,
  deadline: Deadline,
): Candidate | undefined {
  const logLast = logEnd(problem);
  if (logLast === -Infinity) return undefined;
  const family = new Family(problem, tolerance, deadline);
  const end = family.heightOf(logLast);
  let latest = family.bestFlat(family.heightOf(logFlatGuess(problem, logLast)));
  let best = latest;
  for (let segments = 1; segments <= points; segments++) {
    const before = latest;
    latest = family.bestPolygon(segments === 1 ? tilted(before, end) : bent(before, end));
    // There may be several peaks then, so the search also sets out from a second guess.
    if (isIrregular(problem)) {
      const other = family.bestPolygon(segments === 1 ? late(end) : halved(before));
      if (other.value > latest.value) latest = other;
    }
    if (latest.value > best.value) best = latest;
  }
  return best;
}
