/**
 * Finds the best exercise rule with a given number of points (Magdon-Ismail, section 2.3).
 *
 * Each family starts from the best rule of the one before and keeps it unless it finds a better, so more
 * points never give less. The paper lets the boundary jump at a breakpoint. Ours does not, since the best
 * fit of straight segments to a convex curve is continuous, and that saves a third of the variables.
 *
 * The variables of M segments are the M + 1 log prices at their ends, then M − 1 that place the breakpoints.
 */
import type { Deadline } from "../numerics/deadline";
import { climb, MOST_VARIABLES } from "./climb";
import { integralTo, total, type PutProblem, type Rule } from "./put-problem";
import { FINE, MOST_SEGMENTS, ROUGH, ruleValue } from "./rule-value";

export interface Strategy {
  readonly value: number;
  readonly rule: Rule;
  /** Whether the boundary would start above the spot if it could: a sign to exercise now. */
  readonly touchesSpot: boolean;
}

/** The search stops when a step would gain less than this share of the value. */
export const TOLERANCE = 1e-7;

/** The boundary starts at least this far below the spot. Exercise now stands in for anything closer. */
const LEAST_GAP = 1e-3;

/** A rule whose rough and fine values differ by more than this share is not trusted. */
const QUADRATURE_ALARM = 1e-4;

/** A new breakpoint leaves this share of the last segment after it. */
const NEW_SHARE = 0.22;

const point = new Float64Array(MOST_VARIABLES);
const sensitivities = new Float64Array(2 * MOST_SEGMENTS);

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

/** Converts between the search's variables and a rule, and values them. */
class Family {
  readonly rule: Rule = { times: [0, 1], levels: [0.5, 0.5] };
  /** The rule's levels move by this when a variable moves by 1: less where a strong drift pins the boundary. */
  readonly scale: number;

  constructor(private readonly problem: PutProblem) {
    this.scale = 1 / (1 + Math.max(problem.drift, 0) / 2);
  }

  variableAt(logPrice: number): number {
    return (logPrice - this.problem.moneyness) / (this.problem.deviation * this.scale);
  }

  /** The 0-point rule: one price for all times. */
  readonly flat = (at: Float64Array, gradient: Float64Array): number => {
    this.rule.levels[0] = this.scale * at[0];
    this.rule.levels[1] = this.scale * at[0] - this.problem.drift;
    const value = ruleValue(this.problem, this.rule, ROUGH, sensitivities);
    gradient[0] = this.scale * (sensitivities[0] + sensitivities[1]);
    return value;
  };

  /** Each breakpoint's variable is the log odds of the remaining time that it leaves. */
  shape(at: Float64Array): Rule {
    const { times, levels } = this.rule;
    const segments = times.length - 1;
    for (let index = 1; index < segments; index++)
      times[index] = 1 - (1 - times[index - 1]) / (1 + Math.exp(-at[segments + index]));
    for (let index = 0; index <= segments; index++)
      levels[index] = this.scale * at[index] - this.problem.drift * times[index];
    return this.rule;
  }

  readonly polygon = (at: Float64Array, gradient: Float64Array): number => {
    const { times } = this.shape(at);
    const segments = times.length - 1;
    const value = ruleValue(this.problem, this.rule, ROUGH, sensitivities);
    gradient[0] = this.scale * sensitivities[0];
    gradient[segments] = this.scale * sensitivities[2 * segments - 1];
    let byLogRemaining = 0;
    for (let index = segments - 1; index > 0; index--) {
      const byBefore = this.scale * sensitivities[2 * index - 1];
      const byAfter = this.scale * sensitivities[2 * index];
      const before = times[index] - times[index - 1];
      gradient[index] = byBefore + byAfter;
      // Bringing a breakpoint forward lifts each of its segments there by that segment's slope.
      const byEarlier =
        (byBefore * (at[index] - at[index - 1])) / before +
        (byAfter * (at[index + 1] - at[index])) / (times[index + 1] - times[index]);
      byLogRemaining += byEarlier * (1 - times[index]);
      gradient[segments + index] = (byLogRemaining * before) / (1 - times[index - 1]);
    }
    return value;
  };

  /**
   * Splits the last segment, bending it as the true boundary bends: like the root of the time left, up to
   * `end`. The shares are those of the best fits to that curve.
   */
  addBreakpoint(at: Float64Array, end: number): void {
    const segments = this.rule.times.length - 1;
    at.copyWithin(segments + 2, segments + 1, 2 * segments);
    at[2 * segments + 1] = Math.log(NEW_SHARE / (1 - NEW_SHARE));
    const [first, last] = [at[segments - 1], at[segments]];
    const bend = Math.max(Math.min(end - last, (last - first) / 2), 0);
    at[segments] = last + NEW_SHARE * (first - last) - 0.24 * bend;
    at[segments + 1] = last + 0.5 * bend;
    at[segments - 1] = first + Math.min(0.15 * bend, -0.2 * at[0] - 0.2 * LEAST_GAP);
    this.rule.times.push(1);
    this.rule.levels.push(0);
  }
}

/** The best rule found, or undefined where exercise before expiry never pays. */
export function bestStrategy(
  problem: PutProblem,
  points: number,
  tolerance: number,
  deadline: Deadline,
): Strategy | undefined {
  const end = logEnd(problem);
  if (end === -Infinity) return undefined;
  const family = new Family(problem);
  let best: Strategy | undefined;
  const keep = (value: number) => {
    if (!(value > (best?.value ?? -Infinity))) return;
    const rule = { times: family.rule.times.slice(), levels: family.rule.levels.slice() };
    best = { value, rule, touchesSpot: point[0] >= -LEAST_GAP };
  };

  // The first guess falls from the end towards the perpetual boundary, after Bjerksund and Stensland (1993).
  const range = end - logPerpetual(problem);
  const fall = problem.deviation * (end < 0 ? 0.5 : 1.1);
  const guess = end - (range > 0 && range < Infinity ? -range * Math.expm1(-fall / range) : fall);
  point[0] = Math.min(family.variableAt(guess), -LEAST_GAP);
  let value = climb(family.flat, point, 1, -LEAST_GAP, tolerance);
  point[1] = point[0];
  family.shape(point);
  keep(value);

  const endVariable = family.variableAt(end);
  for (let segments = 1; segments <= points; segments++) {
    if (segments === 1) {
      const bend = Math.max(Math.min(endVariable - point[0], 2), 0);
      point[1] += 0.5 * bend;
      point[0] -= Math.min(0.3 * bend, -0.3 * point[0]);
    } else family.addBreakpoint(point, endVariable);
    if (segments > 2) deadline.check("Use fewer points");
    value = climb(family.polygon, point, 2 * segments, -LEAST_GAP, tolerance);
    const rule = family.shape(point);
    const fine = segments > 1 ? ruleValue(problem, rule, FINE, sensitivities) : value;
    if (Math.abs(fine - value) <= QUADRATURE_ALARM * value) keep(fine);
  }
  return best;
}
