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
import { complexMillsRatio, toSignedMillsRatios, type Complex } from "../numerics/mills";
import { normalDensity } from "../numerics/normal";
import { quickExp } from "../numerics/quick-exp";
import { total, type PutProblem, type Rule, type Schedule } from "./put-problem";

export const MOST_NODES = 400;

/** The paths that are alive at a segment's start, on quadrature nodes. */
export interface Paths {
  count: number;
  /** Above the barrier, and rising. */
  readonly heights: Float64Array;
  readonly masses: Float64Array;
  /** What a path at each height will be paid, discounted to now. */
  readonly values: Float64Array;
}

/** A path at the height y is paid sign·exp(logSize + growth·y), before discounting, by this side of the exchange. */
class Leg {
  sign = NaN;
  logSize = NaN;
  growth = NaN;
  /** The barrier's slope, less `growth`. */
  slope = NaN;
  start = NaN;
  span = NaN;
  /** How far the strike is above the barrier at expiry; 0 in the other segments. */
  room = NaN;
  /** The derivatives of the rule's value by the segment's first and last level. */
  byStart = NaN;
  byEnd = NaN;

  /** The payment on the barrier at `time`, discounted by `accrued`, the rate's integral to then. */
  payment(time: number, accrued: number): number {
    return quickExp(this.logSize - accrued + this.growth * time * (this.slope + this.growth / 2));
  }
}

/** The derivatives divide by λ. Raising λ² to this changes a value by as little. */
const LEAST_LAMBDA_SQUARED = 1e-12;

const PEAK_DENSITY = normalDensity(0);

const leg = new Leg();
const ratio: Complex = { real: NaN, imaginary: NaN };

/** Both legs share these normal densities, one for each path. */
const atKnot = new Float64Array(MOST_NODES);
const atEnd = new Float64Array(MOST_NODES);
const atStrike = new Float64Array(MOST_NODES);
const mirroredAtStrike = new Float64Array(MOST_NODES);

const ratios = new Float64Array(4 * MOST_NODES);

/** The density of moving in `time` from each height to `level`, in standard deviations. */
function fillDensities({ count, heights }: Paths, level: number, time: number, into: Float64Array): void {
  const curvature = -0.5 / time;
  for (let node = 0; node < count; node++) {
    const move = heights[node] - level;
    into[node] = PEAK_DENSITY * quickExp(curvature * move * move);
  }
}

/** Leaves in `ratios`, for each path, the two Mills ratios of the formula at `time`. */
function fillRatios({ count, heights }: Paths, time: number, lambdaSquared: number): void {
  const inverseRoot = 1 / Math.sqrt(time);
  const reach = Math.sqrt(Math.abs(lambdaSquared)) * time;
  for (let node = 0; node < count; node++) {
    if (lambdaSquared > 0) {
      ratios[2 * node] = (heights[node] - reach) * inverseRoot;
      ratios[2 * node + 1] = (heights[node] + reach) * inverseRoot;
    } else {
      // A negative rate can make λ imaginary. The ratios are then conjugates; this pair has their sum and difference.
      complexMillsRatio(heights[node] * inverseRoot, -reach * inverseRoot, ratio);
      ratios[2 * node] = ratio.real + ratio.imaginary;
      ratios[2 * node + 1] = ratio.real - ratio.imaginary;
    }
  }
  if (lambdaSquared > 0) toSignedMillsRatios(ratios, 2 * count);
}

