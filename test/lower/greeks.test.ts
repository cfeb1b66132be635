import fc from "fast-check";
import { exponentialGreeks } from "../../src/lower";
import { flatOption } from "../support/flat-option";
import { bound, extremes, never, oracle } from "./options";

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
