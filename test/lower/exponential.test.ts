import fc from "fast-check";
import { exerciseBoundary, exponentialBound, exponentialGreeks } from "../../src/lower";
import { blackPrice } from "../../src/market/black";
import { intrinsicValue } from "../../src/market/contract";
import { Deadline } from "../../src/numerics/deadline";
import { americanPrice } from "../support/american-pde";
import { flatOption } from "../support/flat-option";

const never = new Deadline();
const bound = (option, points = 2) => exponentialBound(flatOption(option), points, never).value;

function oracle(option, nodes = 800) {
  const { carry, contract, volatility } = flatOption(option);
  const [rate, dividend] = [carry.rates, carry.yields].map((curve) => (time) => curve.integral(time));
  const breaks = [...carry.rates.knots, ...carry.yields.knots];
  return americanPrice({ ...contract, spot: carry.spot, rate, dividend, volatility, breaks }, nodes);
}

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const spread = (min, max) => between(Math.log(min), Math.log(max)).map(Math.exp);
const types = fc.constantFrom("put", "call");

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

const anyRate = fc.oneof(
  fc.constant(0),
  spread(1e-12, 0.9),
  spread(1e-4, 0.9),
  spread(1e-6, 0.3).map((rate) => -rate),
);
const extremes = fc.record({
  type: types,
  spot: fc.oneof(spread(0.01, 1e6), between(80, 120), between(99.99, 100.01)),
  years: fc.oneof(fc.constant(0), spread(1e-7, 100), spread(0.01, 100)),
  rate: anyRate,
  dividend: anyRate,
  volatility: fc.oneof(fc.constant(0), spread(1e-8, 8), spread(0.02, 3)),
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
    const { value, european } = exponentialBound(model, 2, never);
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
  expect(() => exponentialBound(flatOption({}), 8, new Deadline(0))).toThrow(/timeout.*fewer points/);
});

describe("greeks", () => {
  test("under two boundaries are right on the far side too", () => {
    const option = { spot: 63, years: 9, rate: -0.022, dividend: -0.033, volatility: 0.055 };
    const price = (change) => oracle({ ...option, ...change }, 1600).price;
    const [down, centre, up] = [62.5, 63, 63.5].map((spot) => price({ spot }));
    const { delta, gamma, vega } = exponentialGreeks(flatOption(option), 2, never);
    expect(delta / (up - down)).toBeCloseTo(1, 2);
    expect(gamma / (4 * (up - 2 * centre + down))).toBeCloseTo(1, 1);
    expect(vega / (5 * (price({ volatility: 0.056 }) - price({ volatility: 0.054 })))).toBeCloseTo(1, 1);
  });

  test.each([{}, { type: "call", spot: 110, rate: 0.02, dividend: 0.07, years: 2, volatility: 0.35 }])(
    "of %j match those of the finite-difference price",
    (change) => {
      const option = { spot: 100, years: 1, rate: 0.05, volatility: 0.2, ...change };
      const moved = (key, by) => oracle({ ...option, [key]: option[key] + by }).price;
      const slope = (key, by) => (moved(key, by) - moved(key, -by)) / (2 * by);
      const greeks = exponentialGreeks(flatOption(option), 2, never);
      const expected = {
        delta: slope("spot", 1),
        gamma: (moved("spot", 2) - 2 * moved("spot", 0) + moved("spot", -2)) / 4,
        vega: slope("volatility", 0.01) / 100,
        rho: slope("rate", 0.003) / 100,
        theta: -slope("years", 0.03) / 365,
      };
      expect(greeks.value).toBe(bound(option));
      for (const [name, value] of Object.entries(expected))
        expect(Math.abs(greeks[name] / value - 1)).toBeLessThan(3e-3);
    },
  );

  test.each([
    [{ years: 0.25, dividend: 0.055 }, 100],
    [{ years: 0.1 }, 112],
  ])("of %j have a smooth gamma", (option, from) => {
    const gammas = Array.from(
      { length: 15 },
      (_, step) => exponentialGreeks(flatOption({ ...option, spot: from + step / 5 }), 2, never).gamma,
    );
    gammas
      .slice(2)
      .forEach((next, index) => expect((gammas[index] + next) / (2 * gammas[index + 1])).toBeCloseTo(1, 2));
  });

  test("do not jump between two ways of exercise that are nearly as good", () => {
    const dividend = [
      [0.704864, -0.0127311],
      [1.87964, 0.0344761],
      [2.5845, 0.0000084],
    ];
    const option = { years: 2.34955, spot: 78.0373, rate: 0.0000132703, dividend, volatility: 0.136279 };
    const price = (change) => oracle({ ...option, ...change }).price;
    const { gamma, vega } = exponentialGreeks(flatOption(option), 2, never);
    const [down, centre, up] = [-2, 0, 2].map((move) => price({ spot: option.spot + move }));
    expect(Math.abs((4 * gamma) / (up - 2 * centre + down) - 1)).toBeLessThan(0.25);
    expect(Math.abs(vega / (price({ volatility: 0.141 }) - price({ volatility: 0.131 })) - 1)).toBeLessThan(
      0.25,
    );
  });

  test("of an option to exercise now are the payoff's", () => {
    expect(exponentialGreeks(flatOption({ spot: 60 }), 2, never)).toEqual({
      value: 40,
      delta: -1,
      gamma: 0,
      vega: 0,
      rho: 0,
      theta: 0,
    });
  });

  test("are finite at extremes, and delta has the payoff's sign", () => {
    fc.assert(
      fc.property(extremes, (option) => {
        const greeks = exponentialGreeks(flatOption(option), 1, never);
        expect(Object.values(greeks).every(Number.isFinite)).toBe(true);
        expect(option.type === "put" ? -greeks.delta : greeks.delta).toBeGreaterThan(-1e-6);
      }),
      { seed: 5, numRuns: 300 },
    );
  });
});

