/** The bound's sensitivities, by central differences. */
import { Carry } from "../market/carry";
import { direction } from "../market/contract";
import { DAYS_A_YEAR } from "../market/day-count";
import type { Deadline } from "../numerics/deadline";
import { exponentialBound, type Model } from "./exponential";
import { putProblem, type Rule } from "./put-problem";
import { FINE, MOST_SEGMENTS, ruleValue } from "./rule-value";

/** Vega and rho are per percentage point, and theta per calendar day. */
export type Greeks = Readonly<Record<"value" | "delta" | "gamma" | "vega" | "rho" | "theta", number>>;

/** A difference magnifies what the search leaves undone. */
const TIGHT_TOLERANCE = 1e-10;

/** Each bump is this share of the scale on which the value bends. */
const BUMP = 5e-3;
const LEAST_BUMP = 1e-6;

/** The value from another spot of the rule that keeps its prices. */
function heldRuleValue({ carry, contract, volatility }: Model, rule: Rule, spot: number): number {
  const problem = putProblem(carry, contract, volatility, spot);
  const shift = (problem.moneyness - putProblem(carry, contract, volatility).moneyness) / problem.deviation;
  const moved = { times: rule.times, levels: rule.levels.map((level) => level - shift) };
  return problem.unit * ruleValue(problem, moved, FINE, new Float64Array(2 * MOST_SEGMENTS));
}

export function exponentialGreeks(model: Model, points: number, deadline: Deadline): Greeks {
  const { carry, contract, volatility } = model;
  const { spot, rates, yields } = carry;
  const { years } = contract;
  const { value, exercise } = exponentialBound(model, points, deadline);
  if (exercise === 0)
    return { value, delta: value > 0 ? direction(contract.type) : 0, gamma: 0, vega: 0, rho: 0, theta: 0 };

  const boundWith = (change: Partial<Model>) =>
    exponentialBound({ ...model, ...change }, points, deadline, TIGHT_TOLERANCE);
  const slope = (change: (by: number) => Partial<Model>, up: number, down = up) =>
    (boundWith(change(up)).value - boundWith(change(-down)).value) / (up + down);

  // A strong drift away from the boundary squeezes the value into a layer narrower than the deviation.
  const { deviation, drift } = putProblem(carry, contract, volatility);
  const width = deviation > 0 ? Math.min(deviation / (1 + Math.max(drift, 0)), 1) : 0;

  // Gamma would magnify any change between two rules that are nearly as good, so the spot moves under one.
  const rule = boundWith({}).exercise;
  const isFixedDate = typeof rule === "number";
  const move =
    spot *
    (isFixedDate
      ? Math.max(BUMP * width, LEAST_BUMP)
      : Math.min(BUMP * width, (-rule.levels[0] * deviation) / 2));
  const [down, centre, up] = [spot - move, spot, spot + move].map((moved) =>
    isFixedDate
      ? boundWith({ carry: new Carry(moved, rates, yields) }).value
      : heldRuleValue(model, rule, moved),
  );
  const volatilityBump = Math.max(BUMP * volatility, LEAST_BUMP);
  const rateBump = Math.max((BUMP * width) / Math.max(years, 1), LEAST_BUMP);
  return {
    value,
    delta: (up - down) / (2 * move),
    gamma: (up - 2 * centre + down) / (move * move),
    vega:
      slope((by) => ({ volatility: volatility + by }), volatilityBump, Math.min(volatilityBump, volatility)) /
      100,
    rho: slope((by) => ({ carry: new Carry(spot, rates.shifted(by), yields) }), rateBump) / 100,
    theta: slope((by) => ({ contract: { ...contract, years: years - by } }), BUMP * years) / DAYS_A_YEAR,
  };
}
