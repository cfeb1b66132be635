/**
 * Revalues under the one way of exercise that earns the bound. At a maximum that changes no first derivative, whereas
 * a fresh search could end on another peak, and a difference would magnify the gap.
 */
import { bestFixedDate, type SidedRule } from "../exponential";
import { MOST_SEGMENTS } from "../kernel";
import type { BlackScholesModel } from "../model";
import { putProblem, reflected, type PutProblem } from "../put-problem";
import { FINE, ruleValue } from "../rule-value";
import { atSpot, centralDifferences, LEAST_BUMP, type Revaluation } from "./bumps";

/** Each bump is this share of the scale on which the value bends. */
const BUMP = 5e-3;

function problemOf({ carry, contract, volatility }: BlackScholesModel, isReflected = false): PutProblem {
  const problem = putProblem(carry, contract, volatility);
  return isReflected ? reflected(problem) : problem;
}

/** The value in `moved` of a rule for `model`, whose corners keep their prices and their shares of the life. */
function heldRuleValue(
  model: BlackScholesModel,
  { times, levels, isReflected }: SidedRule,
  moved: BlackScholesModel,
): number {
  const [from, to] = [problemOf(model, isReflected), problemOf(moved, isReflected)];
  const held = times.map((time, corner) => {
    const aboveSpot = from.moneyness - to.moneyness + from.deviation * (levels[corner] + from.drift * time);
    return aboveSpot / to.deviation - to.drift * time;
  });
  return to.unit * ruleValue(to, { times, levels: held }, FINE, new Float64Array(2 * MOST_SEGMENTS));
}

/** The change of the log price over which the value bends. A strong drift squeezes it to less than the deviation. */
export function bendingWidth(model: BlackScholesModel, isReflected = false): number {
  const { deviation, drift } = problemOf(model);
  return deviation > 0 ? Math.min(deviation / (1 + Math.max(isReflected ? -drift : drift, 0)), 1) : 0;
}

/** How far the log price is from the rule's boundary today. */
export function distanceToBoundary(model: BlackScholesModel, rule: SidedRule): number {
  return -rule.levels[0] * problemOf(model).deviation;
}

/** Without a rule, exercise is on the best fixed date. */
export function heldRule(model: BlackScholesModel, rule: SidedRule | undefined): Revaluation {
  const valueIn = (moved: BlackScholesModel) =>
    rule ? heldRuleValue(model, rule, moved) : bestFixedDate(moved).value;
  const bump = (scale: number) => Math.max(BUMP * scale, rule ? 0 : LEAST_BUMP);
  const bySpot = () => {
    const { spot } = model.carry;
    const room = rule ? distanceToBoundary(model, rule) / 2 : Infinity;
    const move = model.carry.scale(0) * Math.min(bump(bendingWidth(model, rule?.isReflected)), room);
    return centralDifferences((moved) => valueIn(atSpot(model, moved)), spot, move);
  };
  return { bySpot, valueIn, bump };
}
