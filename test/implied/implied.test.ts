import fc from "fast-check";
import { impliedFlatVolatility } from "../../src/implied";
import { blackPrice } from "../../src/market/black";
import { flatMarket } from "../../src/market/flat/market";
import { gridSolution } from "../replication/grid";
import { carryOf, forwardCurve, noisyBorrow, SECOND } from "../replication/markets";
import { CASH_DIVIDENDS, quarterly } from "../support/cash-dividends";

const errorOf = (market, contract, price, style = "american") =>
  Math.abs(impliedFlatVolatility(market, contract, price, style) - market.volatility);

describe.each(["escrowed", "drop"])("%s dividends", (model) => {
  test.each(CASH_DIVIDENDS)("the $contract.type at $contract.strike", ({ market, contract, prices }) => {
    expect(errorOf(market(model), contract, prices[model])).toBeLessThan(5e-5);
  });

  test("a European", () => {
    const market = flatMarket(carryOf(100, 0.04, 0, quarterly(3, 6)), 0.4, model);
    const put = { type: "put", strike: 95, years: 1 };
    expect(errorOf(market, put, gridSolution(market, put, { firstExercise: 1 })(), "european")).toBeLessThan(
      5e-5,
    );
  });
});

test.each([
  ["Andersen, Lake and Offengenden's put", "put", 100, 1, 0.075, 0.05, 0.25, 8.5849358267],
  ["a put beyond two boundaries", "put", 10, 5, -0.005, -0.05, 0.2, 90.13887335153295],
  ["a put before two boundaries", "put", 80, 1, -0.005, -0.05, 0.2, 20.030946627004035],
  ["a call with no rate", "call", 100, 1, 0, 0.04, 0.3, 10.2285],
])("%s", (_name, type, spot, years, rate, income, volatility, price) => {
  const market = flatMarket(carryOf(spot, rate, income), volatility);
  expect(errorOf(market, { type, strike: 100, years }, price)).toBeLessThan(2e-4);
});

test("a life of a century gives the volatility of McKean's perpetual put", () => {
  const power = (2 * 0.08) / 0.3 ** 2;
  const boundary = (100 * power) / (1 + power);
  const price = (100 - boundary) * (100 / boundary) ** -power;
  expect(
    errorOf(flatMarket(carryOf(100, 0.08), 0.3), { type: "put", strike: 100, years: 100 }, price),
  ).toBeLessThan(2e-4);
});

test("under drop, a call that is nearly worth the share has its volatility", () => {
  const market = flatMarket(carryOf(100, 0.002, 0, quarterly(0.32, 112)), 1.38, "drop");
  const call = { type: "call", strike: 88, years: 28 };
  const [coarse, fine] = [60, 120].map((nodesADeviation) =>
    gridSolution(market, call, { nodesADeviation })(),
  );
  expect(errorOf(market, call, fine + (fine - coarse) / 3)).toBeLessThan(5e-4);
});

test("under drop, a put that gains from a price wiped out by dividends has its volatility", () => {
  const market = flatMarket(carryOf(100, 0.00756, 0, quarterly(0.489, 62, 0.0293)), 0.196, "drop");
  const put = { type: "put", strike: 16.5, years: 15.5 };
  expect(errorOf(market, put, gridSolution(market, put, { nodesADeviation: 80 })())).toBeLessThan(1e-4);
});

test("a call that is never exercised early has Black's volatility, however far out it is", () => {
  const market = flatMarket(carryOf(100, 0.05), 0.2);
  for (const strike of [85, 100, 130, 300]) {
    const price = Math.exp(-0.0125) * blackPrice("call", 100 * Math.exp(0.0125), strike, 0.1);
    expect(errorOf(market, { type: "call", strike, years: 0.25 }, price)).toBeLessThan(1e-6);
  }
});

test("prices from an independent grid give their volatility back", () => {
  const terms = fc.record({
    type: fc.constantFrom("put", "call"),
    deviations: fc.integer({ min: -15, max: 25 }).map((tenths) => tenths / 10),
    years: fc.constantFrom(0.004, 0.1, 0.6, 2),
    volatility: fc.constantFrom(0.1, 0.25, 0.7),
    rates: fc.constantFrom(0.05, forwardCurve(0.25, [0.06, 0.01, -0.01, 0.04])),
    borrow: fc.constantFrom(0, 0.03, noisyBorrow),
    dividends: fc.constantFrom([], quarterly(1.5, 8), quarterly(0.5, 8, SECOND)),
    model: fc.constantFrom("escrowed", "drop"),
  });
  const property = fc.property(
    terms,
    ({ type, deviations, years, volatility, rates, borrow, dividends, model }) => {
      const strike = 100 * Math.exp((type === "call" ? 1 : -1) * deviations * volatility * Math.sqrt(years));
      const contract = { type, strike, years };
      const marketAt = (level) => flatMarket(carryOf(100, rates, borrow, dividends), level, model);
      const priceAt = (level, nodesADeviation) =>
        gridSolution(marketAt(level), contract, { nodesADeviation })();
      // The grid's own error must be small beside the vega.
      fc.pre(priceAt(volatility, 20) - priceAt(volatility - 0.01, 20) > 0.005 * Math.sqrt(years));
      expect(errorOf(marketAt(volatility), contract, priceAt(volatility, 60))).toBeLessThan(3e-4);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 60 });
});

test.each([
  ["price-too-low", "put", 120, 1, 19, "american", /below the intrinsic value, 20,/],
  ["no-time-value", "put", 120.1, 1, 20.1, "american", /is the intrinsic value/],
  ["no-time-value", "put", 50, 1, 0, "american", /no time value/],
  ["price-too-low", "call", 80, 1, 22, "american", /below the value at no volatility, 23.9016,/],
  ["price-too-high", "put", 100, 1, 100, "american", /not below 100,/],
  ["price-too-high", "put", 100, 1, 96, "european", /not below 95.1229,/],
  ["no-time-left", "put", 120, 0, 21, "american", /expires now/],
])("%s: a %s at %d for %d years, priced %d", (code, type, strike, years, price, style, words) => {
  const imply = () =>
    impliedFlatVolatility({ carry: carryOf(100, 0.05) }, { type, strike, years }, price, style);
  expect(imply).toThrow(words);
  expect(imply).toThrow(expect.objectContaining({ finding: expect.objectContaining({ code }) }));
});
