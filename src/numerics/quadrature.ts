/** Gauss-Legendre quadrature. A rule of n points is exact for polynomials of degree 2n − 1. */

/** Rising nodes in (−1, 1), and weights that add up to 2. Rules are shared, so never write to one. */
export interface QuadratureRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** Newton's method doubles the three or so digits of the first guess each time. */
const NEWTON_STEPS = 6;

/** By their points. */
const rules: (QuadratureRule | undefined)[] = [];

export function legendre(degree: number, x: number): { value: number; slope: number } {
  let previous = 1;
  let value = x;
  for (let n = 2; n <= degree; n++) {
    [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
  }
  return { value, slope: (degree * (x * value - previous)) / (x * x - 1) };
}

/** Built on first use, then kept. */
export function gaussLegendre(points: number): QuadratureRule {
  const known = rules[points];
  if (known) return known;
  const rule = { nodes: new Float64Array(points), weights: new Float64Array(points) };
  for (let index = 0; index < points; index++) {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (points + 0.5));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const { value, slope } = legendre(points, x);
      x -= value / slope;
    }
    rule.nodes[index] = x;
    rule.weights[index] = 2 / ((1 - x * x) * legendre(points, x).slope ** 2);
  }
  return (rules[points] = rule);
}

/** By the points of a rule: the weights that give a function's last two Legendre coefficients. */
const lastWeights: (Float64Array[] | undefined)[] = [];

/** Whether a function with these values at a rule's nodes is so nearly a polynomial that its last terms are within `tolerance`. */
export function isResolved(values: ArrayLike<number>, tolerance: number): boolean {
  const { length } = values;
  const [first, second] = (lastWeights[length] ??= [length - 2, length - 1].map((degree) => {
    const { nodes, weights } = gaussLegendre(length);
    return nodes.map((x, node) => (degree + 0.5) * weights[node] * legendre(degree, x).value);
  }));
  let one = 0;
  let other = 0;
  for (let node = 0; node < length; node++) {
    one += first[node] * values[node];
    other += second[node] * values[node];
  }
  return !(Math.abs(one) + Math.abs(other) > tolerance);
}
