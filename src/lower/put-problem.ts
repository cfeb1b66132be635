/**
 * Every option as a put with strike 1 that expires at time 1, driven by a standard Brownian motion W:
 *
 *   ln(S(u)/K) = moneyness + R(u) − Q(u) − deviation²·u/2 + deviation·W(u)
 *
 * where R and Q are the integrated rate and yield. A call is the put with spot and strike, and rate and
 * yield, exchanged (Magdon-Ismail, equation 8); that holds for curves too.
 */
import type { Curve } from "../market/curve";
import { intervalOf } from "../numerics/bisection";
import type { BlackScholesModel } from "./model";

/** An integrated rate: linear between `times`, which run from 0 to 1. */
export interface Schedule {
  readonly times: readonly number[];
  readonly integrals: readonly number[];
}

export interface PutProblem {
  /** The money that a value of 1 stands for. */
  readonly unit: number;
  readonly moneyness: number;
  /** The volatility times the root of the time to expiry. Negative once `reflected`. */
  readonly deviation: number;
  readonly rates: Schedule;
  readonly yields: Schedule;
  /** The mean change of the log price until expiry, in deviations. */
  readonly drift: number;
  /** The put is exercised at expiry when W(1) is below this. */
  readonly strikeLevel: number;
}

/**
 * Exercise when W first falls to the polygon through (`times`, `levels`), or else at expiry if in the
 * money. With a flat rate and yield that is the paper's piecewise exponential boundary (equation 4).
 */
export interface ExerciseRule {
  readonly times: number[];
  readonly levels: number[];
}

/** What is left of the curve after `start`, until `end`. */
function schedule(curve: Curve, start: number, end: number): Schedule {
  const times = [0];
  const integrals = [0];
  const elapsed = curve.integral(start);
  for (const knot of curve.knots) {
    const time = (knot - start) / (end - start);
    if (time <= times[times.length - 1] || time >= 1) continue;
    times.push(time);
    integrals.push(curve.integral(knot) - elapsed);
  }
  times.push(1);
  integrals.push(curve.integral(end) - elapsed);
  return { times, integrals };
}

export function integrated(rates: Schedule): number {
  return rates.integrals[rates.integrals.length - 1];
}

export function integralTo({ times, integrals }: Schedule, time: number): number {
  const piece = intervalOf(times, time);
  const share = (time - times[piece]) / (times[piece + 1] - times[piece]);
  return integrals[piece] + share * (integrals[piece + 1] - integrals[piece]);
}

/** The option of a plain model as it stands `start` years from now, if the price is then `spot`. */
export function putProblem(model: BlackScholesModel, spot = model.carry.spot, start = 0): PutProblem {
  const { carry, contract, volatility } = model;
  const isPut = contract.type === "put";
  const rates = schedule(isPut ? carry.rates : carry.yields, start, contract.years);
  const yields = schedule(isPut ? carry.yields : carry.rates, start, contract.years);
  const moneyness = Math.log(isPut ? spot / contract.strike : contract.strike / spot);
  const deviation = volatility * Math.sqrt(contract.years - start);
  const drift = (integrated(rates) - integrated(yields)) / deviation - deviation / 2;
  const strikeLevel = -moneyness / deviation - drift;
  return { unit: isPut ? contract.strike : spot, moneyness, deviation, rates, yields, drift, strikeLevel };
}

/** W never gets this far. */
const OUT_OF_REACH = 40;

/**
 * The same put, driven by −W, so that a rule exercises when the price rises to its boundary. Paths that stay under
 * the boundary are all exercised at expiry. That can only understate their value.
 */
export function reflected(problem: PutProblem): PutProblem {
  return { ...problem, deviation: -problem.deviation, drift: -problem.drift, strikeLevel: OUT_OF_REACH };
}

/** Under a curve, or when yield < rate < 0 makes two boundaries, exercise need not follow one rising curve. */
export function isIrregular({ rates, yields }: PutProblem): boolean {
  const hasCurve = rates.times.length > 2 || yields.times.length > 2;
  return hasCurve || (integrated(yields) < integrated(rates) && integrated(rates) < 0);
}

/** ln(S/K) on the rule's boundary. */
export function logBoundary(problem: PutProblem, rule: ExerciseRule, time: number): number {
  const { moneyness, deviation, rates, yields } = problem;
  const level = integralTo({ times: rule.times, integrals: rule.levels }, time);
  const growth = integralTo(rates, time) - integralTo(yields, time);
  return moneyness + growth + deviation * (level - (deviation * time) / 2);
}
