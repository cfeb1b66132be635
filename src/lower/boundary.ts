/**
 * Where to exercise: the rule's own boundary, and its improvement (Magdon-Ismail, section 4), which is the
 * price at which the bound, found afresh at that time, meets the exercise value.
 */
import { AmerboundError } from "../errors";
import { direction } from "../market/contract";
import type { Deadline } from "../numerics/deadline";
import { union } from "../numerics/envelope";
import { exponentialBound, LEAST_DEVIATION, type Model } from "./exponential";
import { logBoundary, putProblem, type PutProblem } from "./put-problem";
import { bestStrategy } from "./search";

/** A price is undefined where the option is not exercised at that time. */
export interface BoundaryPoint {
  readonly years: number;
  readonly spot: number | undefined;
  readonly improved: number | undefined;
}

const INTERVALS = 20;
const TOLERANCE = 1e-9;
const MOST_STEPS = 80;
/** The improved boundary is found to this share of a deviation. */
const ACCURACY = 1e-4;

/** How much the bound exceeds the exercise value, and where its rule starts. */
function probe(problem: PutProblem, points: number, deadline: Deadline) {
  const strategy = bestStrategy(problem, points, TOLERANCE, deadline);
  if (!strategy) return { waits: true, start: -Infinity };
  return {
    waits: strategy.value > -Math.expm1(problem.moneyness),
    start: logBoundary(problem, strategy.rule, 0),
  };
}

/**
 * The highest ln(S/K) of the equivalent put at which the bound is the exercise value. The best rule for a
 * price above it starts near it, and the nearer the closer that price is, so each probe aims the next.
 */
function meetingPoint(
  problemAt: (moneyness: number) => PutProblem,
  points: number,
  deadline: Deadline,
): number | undefined {
  const { deviation, drift } = problemAt(0);
  const accuracy = (ACCURACY * Math.min(deviation, 1)) / (1 + Math.max(drift, 0));
  let exercised = -Infinity;
  let held = 0;
  let moneyness = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    deadline.check("Use fewer points");
    const { waits, start } = probe(problemAt(moneyness), points, deadline);
    if (waits) held = moneyness;
    else exercised = moneyness;
    if (held - exercised <= accuracy) return exercised;
    const aim = exercised === -Infinity ? start - 0.2 * (moneyness - start) : (exercised + held) / 2;
    // No price is low enough: between now and expiry there is always a better time.
    if (aim < Math.log(Number.EPSILON)) return undefined;
    moneyness = aim;
  }
  throw new AmerboundError(
    "output=boundary: the improved boundary was not found. Try other points, or REPLICATE.",
    "solver",
  );
}

export function exerciseBoundary(model: Model, points: number, deadline: Deadline): BoundaryPoint[] {
  const { carry, contract } = model;
  const { strike, years, type } = contract;
  const atExpiry = { years, spot: strike, improved: strike };
  if (years === 0) return [atExpiry];

  const priceAt = (moneyness: number) => strike * Math.exp(-direction(type) * moneyness);
  const { exercise } = exponentialBound(model, points, deadline);
  const rule = typeof exercise === "number" ? undefined : exercise;
  const problem = putProblem(carry, contract, model.volatility);
  // The boundary moves as the root of the time left.
  const even = Array.from({ length: INTERVALS }, (_, index) => 1 - (1 - index / INTERVALS) ** 2);
  const rows = union(even, rule?.times.slice(0, -1) ?? []).map((time) => {
    const start = time * years;
    const volatility = Math.max(model.volatility, (100 * LEAST_DEVIATION) / Math.sqrt(years - start));
    const meeting = meetingPoint(
      (moneyness) => putProblem(carry, contract, volatility, priceAt(moneyness), start),
      points,
      deadline,
    );
    const improved = meeting === undefined ? undefined : priceAt(meeting);
    return { years: start, spot: rule ? priceAt(logBoundary(problem, rule, time)) : improved, improved };
  });
  return [...rows, atExpiry];
}
