/**
 * How to revalue the bound for its greeks: under the one way of exercise that earns it. At a maximum that changes no
 * first derivative, whereas a fresh search could end on another peak, and a difference would magnify the gap.
 */
import { exponentialBound, type ExponentialBound, type SidedRule } from "./exponential";
import { bestFixedDate } from "./fixed-date";
import { sharpDates } from "./induction/dates";
import { exercises, induceRule, worthToday } from "./induction/induction";
import { Timeline } from "./induction/timeline";
import { isLognormal, isPlain, withCarry, type BlackScholesModel, type RuleSearch } from "./model";
import { putProblem, reflected } from "./put-problem";
import { FINE, ruleValue } from "./rule-value";

interface Revaluation {
  bySpot(): { readonly delta: number; readonly gamma: number };
  /** The value in a model that is moved a little. `redate` moves a date as the model's own were. */
  valueIn(moved: BlackScholesModel, redate?: (years: number) => number): number;
  /** The bump for an input on whose `scale` the value bends. */
  bump(scale: number): number;
}

/** Each bump is this share of the scale on which the value bends. */
const HELD_BUMP = 5e-3;
/** Smaller for an induced rule, so as seldom to move the boundary past the spot. */
const INDUCED_BUMP = 1e-3;
/** For a value that has next to no volatility to give it a scale. */
const LEAST_BUMP = 1e-6;

/** A derivative's error is the root of the value's. */
const HELD_TOLERANCE = 1e-10;
/** The searches for barriers must end closer together than the bumps move them. */
const INDUCED_TOLERANCE = 1e-7;

/** Within this many bending widths of the boundary, the greeks depend on its place more finely than a few segments fix it. */
const BESIDE = 0.15;

function centralDifferences(valueAt: (spot: number) => number, spot: number, move: number) {
  const [down, centre, up] = [spot - move, spot, spot + move].map((moved) => valueAt(moved));
  return { delta: (up - down) / (2 * move), gamma: (up - 2 * centre + down) / (move * move) };
}

/** The value in `moved` of a rule for `model`, whose corners keep their prices and their shares of the life. */
function heldRuleValue(model: BlackScholesModel, rule: SidedRule, moved: BlackScholesModel): number {
  const { times, levels, isReflected } = rule;
  const [from, to] = [model, moved].map((each) =>
    isReflected ? reflected(putProblem(each)) : putProblem(each),
  );
  const held = times.map((time, corner) => {
    const aboveSpot = from.moneyness - to.moneyness + from.deviation * (levels[corner] + from.drift * time);
    return aboveSpot / to.deviation - to.drift * time;
  });
  return to.unit * ruleValue(to, { times, levels: held }, FINE);
}

/** The change of the log price over which the value bends. A strong drift squeezes it to less than the deviation. */
function bendingWidth(model: BlackScholesModel, isReflected = false): number {
  const { deviation, drift } = putProblem(model);
  return deviation > 0 ? Math.min(deviation / (1 + Math.max(isReflected ? -drift : drift, 0)), 1) : 0;
}

/** How far the log price is from the rule's boundary today. */
function distanceToBoundary(model: BlackScholesModel, rule: SidedRule): number {
  return -rule.levels[0] * putProblem(model).deviation;
}

/** Without a rule, exercise is on the best fixed date. */
function heldRule(model: BlackScholesModel, rule?: SidedRule): Revaluation {
  const valueIn = (moved: BlackScholesModel) =>
    rule ? heldRuleValue(model, rule, moved) : bestFixedDate(moved).value;
  const bump = (scale: number) => Math.max(HELD_BUMP * scale, rule ? 0 : LEAST_BUMP);
  const bySpot = () => {
    const { spot } = model.carry;
    const room = rule ? distanceToBoundary(model, rule) / 2 : Infinity;
    const move = model.carry.scale(0) * Math.min(bump(bendingWidth(model, rule?.isReflected)), room);
    return centralDifferences((moved) => valueIn(withCarry(model, { spot: moved })), spot, move);
  };
  return { bySpot, valueIn, bump };
}

/** By induction on one set of dates, which are fine enough to place today's boundary. */
function inducedRule(model: BlackScholesModel, { points, deadline }: RuleSearch): Revaluation {
  const timeline = new Timeline(model);
  const dates = sharpDates(timeline, points);
  const tolerance = INDUCED_TOLERANCE;

  function bySpot() {
    const { spot } = model.carry;
    const move = model.carry.scale(0) * Math.max(INDUCED_BUMP * bendingWidth(model), LEAST_BUMP);
    const levelOf = (price: number) => timeline.today(price).level;
    const reach = Math.abs(levelOf(spot - 2 * move));
    const [today] = induceRule(timeline, { dates, start: { low: -reach, high: reach }, tolerance }, deadline);
    // Gamma jumps at the boundary, so the differences keep to the spot's side of it.
    const isAcross = (price: number) => exercises(today, levelOf(price)) !== exercises(today, levelOf(spot));
    const shift = move * (Number(isAcross(spot - move)) - Number(isAcross(spot + move)));
    const valueAt = (price: number) => worthToday(timeline, today, price);
    const { delta, gamma } = centralDifferences(valueAt, spot + shift, move);
    return { delta: delta - gamma * shift, gamma };
  }

  function valueIn(moved: BlackScholesModel, redate = (years: number) => years) {
    const own = new Timeline(moved);
    return worthToday(own, induceRule(own, { dates: dates.map(redate), tolerance }, deadline)[0]);
  }

  return { bySpot, valueIn, bump: (scale) => INDUCED_BUMP * scale };
}

export function revaluation(model: BlackScholesModel, bound: ExponentialBound, search: RuleSearch) {
  if (bound.exercise === "induced" || !isLognormal(model)) return inducedRule(model, search);
  if (!isPlain(model)) return heldRule(model);
  const best = exponentialBound(model, { ...search, tolerance: HELD_TOLERANCE }).exercise;
  if (typeof best !== "object") return heldRule(model);
  const isBeside = !best.isReflected && distanceToBoundary(model, best) < BESIDE * bendingWidth(model);
  return isBeside ? inducedRule(model, search) : heldRule(model, best);
}
