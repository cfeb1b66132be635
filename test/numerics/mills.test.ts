import { instantiate } from "../../src/numerics/kernel";
import { cdfOverDensity } from "../../src/numerics/mills";
import { integrate } from "../support/integrate";
import { referenceMillsRatio } from "./mills-reference";

const { complexMillsRatio, exponential, millsRatio } = instantiate("lower");

test("the kernels' exponential agrees with JavaScript's, to its limits", () => {
  for (let x = -707; x < 709; x += 0.0937)
    expect(Math.abs(exponential(x) / Math.exp(x) - 1)).toBeLessThan(1e-15);
  expect([-Infinity, -800, 0, 800, Infinity, NaN].map((x) => exponential(x))).toEqual([
    0,
    0,
    1,
    Infinity,
    Infinity,
    NaN,
  ]);
});

test("the kernels' ratio agrees with Laplace's continued fraction, and is odd", () => {
  for (let z = 1e-6; z < 1e9; z *= 1.01) {
    const ratios = [millsRatio(z), millsRatio(-z)];
    expect(Math.abs(ratios[0] / referenceMillsRatio(z) - 1)).toBeLessThan(1e-14);
    expect(ratios[1]).toBe(-ratios[0]);
  }
});

test("Φ/φ is right to rounding in the lower tail, and has its limits", () => {
  for (let z = 1e-6; z < 1e40; z *= 1.03)
    expect(Math.abs(cdfOverDensity(-z) / referenceMillsRatio(z) - 1)).toBeLessThan(6 * Number.EPSILON);
  // Φ(1) = 0.8413447460685429 and φ(1) = 0.24197072451914337.
  expect(cdfOverDensity(1)).toBeCloseTo(0.8413447460685429 / 0.24197072451914337, 14);
  expect([-Infinity, 40, Infinity, NaN].map(cdfOverDensity)).toEqual([0, Infinity, Infinity, NaN]);
});

test.each([
  [0, 0],
  [0, 2],
  [0.3, -0.01],
  [1.5, 4],
  [6, -9],
  [20, 1],
])("the ratio at %f + %fi is the integral of exp(−zv − v²/2)", (real, imaginary) => {
  const part = (wave) =>
    integrate((v) => wave(-imaginary * v) * Math.exp(-real * v - (v * v) / 2), 0, 9, 120);
  expect(complexMillsRatio(real, imaginary, false)).toBeCloseTo(part(Math.cos), 13);
  expect(complexMillsRatio(real, imaginary, true)).toBeCloseTo(part(Math.sin), 13);
});
