import fc from "fast-check";
import { Carry } from "../../src/market/carry";
import { Curve } from "../../src/market/curve";
import { Deadline } from "../../src/numerics/deadline";
import { simulatedOption } from "../../src/simulation";
import { atTheMoneyPrice } from "../../src/simulation/heston-price";
import { hestonWorld } from "../../src/simulation/heston-world";
import { hedgeErrors } from "../../src/simulation/paths";
import { histogramsOf, statisticsOf } from "../../src/simulation/statistics";
import { outcomesOn } from "../../src/simulation/variance-grid";
import { europeanValues, startState } from "../../src/simulation/world";

const NEVER = new Deadline();
const FANG_OOSTERLEE = { v0: 0.0175, kappa: 1.5768, theta: 0.0398, xi: 0.5751, rho: -0.5711 };

const between = (min, max) => fc.integer({ min: 0, max: 20 }).map((step) => min + ((max - min) * step) / 20);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const callPrice = ({ nodes, masses }, strike) =>
  sum(nodes.map((x, j) => masses[j] * Math.max(x - strike, 0)));

function putOn(world, spot, strike, expiry, rate) {
  const steps = world.branches.length;
  const years = Array.from({ length: steps + 1 }, (_, date) => (expiry * date) / steps);
  const carry = new Carry(spot, Curve.flat(rate), Curve.flat(0));
  return simulatedOption(world, { carry, years }, { type: "put", strike, years: expiry }, NEVER);
}

describe("Heston's exact price", () => {
  test.each([
    [1, 5.78515545],
    [10, 22.318945791],
  ])("is Fang and Oosterlee's (2008) at %d years", (years, price) => {
    expect(100 * atTheMoneyPrice(FANG_OOSTERLEE, years)).toBeCloseTo(price, 6);
  });

  test.each([0, 1e-9, 1e-5])("is Black's when xi is %d", (xi) => {
    const heston = { v0: 0.04, kappa: 0, theta: 1, xi, rho: 0 };
    expect(100 * atTheMoneyPrice(heston, 1)).toBeCloseTo(7.9655674554, 6);
  });
});

describe("the world", () => {
  test("is a martingale whose calendar spreads are the differences of its calls", () => {
    const models = fc.record({
      v0: between(0.02, 0.2),
      kappa: between(0, 6),
      theta: between(0.02, 0.1),
      xi: between(0, 0.4),
      rho: between(-1, 1),
    });
    fc.assert(
      fc.property(models, between(0.01, 1), (heston, expiry) => {
        const world = hestonWorld(heston, expiry, 12, NEVER);
        const misses = world.lattice.flatMap((now, date) => [
          sum(now.masses) - 1,
          callPrice(now, 0) - 1,
          ...now.masses.map((mass) => Math.min(mass, 0)),
          ...now.nodes.map(
            (x, j) => callPrice(now, x) - callPrice(world.lattice[Math.max(date - 1, 0)], x) - now.spreads[j],
          ),
        ]);
        expect(Math.max(...misses.map(Math.abs))).toBeLessThan(1e-13);

        const calls = world.spans.map(() => world.levels.map((x) => Math.max(x - 1.02, 0)));
        const rolledBack = europeanValues(world, calls, NEVER)[0][startState(world)];
        expect(rolledBack).toBeCloseTo(callPrice(world.lattice[12], 1.02), 13);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test("prices Ikonen and Toivanen's (2005) American puts", () => {
    const world = hestonWorld({ v0: 0.0625, kappa: 5, theta: 0.16, xi: 0.9, rho: 0.1 }, 0.25, 40, NEVER);
    [2, 1.10763, 0.520038, 0.213681, 0.082046].forEach((price, index) => {
      const ours = putOn(world, 8 + index, 10, 0.25, 0.1).values[0][startState(world)];
      expect(Math.abs(ours - price)).toBeLessThan(0.005);
    });
  });

  test("prices QuantLib's American put under a steep skew and a broken Feller condition", () => {
    const world = hestonWorld({ v0: 0.04, kappa: 2.5, theta: 0.04, xi: 0.66, rho: -0.8 }, 1, 40, NEVER);
    const ours = putOn(world, 100, 100, 1, 0.05).values[0][startState(world)];
    expect(Math.abs(ours / 5.66032 - 1)).toBeLessThan(0.02);
  });

  test("gives paths on which the unhedged option is worth its price", () => {
    const world = hestonWorld(FANG_OOSTERLEE, 1, 12, NEVER);
    const nothing = { cost: 0, gain: () => 0 };
    const sample = { paths: 100_000, seed: 3 };
    const [errors] = hedgeErrors(world, putOn(world, 100, 100, 1, 0.05), [nothing], sample, NEVER);
    const { mean, stdev } = statisticsOf(errors.sort());
    expect(stdev).toBeGreaterThan(5);
    expect(Math.abs(mean)).toBeLessThan((3 * stdev) / Math.sqrt(sample.paths));
  });
});

test("the variance's outcomes have the mean and the variance asked for", () => {
  const grid = Array.from({ length: 41 }, (_, index) => (index / 40) ** 2);
  fc.assert(
    fc.property(between(0.01, 0.4), between(0.1, 1), (mean, spread) => {
      const variance = 0.1 * spread * mean;
      const outcomes = outcomesOn(grid, mean, variance);
      const moment = (power) =>
        sum(outcomes.map(({ index, chance }) => chance * (grid[index] - mean) ** power));
      expect(outcomes.every(({ chance }) => chance >= 0)).toBe(true);
      [1, 0, variance].forEach((wanted, power) => expect(moment(power)).toBeCloseTo(wanted, 13));
    }),
    { seed: 1 },
  );
});

describe("a sample's summary", () => {
  const errors = Float64Array.from({ length: 1000 }, (_, index) => index - 499);

  test("reports losses as positive numbers", () => {
    expect(statisticsOf(errors)).toEqual({
      mean: 0.5,
      stdev: expect.closeTo(Math.sqrt((1000 * 1001) / 12), 10),
      loss99: 489,
      worst: 499,
    });
  });

  test("bins all the samples alike", () => {
    const [wide, still] = histogramsOf([errors, new Float64Array(10)], 1e-4);
    expect([still.start, still.width]).toEqual([wide.start, wide.width]);
    expect(sum(wide.shares)).toBeCloseTo(1, 12);
    expect(still.shares[Math.floor(-still.start / still.width)]).toBe(1);
  });
});
