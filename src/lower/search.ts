/**
 * Finds the best exercise rule with a given number of points (Magdon-Ismail, section 2.3).
 *
 * Each family starts from the best rule of the one before, which is kept unless a better turns up, so more
 * points never give less. The numbers in the first guesses are typical of the optima on the paper's test
 * bed. They save steps, and any rule gives a bound.
 */
import { union } from "../numerics/envelope";
import { RuleFamily, type ValuedRule, type Outline } from "./family";
import type { RuleSearch } from "./model";
import { integralTo, isIrregular, integrated, type PutProblem, type Schedule } from "./put-problem";

const DEFAULT_TOLERANCE = 2e-6;

/** ln(S/K) below which exercise earns more than waiting, at these rates: where the boundary ends. */
function logBreakEven(rate: number, yieldRate: number): number {
  if (rate > yieldRate) return 0;
  return rate > 0 ? Math.log(rate / yieldRate) : -Infinity;
}

/** ln(S/K) of the perpetual put's boundary at the average rates (equation 19). No boundary lies below it. */
function logPerpetual({ drift, deviation, rates }: PutProblem): number {
  const rate = integrated(rates);
  if (rate <= 0) return -Infinity;
  const root = Math.sqrt(drift * drift + 2 * rate);
  return -Math.log1p(deviation / (drift > 0 ? drift + root : (2 * rate) / (root - drift)));
}

/** The rate and the yield, each integrated over one stretch in which both are constant. */
function stretches({ rates, yields }: PutProblem): [rate: number, yieldRate: number][] {
  const times = union(rates.times, yields.times);
  const over = (schedule: Schedule, piece: number) =>
    integralTo(schedule, times[piece + 1]) - integralTo(schedule, times[piece]);
  return times.slice(1).map((_, piece) => [over(rates, piece), over(yields, piece)]);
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

/** The ln(S/K) that the first guesses aim at. */
interface Landmarks {
  readonly flat: number;
  /** Where the boundary ends. */
  readonly end: number;
  /** The nearest that it can come at any time, if there may be several peaks to search. */
  readonly nearest?: number;
}

/** Undefined where exercise before expiry never pays. */
function upperLandmarks(problem: PutProblem): Landmarks | undefined {
  const average = logBreakEven(integrated(problem.rates), integrated(problem.yields));
  const nearest = isIrregular(problem)
    ? stretches(problem).reduce((highest, carry) => Math.max(highest, logBreakEven(...carry)), -Infinity)
    : undefined;
  const end = average > -Infinity ? average : (nearest ?? -Infinity);
  return end > -Infinity ? { flat: logFlatGuess(problem, end), end, nearest } : undefined;
}

/** While yield < rate < 0 the holder waits at low prices too: at least below K·rate/yield. */
function lowerLandmarks(problem: PutProblem): Landmarks | undefined {
  const end = stretches(problem).reduce(
    (lowest, [rate, yieldRate]) =>
      yieldRate < rate && rate < 0 ? Math.min(lowest, Math.log(rate / yieldRate)) : lowest,
    0,
  );
  if (end === 0 || problem.moneyness >= 0) return undefined;
  return { flat: end + Math.min(-problem.deviation, -end) / 2, end, nearest: end };
}

/** The best rule found, or undefined where the problem has no boundary on its side. */
export function bestRule(problem: PutProblem, search: RuleSearch): ValuedRule | undefined {
  const { points, deadline, tolerance = DEFAULT_TOLERANCE } = search;
  const marks = problem.deviation > 0 ? upperLandmarks(problem) : lowerLandmarks(problem);
  if (!marks) return undefined;
  const family = new RuleFamily(problem, tolerance, deadline);
  const end = family.heightOf(marks.end);
  let latest = family.bestFlat(family.heightOf(marks.flat));
  let best = latest;
  for (let segments = 1; segments <= points; segments++) {
    const before = latest;
    latest = family.bestPolygon(segments === 1 ? tilted(before, end) : bent(before, end));
    if (marks.nearest !== undefined) {
      const guess = segments === 1 ? late(family.heightOf(marks.nearest)) : halved(before);
      const other = family.bestPolygon(guess);
      if (other.value > latest.value) latest = other;
    }
    if (latest.value > best.value) best = latest;
  }
  return best;
}
