/**
 * What one straight segment of an exercise rule pays, in closed form: Magdon-Ismail's equations 14 to 17 for
 * the last segment, and equation 29 for the others. Units are those of put-problem.ts.
 *
 * A path starts at the height y above a barrier of slope m. The strike that it receives is worth
 *
 *   E[exp(−r·τ); τ < t] = exp(y(m − λ))·Φ((λt − y)/√t) + exp(y(m + λ))·Φ((−λt − y)/√t),   λ² = m² + 2r,
 *
 * and the stock that it gives up is the same expression with the yield for r and m less the deviation. The
 * printed terms overflow, so each is written as the density at the barrier times Mills' ratio. Under a
 * curve the formula is differenced over each stretch of constant forward rate, and so stays exact.
 */
import { complexMillsRatio, millsRatio, type Complex } from "../numerics/mills";
import { total, type PutProblem, type Rule, type Schedule } from "./put-problem";

/** The paths that are alive at a segment's start, on quadrature nodes. */
export interface Paths {
  count: number;
  /** Above the barrier. */
  readonly heights: Float64Array;
  readonly masses: Float64Array;
  /** What a path at each height will be paid, discounted to now. */
  readonly values: Float64Array;
}

/** One side of the exchange. A path at the height y is paid sign·exp(logSize + growth·y), before discounting. */
interface Leg {
  sign: number;
  logSize: number;
  growth: number;
  slope: number;
  start: number;
  span: number;
  /** The derivatives of the rule's value by the segment's first and last level. */
  byStart: number;
  byEnd: number;
}

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** The derivatives divide by λ. Raising λ² to this changes a value by as little. */
const LEAST_LAMBDA_SQUARED = 1e-12;

const leg: Leg = {
  sign: 0.5,
  logSize: 0.5,
  growth: 0.5,
  slope: 0.5,
  start: 0.5,
  span: 0.5,
  byStart: 0.5,
  byEnd: 0.5,
};
const ratio: Complex = { real: 0.5, imaginary: 0.5 };

/**
 * Adds `side` times the part of the formula at `time` that is a multiple of the density at the barrier.
 * `accrued` is the rate's integral to that time.
 */
function addDensityTerms(
  paths: Paths,
  time: number,
  accrued: number,
  lambdaSquared: number,
  side: number,
): void {
  const { count, heights, masses, values } = paths;
  const { growth, slope, span } = leg;
  const lambda = Math.sqrt(Math.abs(lambdaSquared));
  const inverseRoot = 1 / Math.sqrt(time);
  const logSize = leg.logSize - accrued - LOG_ROOT_TWO_PI;
  const sign = side * leg.sign;
  let byHeight = 0;
  let bySlope = 0;
  for (let node = 0; node < count; node++) {
    const y = heights[node];
    const z = (y - slope * time) * inverseRoot;
    const density = sign * Math.exp(logSize + growth * y - 0.5 * z * z);
    let sum: number;
    let spread: number;
    if (lambdaSquared > 0) {
      const ahead = y - lambda * time;
      const near = ahead >= 0 ? millsRatio(ahead * inverseRoot) : -millsRatio(-ahead * inverseRoot);
      const far = millsRatio((y + lambda * time) * inverseRoot);
      sum = near + far;
      spread = (near - far) / lambda;
    } else {
      // A negative rate can make λ imaginary. The two terms are then conjugates.
      complexMillsRatio(y * inverseRoot, -lambda * time * inverseRoot, ratio);
      sum = 2 * ratio.real;
      spread = (2 * ratio.imaginary) / lambda;
    }
    values[node] += density * sum;
    byHeight += masses[node] * density * (slope * sum - lambdaSquared * spread - 2 * inverseRoot);
    bySlope += masses[node] * density * y * (sum - slope * spread);
  }
  leg.byStart -= byHeight + bySlope / span;
  leg.byEnd += bySlope / span;
}

/** Adds the rest, exp(y(m − λ)), which arises once for each path: in the stretch that holds the time y/λ. */
function addPerpetualTerms(
  paths: Paths,
  from: number,
  to: number,
  accrued: number,
  rate: number,
  lambda: number,
): void {
  const { count, heights, masses, values } = paths;
  const { slope, span } = leg;
  const decay = slope > 0 ? (-2 * rate) / (slope + lambda) : slope - lambda;
  for (let node = 0; node < count; node++) {
    const y = heights[node];
    if (y < lambda * from || y >= lambda * to) continue;
    const value = leg.sign * Math.exp(leg.logSize - accrued + rate * from + (leg.growth + decay) * y);
    const byEnd = (-masses[node] * value * y * decay) / (lambda * span);
    values[node] += value;
    leg.byStart -= masses[node] * value * decay + byEnd;
    leg.byEnd += byEnd;
  }
}