/** Adds the part of the formula at `time` that is a multiple of the density at the barrier. */
function addDensityTerms(paths: Paths, time: number, payment: number, lambdaSquared: number): void {
  const { count, heights, masses, values } = paths;
  const { slope, span } = leg;
  const densities = time === span ? atEnd : atKnot;
  if (time !== span) fillDensities(paths, (slope + leg.growth) * time, time, atKnot);
  fillRatios(paths, time, lambdaSquared);
  const inverseLambda = 1 / Math.sqrt(Math.abs(lambdaSquared));
  const inverseRoot = 1 / Math.sqrt(time);
  let byHeight = 0;
  let bySlope = 0;
  for (let node = 0; node < count; node++) {
    const y = heights[node];
    const density = payment * densities[node];
    const sum = ratios[2 * node] + ratios[2 * node + 1];
    const spread = (ratios[2 * node] - ratios[2 * node + 1]) * inverseLambda;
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
  for (let node = 0; node < count && heights[node] < lambda * to; node++) {
    const y = heights[node];
    if (y < lambda * from) continue;
    const value = leg.sign * quickExp(leg.logSize - accrued + rate * from + (leg.growth + decay) * y);
    const byEnd = (-masses[node] * value * y * decay) / (lambda * span);
    values[node] += value;
    leg.byStart -= masses[node] * value * decay + byEnd;
    leg.byEnd += byEnd;
  }
}

/** Paths that never reach the barrier are paid if they end below the strike: all such paths, less their mirror images. */
function addExpiry(paths: Paths, accrued: number, onBarrier: number): void {
  const { count, heights, masses, values } = paths;
  const { sign, growth, slope, span, room } = leg;
  const root = Math.sqrt(span);
  const inverseRoot = 1 / root;
  const width = room * inverseRoot;
  const logSize = leg.logSize - accrued;
  const onStrike = quickExp(logSize + growth * (room + span * (slope + growth / 2)));
  for (let node = 0; node < count; node++) {
    ratios[4 * node] = slope * root - heights[node] * inverseRoot;
    ratios[4 * node + 1] = ratios[4 * node] + width;
    ratios[4 * node + 2] = slope * root + heights[node] * inverseRoot;
    ratios[4 * node + 3] = ratios[4 * node + 2] + width;
  }
  toSignedMillsRatios(ratios, 4 * count);
  let byStart = 0;
  let byEnd = 0;
  for (let node = 0; node < count; node++) {
    const y = heights[node];
    const barrierDensity = onBarrier * atEnd[node];
    const mirroredDensity = onStrike * mirroredAtStrike[node];
    const direct = slope * root - y * inverseRoot;
    const mirrored = slope * root + y * inverseRoot;
    let all = barrierDensity * ratios[4 * node] - onStrike * atStrike[node] * ratios[4 * node + 1];
    let touched = barrierDensity * ratios[4 * node + 2] - mirroredDensity * ratios[4 * node + 3];
    // An interval that holds a Gaussian's peak has all of its mass, less two tails.
    if (direct < 0 && direct + width >= 0) all += quickExp(logSize + growth * y);
    if (mirrored < 0 && mirrored + width >= 0) touched += quickExp(logSize + (growth + 2 * slope) * y);
    values[node] += sign * (all - touched);
    byStart += masses[node] * root * (barrierDensity - mirroredDensity - mirrored * touched);
    byEnd += masses[node] * y * touched;
  }
  leg.byStart -= (2 * sign * byStart) / span;
  leg.byEnd -= (2 * sign * byEnd) / span;
}

function addLeg(paths: Paths, rates: Schedule): void {
  const { times, integrals } = rates;
  const { start, span, slope, sign } = leg;
  let payment = 0;
  for (let piece = 0; piece + 1 < times.length; piece++) {
    const from = Math.max(times[piece] - start, 0);
    const to = Math.min(times[piece + 1] - start, span);
    if (to <= from) continue;
    const rate = (integrals[piece + 1] - integrals[piece]) / (times[piece + 1] - times[piece]);
    const accrued = integrals[piece] + rate * (start + from - times[piece]);
    const exact = slope * slope + 2 * rate;
    const lambdaSquared = Math.abs(exact) < LEAST_LAMBDA_SQUARED ? LEAST_LAMBDA_SQUARED : exact;
    if (from > 0) addDensityTerms(paths, from, -sign * payment, lambdaSquared);
    payment = leg.payment(to, accrued + rate * (to - from));
    addDensityTerms(paths, to, sign * payment, lambdaSquared);
    if (lambdaSquared > 0) addPerpetualTerms(paths, from, to, accrued, rate, Math.sqrt(lambdaSquared));
  }
  if (leg.room > 0) addExpiry(paths, total(rates), payment);
}

/**
 * Sets `paths.values` to what the segment pays, and `sensitivities`, at 2·segment and the next place, to the
 * derivatives of their total by the segment's first and last level.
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
  const rise = levels[segment + 1] - levels[segment];
  const span = times[segment + 1] - times[segment];
  const room = segment + 2 === times.length ? problem.strikeLevel - levels[segment + 1] : 0;
  fillDensities(paths, rise, span, atEnd);
  if (room > 0) fillDensities(paths, rise + room, span, atStrike);
  for (let node = 0; node < paths.count; node++) {
    paths.values[node] = 0;
    if (room > 0)
      mirroredAtStrike[node] = atStrike[node] * quickExp((-2 * room * paths.heights[node]) / span);
  }
  leg.start = times[segment];
  leg.span = span;
  leg.room = room;
  leg.slope = rise / span;
  leg.byStart = leg.byEnd = leg.logSize = leg.growth = 0;
  leg.sign = 1;
  addLeg(paths, problem.rates);

  leg.sign = -1;
  leg.logSize = problem.moneyness + deviation * (levels[segment] - (deviation * leg.start) / 2);
  leg.growth = deviation;
  leg.slope -= deviation;
  addLeg(paths, problem.yields);
  sensitivities[2 * segment] = leg.byStart;
  sensitivities[2 * segment + 1] = leg.byEnd;
}
