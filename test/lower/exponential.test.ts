import fc from "fast-check";
import { intrinsicValue } from "../../src/contracts/contract";
import { exponentialBound } from "../../src/lower/exponential";
import { blackPrice } from "../../src/market/black";
import { Deadline } from "../../src/numerics/deadline";
import { flatOption } from "../support/flat-option";
import { between, bound, extremes, never, oracle, spread, types } from "./options";

describe("published prices", () => {
  // Andersen, Lake and Offengenden (2016) give the first two as premiums over the European; Jäckel and
  // Rebonato's call is the third, with its converged value.
  test.each([
    [{ rate: 0.05, dividend: 0.05, volatility: 0.25 }, 9.5694453],
    [{ rate: 0.075, dividend: 0.05, volatility: 0.25 }, 8.5849358],
    [{ type: "call", strike: 105, years: 2, rate: 0.0425, dividend: 0.065, volatility: 0.1135335 }, 2.87776],
  ])("%j is approached from below", (option, price) => {
    for (const [points, tolerance] of [
      [0, 1e-2],
      [1, 2e-3],
      [2, 3e-4],
      [8, 1e-5],
    ]) {
      const shortfall = 1 - bound(option, points) / price;
      expect(shortfall).toBeGreaterThan(0);
      expect(shortfall).toBeLessThan(tolerance);
    }
  });
});

function perpetualPut({ spot, rate, dividend, volatility }) {
  const drift = rate - dividend - volatility ** 2 / 2;
  const root = Math.sqrt(drift ** 2 + 2 * rate * volatility ** 2);
  const gamma = drift > 0 ? (drift + root) / volatility ** 2 : (2 * rate) / (root - drift);
  const logRatio = Math.log(100 / spot) - Math.log1p(1 / gamma);
  return logRatio >= 0 ? 100 - spot : (100 / (1 + gamma)) * Math.exp(gamma * logRatio);
}

test.each([
  { spot: 100, years: 100, rate: 0.3, dividend: 0.02, volatility: 0.3 },
  { spot: 100, years: 0.5, rate: 0.05, dividend: 0.02, volatility: 0.001 },
])("%j is as good as perpetual", (option) => {
  expect(bound(option, 0) / perpetualPut(option)).toBeCloseTo(1, 6);
});

