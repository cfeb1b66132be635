/**
 * The exercise rules with a given number of segments, as a function of free variables (compare Magdon-Ismail's
 * equations 32 to 37). The paper lets the boundary jump at a breakpoint. Ours does not, since the best fit of
 * straight segments to a convex curve is continuous, and that saves a third of the variables.
 *
 * M segments have M + 1 heights, then for each breakpoint the log odds of the remaining time that it leaves.
 */
import type { Deadline } from "../numerics/deadline";
import { maximiseInTrustRegion, MOST_VARIABLES, type Objective } from "../numerics/trust-region";
import { isIrregular, type PutProblem, type ExerciseRule } from "./put-problem";
import { COARSE, FINE, ROUGH, ruleValue, sensitivities, type Precision } from "./rule-value";

/** A boundary by its corners. A height is the log price above the spot, scaled so that 1 is a large change. */
export interface Outline {
  readonly times: readonly number[];
  readonly heights: readonly number[];
}

export interface ValuedRule extends Outline {
  /** −Infinity where it could not be valued. */
  readonly value: number;
  readonly rule: ExerciseRule;
}

/** The boundary starts at least this far below the spot. Exercise now stands in for anything closer. */
const HIGHEST_START = -1e-3;

/** A rule whose rough and fine values differ by more than this share is not trusted. */
const QUADRATURE_ALARM = 1e-3;

/** A value is lowered by this share of the strike, and this share of itself, so that errors do not raise it. */
export const RULE_ROUNDING = 1e-13;
const QUADRATURE_ERROR = 1e-9;

/** A search for gains smaller than this share needs the fine nodes throughout. */
const ROUGH_NOISE = 1e-9;

const point = new Float64Array(MOST_VARIABLES);

/** Every rule gives a bound, so a search that stops early loses tightness and nothing else. */
function maximise(objective: Objective, size: number, tolerance: number): number {
  // With the start at its highest, the other variables have only a small lever on the value.
  const atCap = -HIGHEST_START * tolerance;
  return maximiseInTrustRegion(objective, point, size, HIGHEST_START, tolerance, atCap).value;
}

export class RuleFamily {
  /** A height of 1 in deviations: less where a strong drift pins the boundary. */
  private readonly scale: number;
  /** The nodes that the search uses. */
  private readonly precision: Precision;
  private rule: ExerciseRule = { times: [], levels: [] };

  constructor(
    private readonly problem: PutProblem,
    private readonly tolerance: number,
    private readonly deadline: Deadline,
  ) {
    this.scale = 1 / (1 + Math.max(problem.drift, 0) / 2);
    const usual = isIrregular(problem) ? ROUGH : COARSE;
    this.precision = tolerance < ROUGH_NOISE ? FINE : usual;
  }

  /** The height of the price with this ln(S/K). */
  heightOf(logPrice: number): number {
    return (logPrice - this.problem.moneyness) / (this.problem.deviation * this.scale);
  }

  /** The best 0-point rule, which has one height for all times. */
  bestFlat(guess: number): ValuedRule {
    this.rule = { times: [0, 1], levels: [NaN, NaN] };
    point[0] = Math.min(guess, HIGHEST_START);
    maximise(this.flat, 1, this.tolerance);
    point[1] = point[0];
    return this.candidate();
  }

  /** The best rule near `guess` with as many segments. */
  bestPolygon({ times, heights }: Outline): ValuedRule {
    const segments = times.length - 1;
    this.rule = { times: times.slice(), levels: heights.slice() };
    for (let index = 0; index <= segments; index++) point[index] = heights[index];
    for (let index = 1; index < segments; index++)
      point[segments + index] = Math.log((1 - times[index]) / (times[index] - times[index - 1]));
    point[0] = Math.min(point[0], HIGHEST_START);
    // More segments leave less to gain, so the search must be finer.
    const tolerance = this.tolerance * Math.min((2 / segments) ** 3, 1);
    const rough = maximise(this.polygon, 2 * segments, tolerance);
    const found = this.candidate();
    const isTrusted = Math.abs(found.value - rough) <= QUADRATURE_ALARM * rough + 2 * RULE_ROUNDING;
    return isTrusted ? found : { ...found, value: -Infinity };
  }

  private candidate(): ValuedRule {
    const { problem, rule } = this;
    this.shape(point);
    const heights = rule.times.map((_, index) => point[index]);
    // Paths are placed by their height above the barrier, so a distant barrier costs digits.
    const rounding = RULE_ROUNDING - Number.EPSILON * Math.min(...rule.levels);
    const value = ruleValue(problem, rule, FINE) * (1 - QUADRATURE_ERROR) - rounding;
    return { value, rule, times: rule.times, heights };
  }

  private shape(at: Float64Array): void {
    const { times, levels } = this.rule;
    const segments = times.length - 1;
    for (let index = 1; index < segments; index++)
      times[index] = 1 - (1 - times[index - 1]) / (1 + Math.exp(-at[segments + index]));
    for (let index = 0; index <= segments; index++)
      levels[index] = this.scale * at[index] - this.problem.drift * times[index];
  }

  private readonly flat = (at: Float64Array, gradient: Float64Array): number => {
    at[1] = at[0];
    const value = this.polygon(at, gradient);
    gradient[0] += gradient[1];
    return value;
  };

  private readonly polygon = (at: Float64Array, gradient: Float64Array): number => {
    this.shape(at);
    const { times } = this.rule;
    const segments = times.length - 1;
    if (segments > 2) this.deadline.check("Use fewer points");
    const value = ruleValue(this.problem, this.rule, this.precision);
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
}
