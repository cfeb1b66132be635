/** The Black-Scholes lower bound: the best of an exercise rule, exercise now, and exercise on a fixed date. */
import { intrinsicValue } from "../contracts/contract";
import { bestFixedDate, lognormalEuropean } from "./fixed-date";
import { inducedBound } from "./induction/induction";
import { isLognormal, isPlain, isRandom, type BlackScholesModel, type RuleSearch } from "./model";
import { isIrregular, putProblem, reflected, type ExerciseRule } from "./put-problem";
import { bestRule } from "./search";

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

export function exponentialBound(model: BlackScholesModel, search: RuleSearch): ExponentialBound {
  const { carry, contract, volatility } = model;
  const european = isLognormal(model)
    ? lognormalEuropean(model, volatility, contract.years)
    : inducedBound(model, { ...search, points: 0 }, contract.years);
  let value = european;
  let exercise: ExponentialBound["exercise"] = contract.years;
  const consider = (candidate: number, how: ExponentialBound["exercise"]) => {
    if (candidate > value) [value, exercise] = [candidate, how];
  };
  consider(intrinsicValue(contract.type, carry.spot, contract.strike), 0);
  if (contract.years === 0) return { value, european, exercise };

  if (isRandom(model) && isPlain(model)) {
    const problem = putProblem(model);
    const considerRule = (isReflected: boolean) => {
      const best = bestRule(isReflected ? reflected(problem) : problem, search);
      if (!best) return;
      const { times, levels } = best.rule;
      consider(problem.unit * best.value, { times, levels, isReflected });
    };
    considerRule(false);
    if (!isIrregular(problem)) return { value, european, exercise };
    considerRule(true);
  } else if (isRandom(model)) consider(inducedBound(model, search), "induced");

  const fixed = isLognormal(model) && bestFixedDate(model);
  if (fixed) consider(fixed.value, fixed.years);
  return { value, european, exercise };
}
