/** Whether to exercise today: the payoff now, against the option that cannot be exercised until today is over. */
import { intrinsicValue } from "../contracts/contract";
import type { ExerciseDecision } from "../market/exercise";
import { normalDensity } from "../numerics/normal";
import { gaussLegendre } from "../numerics/quadrature";
import { findRoot } from "../numerics/roots";
import { deepestSpot, nearestSpot } from "./exercise-zone";
import { bestEuropean } from "./hedge";
import { inducePortfolio, type Induction } from "./induction";
import { MatchedPortfolio } from "./matching";
import { poseProblem, type Problem, type ReplicationRequest } from "./problem";
import { LEAST_VOLATILITY } from "./smile-motion";
import { forwardTo, refineStart } from "./timeline";

/** A gain of less than this share of the spot and the strike is rounding. */
const ROUNDING = 1e-13;
/** The price stays within this many deviations until the day is over. */
const REACH = 6;
const QUADRATURE_POINTS = 12;
/** The boundary is sought in steps from the strike, which start at this share of a deviation and grow by this factor. */
const [FIRST_STEP, STEP_GROWTH] = [0.05, 1.3];
const SPOT_TOLERANCE = 1e-7;

/**
 * By today's spot, the value of holding until the problem's start, less the payoff. On one side of the boundary that
 * is the portfolio's, and on the other a forward's. Either is corrected for the paths that cross the boundary.
 */
function gainFromHolding(problem: Problem, { legs, opening, deepLegs }: Induction): (spot: number) => number {
  const { contract, sign, pricer, slices, start } = problem;
  const [today] = slices;
  const near = new MatchedPortfolio(problem, [...legs]);
  const deep = new MatchedPortfolio(problem, [...(deepLegs ?? [])], -sign);
  if (!opening) return (spot) => near.timeValue(today, spot).value;
  const { volatilityToday } = pricer.leg(sign, opening.spot, start, 1);
  const deviation = Math.max(volatilityToday, 0) * Math.sqrt(start.years);
  const { nodes, weights } = gaussLegendre(QUADRATURE_POINTS);

  return (spot) => {
    const forward = forwardTo(start, today, spot);
    const { deepSpot = sign * Infinity } = opening;
    const [portfolio, boundary] =
      sign * (forward - (opening.spot + deepSpot) / 2) > 0 ? [deep, deepSpot] : [near, opening.spot];
    const side = forward < boundary ? 1 : -1;
    const distance =
      side * (Math.log((boundary - start.floor) / (forward - start.floor)) / deviation + deviation / 2);
    let crossed = 0;
    for (let point = 0; distance < REACH && point < nodes.length; point++) {
      const z = side * (distance + ((REACH - distance) * (1 + nodes[point])) / 2);
      const price = start.floor + (forward - start.floor) * Math.exp(deviation * (z - deviation / 2));
      const weight = ((REACH - distance) / 2) * weights[point] * normalDensity(z);
      crossed += weight * portfolio.timeValue(start, price).value;
    }
    if (side === portfolio.outward) return portfolio.timeValue(today, spot).value - start.discount * crossed;
    const promise = start.discount * (sign * (forward - contract.strike) + crossed);
    return promise - sign * (spot - contract.strike);
  };
}

/** The first spot past the strike at which `loss` is positive. `likely` are spots at which it may be. */
function firstLoss(problem: Problem, loss: (spot: number) => number, likely: number[]): number | undefined {
  const { sign, slices, deviation } = problem;
  const money = nearestSpot(slices[0], problem);
  const deepest = deepestSpot(slices[0], problem);
  const trials = [...likely, deepest];
  const first = FIRST_STEP * Math.max(deviation, FIRST_STEP);
  for (let step = first; step < Math.abs(Math.log(deepest / money)); step *= STEP_GROWTH)
    trials.push(money * Math.exp(sign * step));
  if (loss(money) > 0) return money;
  let held = money;
  for (const trial of trials
    .filter((level) => sign * (level - money) > 0 && sign * (level - deepest) <= 0)
    .sort((a, b) => sign * (a - b))) {
    if (loss(trial) > 0) return findRoot(loss, held, trial, SPOT_TOLERANCE * trial);
    held = trial;
  }
  return undefined;
}

function sharpProblem(request: ReplicationRequest): Problem {
  const plain = poseProblem(request, true);
  if (plain.matching === "intersection") return plain;
  return poseProblem({ ...request, times: refineStart(plain.slices, plain.start) }, true);
}

/** `yearsToNextSession` ends just after today's last chance to exercise. At 0, "today" is this instant. */
export function exerciseDecision(request: ReplicationRequest, yearsToNextSession: number): ExerciseDecision {
  const { spot } = request.market.carry;
  const { type, strike, years } = request.contract;
  const intrinsic = intrinsicValue(type, spot, strike);
  if (years <= yearsToNextSession)
    return { verdict: intrinsic > 0 ? "exercise" : "hold", timeValue: 0 - intrinsic, boundary: strike };

  const problem = sharpProblem({ ...request, firstExercise: yearsToNextSession });
  const induction = inducePortfolio(problem);
  const gain = gainFromHolding(problem, induction);
  const { opening } = induction;
  const matched =
    problem.volatility > LEAST_VOLATILITY
      ? gain(spot) + (problem.sign * (spot - strike) - intrinsic)
      : -Infinity;
  const european = bestEuropean(problem).price - intrinsic;
  const timeValue = Math.max(matched, european);
  const rounding = (level: number) => ROUNDING * (level + strike);
  if (problem.start.index === 0) {
    // To wait for an instant costs nothing, so the holder exercises where waiting gains nothing, and longer would lose.
    const isExercised = matched <= rounding(spot) && european < -rounding(spot);
    return {
      verdict: isExercised ? "exercise" : "hold",
      timeValue: isExercised ? 0 : Math.max(timeValue, 0),
      boundary: opening?.spot,
    };
  }
  const likely = opening?.deepSpot === undefined ? [spot] : [spot, (opening.spot + opening.deepSpot) / 2];
  return {
    verdict: timeValue < -rounding(spot) ? "exercise" : "hold",
    timeValue,
    // The search costs twice what the verdict does, and a book asks only for that.
    get boundary() {
      return firstLoss(problem, (level) => -gain(level) - rounding(level), likely);
    },
  };
}
