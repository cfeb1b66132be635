import { indexAtOrBelow } from "../numerics/bisection";
import { Sum, type ProgrammeBuilder } from "../numerics/lp/programme";

/** A cell is narrow below this share of the widest among its neighbours, two on each side. */
const NARROW = 0.05;

/** Variables cannot be negative, so a slope is stored with this added. No slope exceeds the total mass, at most 2. */
const SLOPE_OFFSET = 3;

/** Calls `visit` with the weights by which a function on `nodes` is interpolated at `x`. */
export function interpolate(
  nodes: readonly number[],
  x: number,
  visit: (node: number, weight: number) => void,
): void {
  const below = indexAtOrBelow(nodes, x);
  const share = below === nodes.length - 1 ? 0 : (x - nodes[below]) / (nodes[below + 1] - nodes[below]);
  visit(below, 1 - share);
  if (share > 0) visit(below + 1, share);
}

/**
 * An unknown curve of option prices: straight between its nodes, and never negative.
 *
 * Strikes of different expiries can almost coincide. The slope between two such nodes, as a difference of values,
 * would cost the solver most of its digits, so there the slope itself is the variable.
 */
export class VariableCurve {
  readonly values: Sum[] = [];
  private readonly slopes: Sum[] = [];

  /** `guess` is 0 where the curve is known to be 0. */
  constructor(
    builder: ProgrammeBuilder,
    date: number,
    private readonly nodes: readonly number[],
    guess: readonly number[],
  ) {
    const widthBefore = (j: number) => (j > 0 && j < nodes.length ? nodes[j] - nodes[j - 1] : 0);
    nodes.forEach((x, j) => {
      const width = widthBefore(j);
      const widest = Math.max(widthBefore(j - 2), widthBefore(j - 1), widthBefore(j + 1), widthBefore(j + 2));
      if (guess[j] > 0 && guess[j - 1] > 0 && width < NARROW * widest) {
        const slope = builder.variable(date, x, SLOPE_OFFSET + (guess[j] - guess[j - 1]) / width);
        this.slopes[j - 1] = new Sum(-SLOPE_OFFSET).add(slope);
        this.values[j] = new Sum().addSum(this.values[j - 1]).addSum(this.slopes[j - 1], width);
        builder.requireNonNegative(this.values[j]);
        return;
      }
      this.values[j] = new Sum().add(builder.variable(date, x, guess[j]));
      if (j === 0) return;
      this.slopes[j - 1] = new Sum().addSum(this.values[j], 1 / width).addSum(this.values[j - 1], -1 / width);
    });
  }

  at(x: number): Sum {
    const sum = new Sum();
    interpolate(this.nodes, x, (j, weight) => sum.addSum(this.values[j], weight));
    return sum;
  }

  /** D²: the change of slope at a node, which is the mass that the curve puts there. */
  bend(node: number): Sum {
    const sum = new Sum();
    if (node < this.slopes.length) sum.addSum(this.slopes[node]);
    return node > 0 ? sum.addSum(this.slopes[node - 1], -1) : sum;
  }
}
