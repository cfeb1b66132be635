import { buildMarket } from "../../src/fit/build-market";
import { Admissibility } from "../../src/fit/smile/admissibility";
import { SliceScale } from "../../src/fit/smile/slice";
import { Spline } from "../../src/numerics/spline";
import { around, carryOf, chainOf, europeanPrice, range, ssvi, termsOf } from "../chain/chains";

test.each([
  [-1e-4, false],
  [1e-3, true],
])("a variance that falls to %d between two checkpoints is admissible: %s", (lowest, isAdmissible) => {
  // w = 0.1·(y − 0.375)² + lowest, which is checked at the multiples of 0.25.
  const knots = Float64Array.of(0, 1);
  const variance = new Spline(knots, Float64Array.of(0.1 * 0.375 ** 2 + lowest, -0.075, 0.1, 0));
  const scale = new SliceScale([{ moneyness: 0, variance: variance.at(0).value, tolerance: 1e-8 }]);
  expect(new Admissibility(knots, 1, scale, "unknown").holdsFor(variance)).toBe(isAdmissible);
});

test.each([0.05, 0.1])(
  "sparse later expiries, at %d of its variance, leave an earlier smile its quotes",
  (pace) => {
    const carry = carryOf();
    const smile = (level, years) => {
      const clock = 0.25 + pace * (years - 0.25);
      return ssvi()(level, clock) * Math.sqrt(clock / years);
    };
    const quotes = [
      [0.25, range(60, 130, 5)],
      [0.5, [100]],
      [0.51, [50, 100]],
      [0.52, [100]],
    ].flatMap(([years, strikes]) =>
      chainOf([years], strikes, ["put"], (contract) => around(europeanPrice(carry, smile, contract), 0)),
    );
    const surface = buildMarket(quotes, termsOf(carry)).surface();
    for (const { strike, years } of quotes)
      expect(surface.smile(years).volatility(strike)).toBeCloseTo(
        smile(carry.levelOf(strike, years), years),
        9,
      );
  },
);
