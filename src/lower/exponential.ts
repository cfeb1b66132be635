/** The Black-Scholes lower bound: the best of an exercise rule, exercise now, and exercise on a fixed date. */
import { intrinsicValue } from "../contracts/contract";
import type { Deadline } from "../numerics/deadline";
import { bestDate, lognormalEuropean, type FixedDate } from "./fixed-date";
import { ruleDates } from "./induction/dates";
import { inducedBound } from "./induction/induction";
import { Timeline } from "./induction/timeline";
import { isDrop, isPlain, volatilityTo, type BlackScholesModel } from "./model";
import { isIrregular, putProblem, reflected, type ExerciseRule } from "./put-problem";
import { bestRule, SEARCH_TOLERANCE } from "./search";

export interface SidedRule extends ExerciseRule {
  /** Whether it is a rule of the reflected problem: the price approaches the further of two boundaries. */
  readonly isReflected: boolean;
}

export interface ExponentialBound {
  readonly value: number;
  readonly european: number;
  /** What earns the value: one of the paper's rules, a rule found by induction, or exercise after this many years. */
  readonly exercise: SidedRule | "induced" | number;
}

/** Below this a rule's two legs cancel to rounding, and the best fixed date is within 1e-7 of the strike. */
export const LEAST_DEVIATION = 2e-7;

export function isRandom({ volatility, contract }: BlackScholesModel): boolean {
  return volatility * Math.sqrt(contract.years) >= LEAST_DEVIATION;
}

/** Whether a European has Black's value. In the drop model it has none, unless there is no volatility. */
export function isLognormal(model: BlackScholesModel): boolean {
  return !isDrop(model) || !isRandom(model);
}

/** For a lognormal model. */
export function bestFixedDate(model: BlackScholesModel): FixedDate {
  const { carry, contract, variances } = model;
  const european = (years: number) => lognormalEuropean(carry, contract, volatilityTo(model, years), years);
  return bestDate(european, carry, contract.years, variances?.knots);
}

function europeanValue(model: BlackScholesModel, deadline: Deadline): number {
  const { carry, contract, volatility } = model;
  const { years } = contract;
  if (isLognormal(model)) return lognormalEuropean(carry, contract, volatility, years);
  const timeline = new Timeline(model);
  return inducedBound(timeline, { dates: ruleDates(timeline, 0, { from: years }), from: years }, deadline);
}

export function exponentialBound(
  model: BlackScholesModel,
  points: number,
  deadline: Deadline,
  tolerance = SEARCH_TOLERANCE,
): ExponentialBound {
  const { carry, contract, volatility } = model;
  const european = europeanValue(model, deadline);
  let value = european;
  let exercise: ExponentialBound["exercise"] = contract.years;
  const consider = (candidate: number, how: ExponentialBound["exercise"]) => {
    if (candidate > value) [value, exercise] = [candidate, how];
  };
  consider(intrinsicValue(contract.type, carry.spot, contract.strike), 0);
  if (contract.years === 0) return { value, european, exercise };

  const considerFixedDate = () => {
    const fixed = bestFixedDate(model);
    consider(fixed.value, fixed.years);
  };
  if (!isRandom(model)) considerFixedDate();
  else if (!isPlain(model)) {
    const timeline = new Timeline(model);
    consider(inducedBound(timeline, { dates: ruleDates(timeline, points) }, deadline), "induced");
    if (isLognormal(model)) considerFixedDate();
  } else {
    const problem = putProblem(carry, contract, volatility);
    const search = (isReflected: boolean) => {
      const best = bestRule(isReflected ? reflected(problem) : problem, points, tolerance, deadline);
      if (best)
        consider(problem.unit * best.value, {
          times: best.rule.times,
          levels: best.rule.levels,
          isReflected,
        });
    };
    search(false);
    if (isIrregular(problem)) {
      search(true);
      considerFixedDate();
    }
  }
  return { value, european, exercise };
}
