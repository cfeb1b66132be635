/** Whether to exercise today: the payoff now, against the option that cannot be exercised until today is over. */
import { direction, intrinsicValue } from "../contracts/contract";
import type { ExerciseDecision } from "../market/exercise";
import { normalDensity } from "../numerics/normal";
import { gaussLegendre } from "../numerics/quadrature";
import { findRoot } from "../numerics/roots";
import { deepestSpot, lowestSpot } from "./exercise-zone";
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
 * is the portfolio's, and on the other a forward's. Either is mended by the paths that end on the other side.
 */
function gainFromHolding(problem: Problem, { legs, opening, deepLegs }: Induction): (spot: number) => number {
  const {
    contract,
    pricer,
    slices: [today],
    start,
  } = problem;
  const sign = direction(contract.type);
  const near = new MatchedPortfolio(pricer, contract, sign, [...legs]);
  const deep = new MatchedPortfolio(pricer, contract, -sign, [...(deepLegs ?? [])]);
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
      crossed +=
        ((REACH - distance) / 2) *
        weights[point] *
        normalDensity(z) *
        portfolio.timeValue(start, price).value;
    }
    if (side === portfolio.outward) return portfolio.timeValue(today, spot).value - start.discount * crossed;
    const promise = start.discount * (sign * (forward - contract.strike) + crossed);
    return promise - sign * (spot - contract.strike);
  };
}

/** The first spot past the strike at which `loss` is positive. `likely` are spots at which it may be. */
function firstLoss(
  problem: Problem,
  loss: (spot: number) => number,
  likely: readonly number[],
): number | undefined {
  const {
    contract,
    slices: [today],
    spot,
    volatility,
  } = problem;
  const sign = direction(contract.type);
  const money = Math.max(contract.strike, lowestSpot(today, contract, spot));
  const deepest = deepestSpot(today, contract, spot);
  const trials = [...likely, deepest];
  const first = FIRST_STEP * Math.max(volatility * Math.sqrt(contract.years), FIRST_STEP);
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
  const carry = request.market.carry.until(request.contract.years);
  const plain = poseProblem(request, carry, true);
  if (plain.matching === "intersection") return plain;
  return poseProblem({ ...request, times: refineStart(plain.slices, plain.start) }, carry, true);
}

/** `yearsToNextSession` ends just after today's last chance to exercise. At 0, "today" is this instant. */
export function exerciseDecision(given: ReplicationRequest, yearsToNextSession: number): ExerciseDecision {
  const {
    contract,
    market: {
      carry: { spot },
    },
  } = given;
  const { type, strike } = contract;
  const intrinsic = intrinsicValue(type, spot, strike);
  if (contract.years <= yearsToNextSession)
    return { verdict: intrinsic > 0 ? "exercise" : "hold", timeValue: 0 - intrinsic, boundary: strike };

  const request = { ...given, firstExercise: yearsToNextSession };
  const problem = sharpProblem(request);
  const induction = inducePortfolio(problem, request.deadline);
  const gain = gainFromHolding(problem, induction);
  const { opening } = induction;
  const matched =
    problem.volatility > LEAST_VOLATILITY
      ? gain(spot) + (direction(type) * (spot - strike) - intrinsic)
      : -Infinity;
  const european = bestEuropean(problem, request).price - intrinsic;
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