test("it is just under a finite-difference price, for puts and calls and rates of either sign", () => {
  const options = fc.record({
    type: types,
    spot: between(70, 130),
    years: spread(0.02, 6),
    rate: between(-0.02, 0.12),
    dividend: between(0, 0.12),
    volatility: between(0.1, 0.8),
  });
  fc.assert(
    fc.property(options, (option) => {
      const { price, error } = oracle(option);
      const value = bound(option, 4);
      expect(value).toBeLessThan(price + error + 1e-6);
      expect(value).toBeGreaterThan(price * (1 - 1e-4) - error - 1e-6);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test.each([
  [
    "rates that start at 0",
    {
      rate: [
        [0.5, 0],
        [1, 0.05],
      ],
    },
    1e-3,
  ],
  [
    "rates that end at 0",
    {
      rate: [
        [0.5, 0.1],
        [1, 0.05],
      ],
    },
    3e-4,
  ],
  [
    "a fall in rates so sharp that the true boundary jumps",
    {
      type: "call",
      spot: 115,
      rate: [
        [0.5, 0.05],
        [1, -0.01],
      ],
    },
    1e-3,
  ],
  [
    "a yield curve",
    {
      type: "call",
      dividend: [
        [0.3, 0.12],
        [1, 0.07],
      ],
    },
    5e-4,
  ],
  ["two boundaries", { spot: 80, rate: -0.005, dividend: -0.05, years: 5 }, 3e-4],
  ["two boundaries that meet", { spot: 80, rate: -0.005, dividend: -0.01, years: 5 }, 1e-3],
  ["a spot below both boundaries", { spot: 10, rate: -0.005, dividend: -0.05, years: 5 }, 5e-5],
  [
    "a spot just below both boundaries",
    { spot: 32.4, years: 5.8, rate: -0.011, dividend: -0.031, volatility: 0.13 },
    1e-4,
  ],
  [
    "negative rates that rise to an average just above 0",
    {
      spot: 92,
      years: 7,
      volatility: 0.14,
      rate: [
        [4.5, -0.006],
        [7, 0.0005],
      ],
      dividend: 0.003,
    },
    2e-3,
  ],
])("it is a bound under %s", (_, option, tolerance) => {
  const { price, error } = oracle(option);
  expect(bound(option, 5)).toBeLessThan(price + error);
  expect(bound(option)).toBeGreaterThan(price * (1 - tolerance));
});

test("the flat rate with the same discount factor would not give a bound", () => {
  const { price } = oracle({
    rate: [
      [0.5, 0.1],
      [1, 0.05],
    ],
  });
  expect(bound({ rate: 0.05 })).toBeGreaterThan(price + 0.1);
});

test("at extremes it rises with the points, from the European and intrinsic values to known ceilings", () => {
  fc.assert(
    fc.property(extremes, (option) => {
      const { type, spot, years, rate, dividend, volatility } = option;
      const values = [0, 1, 2, 3].map((points) => bound(option, points));
      expect(values).toEqual(values.toSorted((a, b) => a - b));
      const [stock, cash] = [spot * Math.exp(-dividend * years), 100 * Math.exp(-rate * years)];
      const european = blackPrice(type, stock, cash, volatility * Math.sqrt(years));
      const rounding = 1e-14 * (stock + cash);
      expect(values[0]).toBeGreaterThanOrEqual(intrinsicValue(type, spot, 100));
      expect(values[0]).toBeGreaterThanOrEqual(european - rounding);

      // Early exercise gains at most the interest on what is received, and any negative yield on what is given.
      const [received, given] = type === "put" ? [100 - cash, spot - stock] : [spot - stock, 100 - cash];
      expect(values[3]).toBeLessThanOrEqual(
        european + Math.max(received, 0) + Math.max(-given, 0) + rounding,
      );
      if (type === "put" && rate > 0 && volatility > 0)
        expect(values[3]).toBeLessThanOrEqual(perpetualPut(option) * (1 + 1e-12) + rounding);
    }),
    { seed: 4, numRuns: 2000 },
  );
});

test("rounding does not pass for a premium when the boundary is a million deviations away", () => {
  for (let spot = 99.9995; spot < 100.0005; spot += 2e-5) {
    const model = flatOption({ spot, years: 0.058, rate: 3.6e-6, dividend: 3.1e-5, volatility: 6.4e-6 });
    const { value, european } = exponentialBound(model, { points: 2, deadline: never });
    expect(value).toBe(european);
  }
});

test("with no volatility it finds the best time, which may be neither now nor expiry", () => {
  const time = Math.log((0.5 * 100) / (0.01 * 120)) / (0.5 - 0.01);
  const best = 120 * Math.exp(-0.01 * time) - 100 * Math.exp(-0.5 * time);
  for (const volatility of [0, 1e-9, 1e-5])
    expect(bound({ strike: 120, years: 40, rate: 0.01, dividend: 0.5, volatility })).toBeCloseTo(best, 4);
  expect(bound({ spot: 90, volatility: 0 })).toBe(10);
  expect(bound({ spot: 80, years: 0 })).toBe(20);
});

test("it is tight just above the boundary, where a flat rule would exercise at once", () => {
  expect(bound({ spot: 81.2 }, 0)).toBe(100 - 81.2);
  expect(bound({ spot: 81.2 })).toBeCloseTo(oracle({ spot: 81.2 }, 1600).price, 3);
  expect(bound({ spot: 81.2 })).toBeGreaterThan(100 - 81.2 + 1e-3);
});

test("a short option far out of the money gains from its second point too", () => {
  const option = { spot: 118.6, years: 0.1 };
  expect(1 - bound(option) / bound(option, 6)).toBeLessThan(1.5e-4);
});

test("many points stop at the deadline", () => {
  expect(() => exponentialBound(flatOption({}), { points: 8, deadline: new Deadline(0) })).toThrow(
    /timeout.*fewer points/,
  );
});
