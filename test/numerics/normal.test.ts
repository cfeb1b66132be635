import { normalCdf } from "../../src/numerics/normal";
import { referenceMillsRatio } from "./mills-reference";

// From the series Φ(z) = ½ + φ(z)·Σ z²ⁿ⁺¹/(2n + 1)!!, summed in 900-digit decimals.
test.each([
  [-37, 5.725571222524577e-300],
  [-20, 2.7536241186062337e-89],
  [-8.51, 8.696667726896065e-18],
  [-8.484375, 1.0844063554935935e-17],
  [-6.3, 1.4882282217623127e-10],
  [-3.015625, 0.0012822510470974892],
  [-1, 0.15865525393145705],
  [-0.015625, 0.4937667805001103],
  [0.7, 0.758036347776927],
  [2.5, 0.9937903346742238],
  [8, 0.9999999999999993],
])("Φ(%d) is right to what its argument allows", (z, expected) => {
  expect(Math.abs(normalCdf(z) / expected - 1)).toBeLessThan(Number.EPSILON * (2 + z * z));
});

test("the table agrees with Laplace's continued fraction everywhere", () => {
  let worst = 0;
  for (let z = -9; z < 9; z += 1e-3) {
    const tail = (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * referenceMillsRatio(Math.abs(z));
    const error = Math.abs(normalCdf(z) / (z > 0 ? 1 - tail : tail) - 1);
    worst = Math.max(worst, error / (2 + z * z));
  }
  expect(worst).toBeLessThan(2 * Number.EPSILON);
});

test("the ends and NaN pass through", () => {
  expect([-Infinity, 0, Infinity, NaN].map(normalCdf)).toEqual([0, 0.5, 1, NaN]);
});