function addEarlyExercise(paths: Paths, { times, integrals }: Schedule): void {
  const { start, span, slope } = leg;
  for (let piece = 0; piece + 1 < times.length; piece++) {
    const from = Math.max(times[piece] - start, 0);
    const to = Math.min(times[piece + 1] - start, span);
    if (to <= from) continue;
    const rate = (integrals[piece + 1] - integrals[piece]) / (times[piece + 1] - times[piece]);
    const accrued = integrals[piece] + rate * (start + from - times[piece]);
    const exact = slope * slope + 2 * rate;
    const lambdaSquared = Math.abs(exact) < LEAST_LAMBDA_SQUARED ? LEAST_LAMBDA_SQUARED : exact;
    addDensityTerms(paths, to, accrued + rate * (to - from), lambdaSquared, 1);
    if (from > 0) addDensityTerms(paths, from, accrued, lambdaSquared, -1);
    if (lambdaSquared > 0) addPerpetualTerms(paths, from, to, accrued, rate, Math.sqrt(lambdaSquared));
  }
}

/** exp(logPeak)·(Φ(high) − Φ(low)), given the density exp(logPeak)·φ at both ends. */
function massBetween(low: number, high: number, atLow: number, atHigh: number, logPeak: number): number {
  const tailLow = atLow * millsRatio(Math.abs(low));
  const tailHigh = atHigh * millsRatio(Math.abs(high));
  if (low >= 0) return tailLow - tailHigh;
  return high <= 0 ? tailHigh - tailLow : Math.exp(logPeak) - tailLow - tailHigh;
}

/** Paths that never reach the barrier are paid if they end less than `room` above it. */
function addExpiry(paths: Paths, accrued: number, room: number): void {
  const { count, heights, masses, values } = paths;
  const { sign, growth, slope, span } = leg;
  const root = Math.sqrt(span);
  const width = room / root;
  let byStart = 0;
  let byEnd = 0;
  for (let node = 0; node < count; node++) {
    const y = heights[node];
    const logSize = leg.logSize - accrued + growth * y;
    const low = slope * root - y / root;
    const mirrored = slope * root + y / root;
    const atBarrier = Math.exp(logSize - LOG_ROOT_TWO_PI - 0.5 * low * low);
    const logAtStrike = logSize - LOG_ROOT_TWO_PI - 0.5 * (low + width) * (low + width);
    const mirroredAtStrike = Math.exp(logAtStrike - (2 * y * room) / span);
    const all = massBetween(low, low + width, atBarrier, Math.exp(logAtStrike), logSize);
    const touched = massBetween(
      mirrored,
      mirrored + width,
      atBarrier,
      mirroredAtStrike,
      logSize + 2 * y * slope,
    );
    values[node] += sign * (all - touched);
    byStart += masses[node] * root * (atBarrier - mirroredAtStrike - mirrored * touched);
    byEnd += masses[node] * y * touched;
  }
  leg.byStart -= (2 * sign * byStart) / span;
  leg.byEnd -= (2 * sign * byEnd) / span;
}

function addLeg(paths: Paths, rates: Schedule, room: number): void {
  addEarlyExercise(paths, rates);
  if (room > 0) addExpiry(paths, total(rates), room);
}

/**
 * Sets `paths.values` to what the segment pays, and adds the derivatives of their total by the segment's
 * first and last level to `sensitivities`, at 2·segment and the next place.
 */
export function valueSegment(
  problem: PutProblem,
  rule: Rule,
  segment: number,
  paths: Paths,
  sensitivities: Float64Array,
): void {
  const { times, levels } = rule;
  const { deviation } = problem;
  const room = segment + 2 === times.length ? problem.strikeLevel - levels[segment + 1] : 0;
  for (let node = 0; node < paths.count; node++) paths.values[node] = 0;
  leg.start = times[segment];
  leg.span = times[segment + 1] - leg.start;
  leg.slope = (levels[segment + 1] - levels[segment]) / leg.span;
  leg.byStart = leg.byEnd = leg.logSize = leg.growth = 0;
  leg.sign = 1;
  addLeg(paths, problem.rates, room);

  leg.sign = -1;
  leg.logSize = problem.moneyness + deviation * (levels[segment] - (deviation * leg.start) / 2);
  leg.growth = deviation;
  leg.slope -= deviation;
  addLeg(paths, problem.yields, room);
  sensitivities[2 * segment] += leg.byStart;
  sensitivities[2 * segment + 1] += leg.byEnd;
}
