import { gaussLegendre } from "../../src/numerics/quadrature";
import { integrate } from "../support/integrate";

test("the three-point rule has the textbook nodes and weights", () => {
  const { nodes, weights } = gaussLegendre(3);
  [-Math.sqrt(0.6), 0, Math.sqrt(0.6)].forEach((node, index) => expect(nodes[index]).toBeCloseTo(node, 15));
  [5 / 9, 8 / 9, 5 / 9].forEach((weight, index) => expect(weights[index]).toBeCloseTo(weight, 14));
});

test.each([1, 2, 5, 16, 64, 200])("%i points integrate every power below twice their number", (points) => {
  for (let power = 0; power < 2 * points; power++) {
    expect(integrate((x) => x ** power, 0, 1, points) * (power + 1)).toBeCloseTo(1, 12);
  }
});
