import erfcx from "@stdlib/math-base-special-erfcx";
import { complexMillsRatio, toSignedMillsRatios } from "../../src/numerics/mills";
import { integrate } from "../support/integrate";

test("the tabulated ratio agrees with the library's erfcx, and is odd", () => {
  for (let z = 1e-6; z < 1e9; z *= 1.01) {
    const ratios = Float64Array.of(z, -z);
    toSignedMillsRatios(ratios, 2);
    expect(Math.abs(ratios[0] / (Math.sqrt(Math.PI / 2) * erfcx(z * Math.SQRT1_2)) - 1)).toBeLessThan(1e-14);
    expect(ratios[1]).toBe(-ratios[0]);
  }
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
  const ratio = { real: NaN, imaginary: NaN };
  complexMillsRatio(real, imaginary, ratio);
  expect(ratio.real).toBeCloseTo(part(Math.cos), 13);
  expect(ratio.imaginary).toBeCloseTo(part(Math.sin), 13);
});
