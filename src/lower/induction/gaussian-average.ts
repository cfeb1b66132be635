/**
 * A function's average after a Brownian step, by Gauss-Legendre quadrature on panels.
 *
 * A panel is sampled when a step first reaches it, so a step of a second costs no more than the places that it is
 * taken from. One on which the function is not nearly a polynomial is halved.
 */
import type { Deadline } from "../../numerics/deadline";
import { gaussLegendre, legendre } from "../../numerics/quadrature";
import { quickExp } from "../../numerics/quick-exp";
import type { LevelRange } from "./ranges";

const NODES = 16;
/** In standard deviations of the step. The nodes integrate a Gaussian over this width to 1e-10. */
const WIDEST = 8;
/** Beyond this many standard deviations the Gaussian is under 1e-12 of its peak. */
export const GAUSSIAN_REACH = 7.5;
const NEGLIGIBLE_EXPONENT = -(GAUSSIAN_REACH ** 2) / 2;

const { nodes, weights } = gaussLegendre(NODES);

/** The weights that give a function's coefficient of one Legendre polynomial. */
function coefficientWeights(degree: number): Float64Array {
  return nodes.map((x, node) => (degree + 0.5) * weights[node] * legendre(degree, x).value);
}

const [LAST_EVEN, LAST_ODD] = [coefficientWeights(NODES - 2), coefficientWeights(NODES - 1)];

interface Integrand {
  at(level: number): number;
  /** It is smooth between these. */
  readonly kinks: readonly number[];
  /** Within `likely`, a panel's last Legendre coefficients are at most this. */
  readonly tolerance: number;
  readonly likely: LevelRange;
}

/** Equal panels between two kinks. Each holds, for its nodes in turn, the level and the weighted value. */
interface Stretch {
  readonly from: number;
  readonly width: number;
  readonly count: number;
  readonly panels: Map<number, number[]>;
}

export class GaussianAverage {
  /** The derivatives of the last result by the barrier's first and last level. */
  byStart = 0;
  byEnd = 0;
  private readonly root: number;
  private readonly stretches: Stretch[] = [];

  /** The function counts as 0 outside `low` to `high`. `span` is the step's variance. */
  constructor(
    private readonly integrand: Integrand,
    low: number,
    high: number,
    private readonly span: number,
    private readonly deadline: Deadline,
  ) {
    this.root = Math.sqrt(span);
    let from = low;
    for (const to of [...integrand.kinks.filter((kink) => kink < high).sort((a, b) => a - b), high]) {
      if (!(to > from)) continue;
      const count = Math.ceil((to - from) / (WIDEST * this.root));
      this.stretches.push({ from, width: (to - from) / count, count, panels: new Map() });
      from = to;
    }
  }

  /** From `level`, over the paths that stay above a straight barrier from `start` to `end`, which is at most `low`. */
  from(level: number, start = -Infinity, end = -Infinity): number {
    const { span } = this;
    const reach = GAUSSIAN_REACH * this.root;
    const curvature = -0.5 / span;
    // A Brownian bridge between the heights y and y′ touches the barrier with probability exp(−2yy′/span).
    const decay = (-2 * (level - start)) / span;
    let sum = 0;
    let touched = 0;
    let touchedHeights = 0;
    for (const stretch of this.stretches) {
      const first = Math.max(Math.floor((level - reach - stretch.from) / stretch.width), 0);
      const last = Math.min((level + reach - stretch.from) / stretch.width, stretch.count - 1);
      for (let index = first; index <= last; index++) {
        const panel = stretch.panels.get(index) ?? this.addPanel(stretch, index);
        for (let node = 0; node < panel.length; node += 2) {
          const move = panel[node] - level;
          const exponent = curvature * move * move;
          if (exponent < NEGLIGIBLE_EXPONENT) continue;
          sum += panel[node + 1] * quickExp(exponent);
          const height = panel[node] - end;
          const touching = exponent + decay * height;
          if (touching < NEGLIGIBLE_EXPONENT) continue;
          const lost = panel[node + 1] * quickExp(touching);
          touched += lost;
          touchedHeights += lost * height;
        }
      }
    }
    const peak = 1 / Math.sqrt(2 * Math.PI * span);
    this.byStart = (-2 * peak * touchedHeights) / span;
    this.byEnd = peak * touched * decay;
    return peak * (sum - touched);
  }

  private addPanel({ from, width, panels }: Stretch, index: number): number[] {
    this.deadline.check("Use fewer points");
    const panel: number[] = [];
    this.sample(from + (index + 0.5) * width, width / 2, panel);
    panels.set(index, panel);
    return panel;
  }

  private sample(middle: number, half: number, into: number[]): void {
    const { integrand } = this;
    const size = into.length;
    let even = 0;
    let odd = 0;
    for (let node = 0; node < NODES; node++) {
      const level = middle + half * nodes[node];
      const value = integrand.at(level);
      into.push(level, half * weights[node] * value);
      even += LAST_EVEN[node] * value;
      odd += LAST_ODD[node] * value;
    }
    // A narrow panel has little of any step's weight.
    const error = (Math.abs(even) + Math.abs(odd)) * Math.min(half / this.root, 1);
    const isLikely = middle + half > integrand.likely.low && middle - half < integrand.likely.high;
    if (!(isLikely && error > integrand.tolerance)) return;
    into.length = size;
    this.sample(middle - half / 2, half / 2, into);
    this.sample(middle + half / 2, half / 2, into);
  }
}
