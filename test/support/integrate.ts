import { gaussLegendre } from "../../src/numerics/quadrature";

/** The integral of a smooth `f` from `low` to `high`. */
export function integrate(f: (x: number) => number, low: number, high: number, points: number): number {
  const { nodes, weights } = gaussLegendre(points);
  const middle = (low + high) / 2;
  const half = (high - low) / 2;
  let sum = 0;
  for (let index = 0; index < points; index++) sum += weights[index] * f(middle + half * nodes[index]);
  return half * sum;
}
