/** The Black-Scholes lower bound: the best of an exercise rule, exercise now, and exercise on a fixed date. */
import { AmerboundError, brief } from "../errors";
import type { Carry, CashDividend } from "../market/carry";
import { intrinsicValue, type Contract } from "../market/contract";
import type { Market } from "../market/market";
import type { Deadline } from "../numerics/deadline";
import { bestLognormalEuropean, lognormalEuropean } from "./fixed-date";
import { isIrregular, putProblem, reflected, type Rule } from "./put-problem";
import { bestStrategy, TOLERANCE } from "./search";

/** An option in the Black-Scholes model, with known rates and yields and no cash dividend. */
export interface Model {
  readonly carry: Carry;
  readonly contract: Contract;
  readonly volatility: number;
}

export interface Strategy extends Rule {
  /** Whether it is a rule of the reflected problem: the price approaches the further of two boundaries. */
  readonly isReflected: boolean;
}

export interface ExponentialBound {
  readonly value: number;
  readonly european: number;
  /** What earns the value: a rule, or else exercise after this many years. */
  readonly exercise: Strategy | number;
}

/** Below this a rule's two legs cancel to rounding, and the best fixed date is within 1e-7 of the strike. */
export const LEAST_DEVIATION = 2e-7;

export function refuseCashDividends(dividends: readonly CashDividend[], { years }: Contract): void {
  const paid = dividends.find((dividend) => dividend.years <= years);
  if (!paid) return;
  throw new AmerboundError(
    `dividends: the exponential bound cannot take cash dividends, and one goes ex in ${brief(paid.years)} years, before expiry. Use "bound=modelfree", a yield, or REPLICATE.`,
  );
}

export function blackScholesModel(market: Market, contract: Contract): Model {
  refuseCashDividends(market.carry.dividends, contract);
  const carry = market.carry.until(contract.years);
  return { carry, contract, volatility: market.surface().smile(contract.years).volatility(contract.strike) };
}

export function exponentialBound(
  model: Model,
  points: number,
  deadline: Deadline,
  tolerance = TOLERANCE,
): ExponentialBound {
  const { carry, contract, volatility } = model;
  const european = lognormalEuropean(carry, contract, volatility, contract.years);
  let value = european;
  let exercise: Strategy | number = contract.years;
  const consider = (candidate: number, how: Strategy | number) => {
    if (candidate > value) [value, exercise] = [candidate, how];
  };
  consider(intrinsicValue(contract.type, carry.spot, contract.strike), 0);
  if (contract.years === 0) return { value, european, exercise };

  const problem = putProblem(carry, contract, volatility);
  const isRandom = problem.deviation >= LEAST_DEVIATION;
  const search = (isReflected: boolean) => {
    const best = bestStrategy(isReflected ? reflected(problem) : problem, points, tolerance, deadline);
    if (best)
      consider(problem.unit * best.value, { times: best.rule.times, levels: best.rule.levels, isReflected });
  };
  if (isRandom) search(false);
  if (isRandom && isIrregular(problem)) search(true);
  if (!isRandom || isIrregular(problem)) {
    const fixed = bestLognormalEuropean(carry, contract, volatility);
    consider(fixed.value, fixed.years);
  }
  return { value, european, exercise };
}
