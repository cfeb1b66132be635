/**
 * The bound's sensitivities, by central differences under the one way of exercise that earns it. At a maximum that
 * changes no first derivative, whereas a fresh search could end on another peak, and a difference would magnify the gap.
 */
import { Carry } from "../market/carry";
import { direction } from "../market/contract";
import { DAYS_A_YEAR } from "../market/day-count";
import type { Deadline } from "../numerics/deadline";
import { exponentialBound, type Model, type Strategy } from "./exponential";
import { bestLognormalEuropean } from "./fixed-date";
import { putProblem, reflected, type PutProblem } from "./put-problem";
import { FINE, MOST_SEGMENTS, ruleValue } from "./rule-value";

/** Vega and rho are per percentage point, and theta per calendar day. */
export type Greeks = Readonly<Record<"value" | "delta" | "gamma" | "vega" | "rho" | "theta", number>>;

/** A derivative's error is the root of the value's. */
const TIGHT_TOLERANCE = 1e-10;

/** Each bump is this share of the scale on which the value bends. */
const BUMP = 5e-3;
/** For a fixed date, which may have no volatility to give a scale. */
const LEAST_BUMP = 1e-6;

function problemOf({ carry, contract, volatility }: Model, isReflected = false): PutProblem {
  const problem = putProblem(carry, contract, volatility);
  return isReflected ? reflected(problem) : problem;
}

/** The value in `moved` of a rule for `model`, whose corners keep their prices and their shares of the life. */
function heldRuleValue(model: Model, { times, levels, isReflected }: Strategy, moved: Model): number {
  const [from, to] = [problemOf(model, isReflected), problemOf(moved, isReflected)];
  const held = times.map((time, corner) => {
    const aboveSpot = from.moneyness - to.moneyness + from.deviation * (levels[corner] + from.drift * time);
    return aboveSpot / to.deviation - to.drift * time;
  });
  return to.unit * ruleValue(to, { times, levels: held }, FINE, new Float64Array(2 * MOST_SEGMENTS));
}

export function exponentialGreeks(model: Model, points: number, deadline: Deadline): Greeks {
  const { carry, contract, volatility } = model;
  const { spot, rates, yields } = carry;
  const { years } = contract;
  const { value, exercise } = exponentialBound(model, points, deadline);
  if (exercise === 0)
    return { value, delta: value > 0 ? direction(contract.type) : 0, gamma: 0, vega: 0, rho: 0, theta: 0 };

  const best = exponentialBound(model, points, deadline, TIGHT_TOLERANCE).exercise;
  const rule = typeof best === "number" ? undefined : best;
  const valueWith = (change: Partial<Model>) => {
    const moved = { ...model, ...change };
    return rule
      ? heldRuleValue(model, rule, moved)
      : bestLognormalEuropean(moved.carry, moved.contract, moved.volatility).value;
  };
  const slope = (change: (by: number) => Partial<Model>, up: number, down = up) =>
    (valueWith(change(up)) - valueWith(change(-down))) / (up + down);
  const bump = (scale: number) => Math.max(BUMP * scale, rule ? 0 : LEAST_BUMP);

  // A strong drift away from the boundary squeezes the value into a layer narrower than the deviation.
  const { deviation, drift } = problemOf(model);
  const width =
    deviation > 0 ? Math.min(deviation / (1 + Math.max(rule?.isReflected ? -drift : drift, 0)), 1) : 0;
  const move = spot * Math.min(bump(width), rule ? (-rule.levels[0] * deviation) / 2 : Infinity);
  const [down, centre, up] = [spot - move, spot, spot + move].map((moved) =>
    valueWith({ carry: new Carry(moved, rates, yields) }),
  );
  const byVolatility = bump(volatility);
  const byRate = bump(Math.min(deviation, 1) / Math.max(years, 1));
  return {
    value,
    delta: (up - down) / (2 * move),
    gamma: (up - 2 * centre + down) / (move * move),
    vega:
      slope((by) => ({ volatility: volatility + by }), byVolatility, Math.min(byVolatility, volatility)) /
      100,
    rho: slope((by) => ({ carry: new Carry(spot, rates.shifted(by), yields) }), byRate) / 100,
    theta: slope((by) => ({ contract: { ...contract, years: years - by } }), BUMP * years) / DAYS_A_YEAR,
  };
}