describe("the boundary", () => {
  test.each([{}, { type: "call", rate: 0.06, dividend: 0.04 }, { spot: 50 }])(
    "of %j is improved to where the bound meets the payoff",
    (option) => {
      const { type = "put" } = option;
      const rows = exerciseBoundary(flatOption(option), 2, never);
      const outward = type === "put" ? 1.002 : 1 / 1.002;
      expect(rows.at(-1)).toEqual({ years: 1, spot: 100, improved: 100 });
      for (const { years, improved } of rows.slice(0, -1)) {
        const premium = (spot) =>
          bound({ ...option, spot, years: 1 - years }) - intrinsicValue(type, spot, 100);
        expect(premium(improved / outward)).toBe(0);
        expect(premium(improved * outward)).toBeGreaterThan(0);
      }
    },
  );

  test("improved, is within 0.5% of the true one", () => {
    const [{ improved }] = exerciseBoundary(flatOption({}), 2, never);
    const premium = (spot) => oracle({ spot }, 1600).price - (100 - spot);
    expect(premium(improved / 1.005)).toBeLessThan(1e-9);
    expect(premium(improved * 1.005)).toBeGreaterThan(1e-3);
  });

  test("is flat at 0 points, and has one breakpoint at 2", () => {
    const slopes = (points) => {
      const rows = exerciseBoundary(flatOption({}), points, never).slice(0, -1);
      const rises = rows
        .slice(1)
        .map((row, index) => Math.log(row.spot / rows[index].spot) / (row.years - rows[index].years));
      return [...new Set(rises.map((rise) => Math.abs(rise).toFixed(6)))];
    };
    expect(slopes(0)).toEqual(["0.000000"]);
    expect(slopes(2)).toHaveLength(2);
  });

  test("is empty before expiry where early exercise never pays", () => {
    const rows = exerciseBoundary(flatOption({ type: "call" }), 2, never).slice(0, -1);
    expect(new Set(rows.flatMap(({ spot, improved }) => [spot, improved]))).toEqual(new Set([undefined]));
  });

  test("is empty while a later date pays more at any price", () => {
    // The strike is worth most after 0.3 years, though it is worth less at expiry than now.
    const rate = [
      [0.1, 0.017],
      [0.3, -0.002],
      [0.6, 0.009],
    ];
    expect(
      exerciseBoundary(flatOption({ spot: 90, years: 0.6, rate }), 2, never)[0].improved,
    ).toBeUndefined();
  });

  test("is found at extremes, in the money", () => {
    fc.assert(
      fc.property(extremes, (option) => {
        for (const { spot, improved = 100 } of exerciseBoundary(flatOption(option), 1, never)) {
          expect(Number.isFinite(spot ?? 0) && Number.isFinite(improved)).toBe(true);
          expect(option.type === "put" ? 100 - improved : improved - 100).toBeGreaterThanOrEqual(0);
        }
      }),
      { seed: 6, numRuns: 150 },
    );
  });
});
