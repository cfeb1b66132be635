import fc from "fast-check";
import { intrinsicValue } from "../../src/contracts/contract";
import { variationCeiling } from "../../src/variation/ceiling";
import { gradientStrategy } from "../../src/variation/gradient-strategy";
import { americanPrice } from "../support/american-pde";
import { flatOption } from "../support/flat-option";

function ceiling(option, variation) {
  const { carry, contract } = flatOption(option);
  return variationCeiling(carry, contract, variation);
}

const between = (min, max) => fc.integer({ min: 0, max: 1e4 }).map((n) => min + ((max - min) * n) / 1e4);
const flatOptions = fc.record({
  spot: between(20, 400),
  years: between(0.01, 5),
  rate: between(0, 0.15),
  dividend: between(0, 0.15),
});

test("the paper's binomial setting gives both theorems' values", () => {
  const { theorem2, theorem4, cheapest } = ceiling({ years: 0.25, rate: 0.06, dividend: 0.04 }, 0.0025);
  expect(theorem2.cost).toBeCloseTo(4.113364, 6);
  expect(theorem4.cost).toBeCloseTo(3.598777, 6);
  expect(cheapest).toBe(theorem4);
});

test("puts follow the printed formulas, and calls are puts with the roles exchanged", () => {
  fc.assert(
    fc.property(flatOptions, between(0, 1), (option, variation) => {
      const { spot, years, rate, dividend } = option;
      const g = (m) => 100 * Math.exp(m / 2 + Math.sqrt(2 * variation + m * m) / 2);
      const [m, c] = [Math.log(spot / 100), Math.min(rate - dividend, 0) * years];
      const stock = spot * Math.exp(-dividend * years);
      const printed = {
        european: Math.exp(-rate * years) * g(m + (rate - dividend) * years) - stock,
        theorem2: g(m - dividend * years) - stock,
        theorem4: g(m + c) - spot * Math.exp(c),
      };
      const call = ceiling(
        { type: "call", spot: 100, strike: spot, years, rate: dividend, dividend: rate },
        variation,
      );
      for (const found of [ceiling(option, variation), call]) {
        for (const [name, cost] of Object.entries(printed)) expect(found[name].cost).toBeCloseTo(cost, 10);
        expect(found.cheapest.cost).toBeCloseTo(Math.min(printed.theorem2, printed.theorem4), 10);
      }
    }),
    { seed: 1 },
  );
});

test.each([{}, { type: "call", dividend: 0.08 }, { spot: 80, dividend: 0.1 }])(
  "it is above the Black-Scholes price of %j",
  (change) => {
    const option = { type: "put", spot: 100, strike: 100, years: 1, rate: 0.05, dividend: 0, ...change };
    expect(ceiling(option, 0.04).cheapest.cost).toBeGreaterThan(
      americanPrice({ ...option, volatility: 0.2 }, 200).price,
    );
  },
);

describe("the gradient strategy", () => {
  const curves = fc.oneof(
    between(0, 0.15),
    fc.tuple(between(0, 0.15), between(0, 0.15)).map(([near, far]) => [
      [0.3, near],
      [0.8, far],
    ]),
  );
  const options = fc.record({
    type: fc.constantFrom("put", "call"),
    spot: between(50, 200),
    years: between(0.05, 3),
    rate: curves,
    dividend: curves,
  });
  // Cubes make a few jumps take most of the budget.
  const moves = fc.array(between(-1, 1), { minLength: 1, maxLength: 60 }).chain((list) =>
    fc.constantFrom(
      list,
      list.map((move) => move ** 3),
      list.map(Math.sign),
      list.map(Math.abs),
      list.map((move) => -Math.abs(move)),
    ),
  );

  test("pays for the option at any time, on any path within the budget, with no new money", () => {
    fc.assert(
      fc.property(
        options,
        between(0.0001, 1),
        moves,
        fc.oneof(fc.constant(1), between(0, 1)),
        (option, variation, steps, used) => {
          const { carry, contract } = flatOption(option);
          const size = Math.sqrt(
            (used * variation) / (steps.reduce((sum, step) => sum + step * step, 0) || 1),
          );
          let excess = 0;
          const path = [0, ...steps].map((step, index) => {
            const years = (contract.years * index) / steps.length;
            return { years, spot: carry.forward(years) * Math.exp((excess += size * step)) };
          });
          const shares = (years) => Math.exp(carry.yields.integral(years));
          const sold = (cover, { years, spot }) =>
            contract.type === "put"
              ? (cover.stock / carry.spot) * shares(years) * spot
              : cover.bonds / carry.discount(years);

          for (const [name, cover] of Object.entries(variationCeiling(carry, contract, variation))) {
            const holdings = gradientStrategy(carry, cover, path);
            expect(holdings[0].value - sold(cover, path[0])).toBeCloseTo(cover.cost, 9);
            const worst = { shortfall: 0, leak: 0, leverage: 0 };
            holdings.forEach((now, index) => {
              if (name !== "european" || index === steps.length)
                worst.shortfall = Math.max(
                  worst.shortfall,
                  intrinsicValue(contract.type, now.spot, 100) - (now.value - sold(cover, now)),
                );
              const before = holdings[index - 1] ?? now;
              const stockGrowth = (now.spot * shares(now.years)) / (before.spot * shares(before.years));
              const bondGrowth = carry.discount(before.years) / carry.discount(now.years);
              const grown = before.value * (before.weight * stockGrowth + (1 - before.weight) * bondGrowth);
              worst.leak = Math.max(worst.leak, Math.abs(now.value / grown - 1));
              worst.leverage = Math.max(worst.leverage, now.weight - 1, -now.weight);
            });
            expect(Math.max(...Object.values(worst))).toBeLessThan(1e-9);
          }
        },
      ),
      { seed: 2, numRuns: 600 },
    );
  });

  test("can fall short on a path past the budget", () => {
    const { carry, contract } = flatOption({ rate: 0 });
    const { cheapest } = variationCeiling(carry, contract, 0.01);
    const [, crash] = gradientStrategy(carry, cheapest, [
      { years: 0, spot: 100 },
      { years: 0.5, spot: 60 },
    ]);
    expect(crash.value - crash.spot).toBeLessThan(40);
  });
});
