/** Piecewise linear functions, and the least concave function above a set of points. */
import { indexAtOrBelow } from "./bisection";

export class Polyline {
  /** Straight between its vertices, and continued at `finalSlope` beyond the last. */
  constructor(
    readonly levels: readonly number[],
    readonly values: readonly number[],
    readonly finalSlope = 0,
  ) {}

  at(x: number): number {
    const vertex = indexAtOrBelow(this.levels, x);
    return this.values[vertex] + this.slopeAfter(vertex) * (x - this.levels[vertex]);
  }

  /** The slope just to the right of `x`. */
  slopeAt(x: number): number {
    return this.slopeAfter(indexAtOrBelow(this.levels, x));
  }

  private slopeAfter(vertex: number): number {
    const { levels, values } = this;
    if (vertex === levels.length - 1) return this.finalSlope;
    return (values[vertex + 1] - values[vertex]) / (levels[vertex + 1] - levels[vertex]);
  }
}

/**
 * The least concave function above points at strictly rising `levels`. With a `finalSlope` it also covers a ray of
 * that slope from the last point to infinity. Without one it ends at the last point.
 */
export function concaveEnvelope(
  levels: readonly number[],
  values: readonly number[],
  finalSlope?: number,
): Polyline {
  const xs: number[] = [];
  const ys: number[] = [];
  const lastSlope = () => (ys[ys.length - 1] - ys[ys.length - 2]) / (xs[xs.length - 1] - xs[xs.length - 2]);
  const dropLast = () => {
    xs.pop();
    ys.pop();
  };
  levels.forEach((x, point) => {
    while (xs.length > 1 && lastSlope() <= (values[point] - ys[ys.length - 1]) / (x - xs[xs.length - 1]))
      dropLast();
    xs.push(x);
    ys.push(values[point]);
  });
  if (finalSlope === undefined) return new Polyline(xs, ys, xs.length > 1 ? lastSlope() : 0);
  while (xs.length > 1 && lastSlope() <= finalSlope) dropLast();
  return new Polyline(xs, ys, finalSlope);
}

/** The change of slope at each node, taking the slope as 0 outside the nodes. */
export function slopeChanges(nodes: readonly number[], values: readonly number[]): number[] {
  const slopeAfter = (j: number) =>
    j < 0 || j === nodes.length - 1 ? 0 : (values[j + 1] - values[j]) / (nodes[j + 1] - nodes[j]);
  return nodes.map((_, j) => slopeAfter(j) - slopeAfter(j - 1));
}

/** The distribution that has these call prices (Breeden and Litzenberger), if it has no mass below the first node. */
export function massesOfCalls(nodes: readonly number[], calls: readonly number[]): number[] {
  return slopeChanges(nodes, calls).map((change, j) => (j === 0 ? 1 + change : change));
}

/** The distinct numbers of several lists, rising. */
export function union(...lists: readonly (readonly number[])[]): number[] {
  const distinct: number[] = [];
  // Written for speed: `flat`, and the typed arrays' `from` and `filter`, are each several times slower.
  for (const x of new Float64Array(([] as number[]).concat(...lists)).sort())
    if (distinct.length === 0 || x > distinct[distinct.length - 1]) distinct.push(x);
  return distinct;
}
