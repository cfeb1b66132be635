/**
 * The value of an exercise rule, and its derivatives: the recursion of Magdon-Ismail's section 2.2.
 *
 * The density of the paths still alive is carried across each breakpoint on Gauss-Legendre nodes. With two
 * segments this is equation 26, whose 24 bivariate normal integrals then share one set of nodes, and are
 * accurate in relative terms. Cutting the tails off drops only paths, and so only value.
 */
import { gaussLegendre } from "../numerics/quadrature";
import { quickExp } from "../numerics/quick-exp";
import type { PutProblem, Rule } from "./put-problem";
import { MOST_NODES, valueSegment, type Paths } from "./segment";

export const MOST_SEGMENTS = 8;

export interface Precision {
  /** How many standard deviations of the integrand the nodes span. */
  readonly reach: number;
  /** Nodes for each standard deviation of the narrowest Gaussian in the integrand. */
  readonly density: number;
  readonly mostNodes: number;
}

/** Enough to find the best rule. */
export const ROUGH: Precision = { reach: 4.8, density: 1.15, mostNodes: MOST_NODES / 2 };
/** Enough where that rule is a gently rising curve. */
export const COARSE: Precision = { ...ROUGH, reach: 4.4, density: 1 };
/** For the value that is reported. */
export const FINE: Precision = { reach: 6.5, density: 2.1, mostNodes: MOST_NODES };

/** The paths at one breakpoint, and how they came from the one before. */
interface Stage extends Paths {
  readonly weights: Float64Array;
  /** The chance of moving from each earlier node to each of these, by this one's rows. */
  transitions: Float64Array;
  /** The mass that ends at each node but touched the barrier, and that mass times its earlier height. */
  readonly touched: Float64Array;
  readonly touchedHeights: Float64Array;
}

/** A valuation never yields, so one workspace serves them all. */
const stages: Stage[] = Array.from({ length: MOST_SEGMENTS }, () => ({
  count: 1,
  heights: new Float64Array(MOST_NODES),
  masses: new Float64Array(MOST_NODES),
  values: new Float64Array(MOST_NODES),
  weights: new Float64Array(MOST_NODES),
  transitions: new Float64Array(MOST_NODES),
  touched: new Float64Array(MOST_NODES),
  touchedHeights: new Float64Array(MOST_NODES),
}));

/** A Gaussian with this exponent is below 1e-17 of its peak. */
const NEGLIGIBLE_EXPONENT = -40;

/** Places a breakpoint's nodes where paths are both likely and valuable. False if that takes too many. */
function placeNodes(problem: PutProblem, rule: Rule, point: number, precision: Precision): boolean {
  const { times, levels } = rule;
  const { reach, density } = precision;
  const time = times[point];
  const barrier = levels[point];
  let paying = problem.strikeLevel;
  for (let later = point; later < levels.length; later++) paying = Math.max(paying, levels[later]);
  // Above the highest level that pays, the value falls as a Gaussian too.
  const spare = reach * reach - Math.max(paying, 0) ** 2;
  const likely = reach * Math.sqrt(time);
  const high = paying < likely ? paying * time + Math.sqrt(time * (1 - time) * spare) : likely;
  const low = Math.max(barrier, Math.min(paying, 0) * time - likely);
  const stage = stages[point];
  stage.count = 0;
  if (high <= low) return true;

  const before = time - times[point - 1];
  const after = times[point + 1] - time;
  // A barrier that rises into the paths, or falls away from them, leaves a thin layer beside it.
  const steepness = Math.max(
    (barrier - levels[point - 1]) / before,
    (barrier - levels[point + 1]) / after,
    0,
  );
  const layers = low === barrier ? 4 * (high - low) * steepness : 0;
  const count = Math.ceil(3 + density * Math.sqrt((high - low) ** 2 * (1 / before + 1 / after) + layers));
  if (!(count <= precision.mostNodes)) return false;
  const { nodes, weights } = gaussLegendre(count);
  const half = (high - low) / 2;
  stage.count = count;
  for (let node = 0; node < count; node++) {
    stage.heights[node] = low - barrier + half * (1 + nodes[node]);
    stage.weights[node] = half * weights[node];
  }
  return true;
}

/** A Brownian bridge between the heights y and y′ touches the barrier with probability exp(−2yy′/span). */
function carryForward(from: Stage, to: Stage, rise: number, span: number): void {
  if (to.transitions.length < from.count * to.count)
    to.transitions = new Float64Array(2 * from.count * to.count);
  const { heights, masses, count } = from;
  const { transitions } = to;
  const peak = 1 / Math.sqrt(2 * Math.PI * span);
  const curvature = -0.5 / span;
  const negligible = count === 1 ? -Infinity : NEGLIGIBLE_EXPONENT;
  for (let target = 0; target < to.count; target++) {
    const height = to.heights[target];
    const weight = peak * to.weights[target];
    let mass = 0;
    let touched = 0;
    let touchedHeight = 0;
    for (let source = 0; source < count; source++) {
      const y = heights[source];
      const move = height + rise - y;
      const exponent = curvature * move * move;
      const touchExponent = exponent + 4 * curvature * y * height;
      const touching = touchExponent > negligible ? weight * quickExp(touchExponent) : 0;
      const surviving = exponent > negligible ? weight * quickExp(exponent) - touching : 0;
      transitions[target * count + source] = surviving;
      mass += masses[source] * surviving;
      touched += masses[source] * touching;
      touchedHeight += masses[source] * touching * y;
    }
    to.masses[target] = mass;
    to.touched[target] = touched;
    to.touchedHeights[target] = touchedHeight;
  }
}

/** Adds what the survivors of a segment will get later. Raising its barrier loses some of them. */
function carryBack(segment: number, span: number, sensitivities: Float64Array): void {
  const { count, values } = stages[segment];
  const later = stages[segment + 1];
  for (let target = 0; target < later.count; target++) {
    const value = later.values[target];
    for (let source = 0; source < count; source++)
      values[source] += later.transitions[target * count + source] * value;
    sensitivities[2 * segment] -= (2 * later.touched[target] * later.heights[target] * value) / span;
    sensitivities[2 * segment + 1] -= (2 * later.touchedHeights[target] * value) / span;
  }
}

/**
 * The value of a rule whose first level is negative, or −Infinity if it is too jagged to value.
 * `sensitivities` receives the derivatives by each segment's first and last level.
 */
export function ruleValue(
  problem: PutProblem,
  rule: Rule,
  precision: Precision,
  sensitivities: Float64Array,
): number {
  const { times, levels } = rule;
  const segments = times.length - 1;
  stages[0].heights[0] = -levels[0];
  stages[0].masses[0] = 1;
  for (let point = 1; point < segments; point++) {
    if (!placeNodes(problem, rule, point, precision)) return -Infinity;
    carryForward(
      stages[point - 1],
      stages[point],
      levels[point] - levels[point - 1],
      times[point] - times[point - 1],
    );
  }
  for (let segment = segments - 1; segment >= 0; segment--) {
    valueSegment(problem, rule, segment, stages[segment], sensitivities);
    if (segment + 1 < segments) carryBack(segment, times[segment + 1] - times[segment], sensitivities);
  }
  const value = stages[0].values[0];
  return Number.isFinite(value) ? value : -Infinity;
}
