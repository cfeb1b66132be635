/**
 * The value of an exercise rule, and its derivatives: the recursion of Magdon-Ismail's section 2.2.
 *
 * The density of the paths still alive is carried across each breakpoint on Gauss-Legendre nodes. With two
 * segments this is equation 26, whose 24 bivariate normal integrals then share one set of nodes, and are
 * accurate in relative terms. Cutting the tails off drops only paths, and so only value.
 */
import { gaussLegendre } from "../numerics/quadrature";
import { addLeg, MOST_NODES, MOST_SEGMENTS, nodesOf, ruleKernel } from "./kernel";
import type { PutProblem, ExerciseRule } from "./put-problem";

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

/** Places a breakpoint's nodes where paths are both likely and valuable. Returns how many, or −1 if too many. */
function placeNodes(problem: PutProblem, rule: ExerciseRule, point: number, precision: Precision): number {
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
  if (high <= low) return 0;

  const before = time - times[point - 1];
  const after = times[point + 1] - time;
  // A barrier that rises into the paths, or falls away from them, leaves a thin layer beside it.
  const rising = (barrier - levels[point - 1]) / before;
  const steepness = Math.max(rising, (barrier - levels[point + 1]) / after, 0);
  const layers = low === barrier ? 4 * (high - low) * steepness : 0;
  const count = Math.ceil(3 + density * Math.sqrt((high - low) ** 2 * (1 / before + 1 / after) + layers));
  if (!(count <= precision.mostNodes)) return -1;
  const { nodes, weights } = gaussLegendre(count);
  const half = (high - low) / 2;
  const stage = nodesOf(point);
  for (let node = 0; node < count; node++) {
    stage.heights[node] = low - barrier + half * (1 + nodes[node]);
    stage.weights[node] = half * weights[node];
  }
  return count;
}

/** The derivatives of the last `ruleValue` by each segment's first and last level. */
export const sensitivities = new Float64Array(2 * MOST_SEGMENTS);

/** The value of a rule whose first level is negative, or −Infinity if it is too jagged to value. */
export function ruleValue(problem: PutProblem, rule: ExerciseRule, precision: Precision): number {
  const { times, levels } = rule;
  const segments = times.length - 1;
  const { deviation } = problem;
  const kernel = ruleKernel();
  kernel.startAt(-levels[0]);
  for (let point = 1; point < segments; point++) {
    const count = placeNodes(problem, rule, point, precision);
    if (count < 0) return -Infinity;
    kernel.carryForward(point, count, levels[point] - levels[point - 1], times[point] - times[point - 1]);
  }
  for (let segment = segments - 1; segment >= 0; segment--) {
    const start = times[segment];
    const span = times[segment + 1] - start;
    const isLast = segment + 1 === segments;
    const room = isLast ? problem.strikeLevel - levels[segments] : 0;
    const logStock = problem.moneyness + deviation * (levels[segment] - (deviation * start) / 2);
    kernel.beginSegment(segment, span, levels[segment + 1] - levels[segment], room);
    addLeg(start, span, 1, 0, 0, problem.rates);
    addLeg(start, span, -1, logStock, deviation, problem.yields);
    if (!isLast) kernel.carryBack();
    sensitivities[2 * segment] = kernel.byStart();
    sensitivities[2 * segment + 1] = kernel.byEnd();
  }
  const value = kernel.valueAtStart();
  return Number.isFinite(value) ? value : -Infinity;
}
