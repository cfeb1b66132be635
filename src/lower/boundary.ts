/**
 * Where to exercise: the rule's own boundary, and its improvement (Magdon-Ismail, section 4), which is the
 * price at which the bound, found afresh at that time, meets the exercise value.
 */
import { direction } from "../contracts/contract";
import { blackPrice } from "../market/black";
import { union } from "../numerics/envelope";
import { exponentialBound } from "./exponential";
import { RULE_ROUNDING } from "./family";
import { sharpDates } from "./induction/dates";
import { induceRule } from "./induction/induction";
import { Timeline } from "./induction/timeline";
import {
  isPlain,
  LEAST_DEVIATION,
  termsOf,
  withVolatilities,
  type BlackScholesModel,
  type RuleSearch,
} from "./model";
import { integralTo, logBoundary, putProblem, type PutProblem } from "./put-problem";
import { bestRule } from "./search";

/** A price is undefined where the option is not exercised at that time. */
export interface RuleBoundaryPoint {
  readonly years: number;
  readonly spot: number | undefined;
  readonly improved: number | undefined;
  /** On the point just before an ex-date's fall. The next point has the same time, and is just after it. */
  readonly dividend?: number;
}

const INTERVALS = 20;
const TOLERANCE = 1e-8;
/** After this many probes the rules' hints are given up for bisection. */
const MOST_HINTS = 10;
/** The boundary is bracketed to twice this share of a deviation; within that, the last rule's start places it. */
const NEAR = 5e-3;

/** The induction seeks a boundary within this factor of the strike. */
const FURTHEST = 1000;
/** At this σ√T, the boundary is within about the same share of its limit for no volatility. */
const LEAST_INDUCED_DEVIATION = 1e-4;
/** These give about as many rows as the paper's method has. */
const LEAST_INDUCED_POINTS = 5;

/** The dearest European that expires with the option, or where a forward rate changes. */
function bestEuropean({ moneyness, deviation, rates, yields }: PutProblem): number {
  return [...rates.times, ...yields.times].reduce((best, time) => {
    if (time === 0) return best;
    const [stock, cash] = [moneyness - integralTo(yields, time), -integralTo(rates, time)].map(Math.exp);
    return Math.max(best, blackPrice("put", stock, cash, deviation * Math.sqrt(time)));
  }, 0);
}

/**
 * The highest ln(S/K) of the equivalent put at which the bound is the exercise value. The best rule for a
 * price above it starts near it, and the nearer the closer that price is, so each probe aims the next.
 */
function meetingPoint(problemAt: (moneyness: number) => PutProblem, { points, deadline }: RuleSearch) {
  const { deviation, drift } = problemAt(0);
  const near = (NEAR * Math.min(deviation, 1)) / (1 + Math.max(drift, 0));
  let exercised = -Infinity;
  let held = 0;
  let estimate = 0;
  for (let probe = 0, moneyness = 0; held - exercised > 2 * near; probe++) {
    deadline.check("Use fewer points");
    const problem = problemAt(moneyness);
    const strategy = bestRule(problem, { points, deadline, tolerance: TOLERANCE });
    // Below rounding no price is low enough: there is always a better time before expiry.
    if (!strategy || moneyness < Math.log(Number.EPSILON)) return undefined;
    const start = logBoundary(problem, strategy.rule, 0);
    const payoff = -Math.expm1(moneyness);
    if (Math.max(strategy.value, bestEuropean(problem) - RULE_ROUNDING) > payoff)
      [held, estimate] = [moneyness, start];
    else exercised = moneyness;

    const hint = moneyness - start <= near ? start - near / 2 : start + 0.15 * (moneyness - start);
    if (probe < MOST_HINTS && hint > exercised && hint < held) moneyness = hint;
    else moneyness = exercised > -Infinity ? (exercised + held) / 2 : held - near * 1.5 ** probe;
  }
  return Math.min(Math.max(estimate, exercised), held);
}

/** Where the backward induction exercises, at prices far from today's too. */
function inducedBoundary(model: BlackScholesModel, { points, deadline }: RuleSearch): RuleBoundaryPoint[] {
  const { years, strike } = model.contract;
  const least = LEAST_INDUCED_DEVIATION / Math.sqrt(years);
  const terms = model.volatility < least ? [{ years, volatility: least }] : termsOf(model);
  const timeline = new Timeline(withVolatilities(model, terms));
  const dates = sharpDates(timeline, Math.max(points, LEAST_INDUCED_POINTS));
  const moments = timeline.moments(dates);
  const strikes = moments.map((moment) => timeline.strikeLevel(moment)).filter(Number.isFinite);
  const low = Math.min(...strikes) - Math.log(FURTHEST) / timeline.deviation;
  const stages = induceRule(timeline, { dates, start: { low, high: Math.max(...strikes) } }, deadline);
  return moments.map((moment, index) => {
    const stage = stages.find(({ stop }) => stop.years === moment.years && stop.paid === moment.paid);
    const edge = stage?.exercised && timeline.priceAt(moment, stage.exercised.high);
    const spot = index === moments.length - 1 ? strike : edge;
    const dividend = (moment.falling * moment.stock) / moment.cash;
    return { years: moment.years, spot, improved: spot, ...(dividend > 0 && { dividend }) };
  });
}

export function ruleBoundary(model: BlackScholesModel, search: RuleSearch): RuleBoundaryPoint[] {
  const { strike, years, type } = model.contract;
  const atExpiry = { years, spot: strike, improved: strike };
  if (years === 0) return [atExpiry];
  if (!isPlain(model)) return inducedBoundary(model, search);

  const priceAt = (moneyness: number) => strike * Math.exp(-direction(type) * moneyness);
  const { exercise } = exponentialBound(model, search);
  const rule = typeof exercise !== "object" || exercise.isReflected ? undefined : exercise;
  const problem = putProblem(model);
  // The boundary moves as the root of the time left.
  const even = Array.from({ length: INTERVALS }, (_, index) => 1 - (1 - index / INTERVALS) ** 2);
  const rows = union(even, rule?.times.slice(0, -1) ?? []).map((time) => {
    const start = time * years;
    const volatility = Math.max(model.volatility, (100 * LEAST_DEVIATION) / Math.sqrt(years - start));
    const problemAt = (moneyness: number) => putProblem({ ...model, volatility }, priceAt(moneyness), start);
    const meeting = meetingPoint(problemAt, search);
    const improved = meeting === undefined ? undefined : priceAt(meeting);
    return { years: start, spot: rule ? priceAt(logBoundary(problem, rule, time)) : improved, improved };
  });
  return [...rows, atExpiry];
}
