import { noiseWidth } from "../../src/numerics/noise";
import { SplineBasis } from "../../src/numerics/spline";
import { fitSpline } from "../../src/numerics/spline-fit";

const basis = new SplineBasis(Float64Array.from([0, 0.1, 0.5, 0.55, 1.4, 2]));
const places = Array.from({ length: 201 }, (_, index) => index / 100);
const fit = (terms) => basis.combine(fitSpline(basis, terms, new Float64Array(basis.size)));
const through = (target) =>
  places.map((at) => ({
    at,
    measure: ({ value }, residuals) => residuals.add(value - target(at), 1, 0, 0, 0),
  }));

test("a cubic is recovered with its derivatives", () => {
  const { value, slope, curvature, third } = fit(through((x) => x ** 3 - 2 * x + 1)).at(0.52);
  const expected = [0.52 ** 3 - 0.04, 3 * 0.52 ** 2 - 2, 6 * 0.52, 6];
  [value, slope, curvature, third].forEach((found, order) => expect(found).toBeCloseTo(expected[order], 9));
});

test("a stiff inequality is met: the rising curve nearest to a falling line is its mean", () => {
  const rising = places.map((at) => ({
    at,
    measure: ({ slope }, residuals) => slope < 0 && residuals.add(1e4 * slope, 0, 1e4, 0, 0),
  }));
  const spline = fit([...rising, ...through((x) => 3 - x)]);
  for (const x of [0, 0.7, 2]) expect(spline.at(x).value).toBeCloseTo(2, 4);
});

test("noise is measured, and shape is not", () => {
  const noisy = places.map((x) => Math.exp(x) + 0.01 * Math.SQRT2 * Math.sin(1e5 * x ** 3));
  expect(noiseWidth(places, noisy)).toBeGreaterThan(0.014);
  expect(noiseWidth(places, noisy)).toBeLessThan(0.03);
  expect(noiseWidth(places, places.map(Math.exp))).toBe(0);
});
