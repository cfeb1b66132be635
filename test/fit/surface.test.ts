import fc from "fast-check";
import { buildMarket } from "../../src/fit/build-market";
import { blackPrice } from "../../src/market/black";
import {
  around,
  carryOf,
  chainOf,
  europeanPrice,
  range,
  ssvi,
  surfaceArbitrage,
  termsOf,
} from "../chain/chains";

const ROUNDING = 1e-13;
const EXPIRIES = [0.05, 0.25, 0.5, 1, 2];
const carry = carryOf();
const paying = carryOf(0.05, 0, [
  { years: 0.3, amount: 3 },
  { years: 0.8, amount: 5 },
]);
const smile = ssvi();
const trueVolatility = ({ strike, years }) => smile(carry.levelOf(strike, years), years);
const build = (quotes, on = carry) => buildMarket(quotes, termsOf(on));
const fitted = (market, { strike, years }) => market.surface().smile(years).volatility(strike);

function surfacePrice(market, contract) {
  const { type, strike, years } = contract;
  const deviation = fitted(market, contract) * Math.sqrt(years);
  return market.carry.discount(years) * blackPrice(type, market.carry.forward(years), strike, deviation);
}

const largest = (items, size) => Math.max(...items.map((item) => Math.abs(size(item))));

/** Repeatable noise between −1 and 1. */
const jitter = ({ strike, years }) => Math.sin(12345.678 * strike * strike + 9876.5 * years);

test("a grid of volatilities comes back, and is followed between its points", () => {
  const quotes = chainOf(EXPIRIES, range(50, 160, 5), ["call"], (contract) => ({
    volatility: trueVolatility(contract),
  }));
  const market = build(quotes);
  expect(largest(quotes, (quote) => fitted(market, quote) - quote.volatility)).toBeLessThan(1e-9);
  const between = range(62.5, 147.5, 5).map((strike) => ({ strike, years: 1 }));
  expect(largest(between, (point) => fitted(market, point) - trueVolatility(point))).toBeLessThan(2e-5);
  expect(surfaceArbitrage(market)).toBeLessThan(ROUNDING);
});

test.each([
  ["a yield", carry],
  ["cash dividends", paying],
])("a grid of prices comes back, with %s", (_, on) => {
  const quotes = chainOf(EXPIRIES, range(70, 130, 10), ["call"], (contract) =>
    around(europeanPrice(on, smile, contract), 0),
  );
  const market = build(quotes, on);
  expect(largest(quotes, (quote) => surfacePrice(market, quote) - quote.bid)).toBeLessThan(1e-8);
  expect(surfaceArbitrage(market)).toBeLessThan(ROUNDING);
});

test("Black volatilities come back under cash dividends too", () => {
  const quotes = chainOf([0.1, 0.5, 1], range(60, 140, 10), ["put"], ({ strike }) => ({
    volatility: 0.35 - strike / 1000,
  }));
  const market = build(quotes, paying);
  expect(largest(quotes, (quote) => fitted(market, quote) - quote.volatility)).toBeLessThan(1e-9);
});

test("one quote gives a flat surface, at every time", () => {
  const market = build(chainOf([0.5], [110], ["call"], () => ({ volatility: 0.3 })));
  const points = [0, 0.1, 0.5, 30].flatMap((years) =>
    [1e-30, 1, 100, 1e4].map((strike) => ({ strike, years })),
  );
  expect(largest(points, (point) => fitted(market, point) - 0.3)).toBeLessThan(1e-9);
});

test("variance is linear in time between expiries, and grows at the last one's rate after it", () => {
  const market = build(
    chainOf([1, 2], [100], ["call"], ({ years }) => ({ volatility: years === 1 ? 0.2 : 0.3 })),
  );
  expect(fitted(market, { strike: 100, years: 1.5 })).toBeCloseTo(Math.sqrt(0.11 / 1.5), 8);
  expect(fitted(market, { strike: 100, years: 5 })).toBeCloseTo(0.3, 8);
});

test.each([
  ["a yield", carry],
  ["cash dividends", paying],
])("slope and curvature are the volatility's derivatives, with %s", (_, on) => {
  const quotes = chainOf(EXPIRIES, range(70, 130, 10), ["call"], (contract) =>
    around(europeanPrice(on, smile, contract), 0),
  );
  const surface = build(quotes, on).surface();
  const point = { volatility: 0, slope: 0, curvature: 0 };
  const step = 0.01;
  for (const years of [0, 0.01, 0.29, 0.7, 3]) {
    for (const strike of [21, 77, on.forward(years), 113, 260]) {
      const [down, middle, up] = [-step, 0, step].map((shift) =>
        surface.smile(years).volatility(strike + shift),
      );
      surface.smile(years).evaluate(strike, point);
      expect(point.slope).toBeCloseTo((up - down) / (2 * step), 6);
      expect(point.curvature).toBeCloseTo((up - 2 * middle + down) / step ** 2, 5);
    }
  }
});

test("a put struck under the dividends to come is worthless", () => {
  const market = build(
    chainOf([1], [100], ["call"], () => ({ volatility: 0.3 })),
    paying,
  );
  expect(surfacePrice(market, { type: "put", strike: 5, years: 0.2 })).toBeLessThan(1e-12);
});

test.each([
  ["spreads", 0.03],
  ["single prices", 0],
])("noise in %s does not reach the density", (_, halfSpread) => {
  const quotes = chainOf([0.5], range(70, 125, 0.5), ["put"], (contract) =>
    around(Number((europeanPrice(carry, smile, contract) + 0.02 * jitter(contract)).toFixed(2)), halfSpread),
  );
  const market = build(quotes);
  const butterfly = (price, strike) =>
    [1, -2, 1].reduce(
      (sum, weight, index) =>
        sum + weight * price({ type: "put", years: 0.5, strike: strike + 0.1 * (index - 1) }),
      0,
    );
  const densityError = (strike) =>
    butterfly((put) => surfacePrice(market, put), strike) /
      butterfly((put) => europeanPrice(carry, smile, put), strike) -
    1;
  expect(largest(range(85, 115, 0.5), densityError)).toBeLessThan(0.08);
  expect(largest(quotes, (quote) => surfacePrice(market, quote) - (quote.bid + quote.ask) / 2)).toBeLessThan(
    0.035,
  );
});

test("it refuses to reach past a dividend that is later than every quote", () => {
  const surface = build(
    chainOf([0.5], [100], ["call"], () => ({ volatility: 0.3 })),
    paying,
  ).surface();
  expect(surface.smile(0.79).volatility(100)).toBeCloseTo(0.3, 8);
  expect(() => surface.smile(0.8)).toThrow(/past the cash dividend at 0.8 years/);
});

test("quotes without a bid give no surface, and say so", () => {
  const market = build(chainOf([1], [120, 130], ["call"], () => ({ ask: 3 })));
  expect(() => market.surface()).toThrow(/no quote implies a volatility/);
});

test("no chain, however sparse or noisy, gives a surface with arbitrage", () => {
  const expiry = fc.record({
    growth: fc.constantFrom(1.01, 1.3, 3),
    strikes: fc.constantFrom(1, 2, 5, 30),
    width: fc.constantFrom(0.5, 2, 4),
  });
  const chain = fc.record({
    expiries: fc.array(expiry, { minLength: 1, maxLength: 4 }),
    first: fc.constantFrom(0.005, 0.1),
    volatility: fc.constantFrom(0.08, 0.25, 0.8),
    rho: fc.constantFrom(-0.85, -0.3, 0.6),
    noise: fc.constantFrom(0, 0.01),
    on: fc.constantFrom(carry, paying),
  });
  fc.assert(
    fc.property(chain, ({ expiries, first, volatility, rho, noise, on }) => {
      let years = first;
      const quotes = expiries.flatMap(({ growth, strikes, width }) => {
        years *= growth;
        const reach = width * volatility * Math.sqrt(years);
        const levels = range(1, strikes, 1).map((index) => Math.exp(reach * ((2 * index - 1) / strikes - 1)));
        return chainOf(
          [years],
          levels.map((level) => on.priceAt(level, years)),
          ["call"],
          (contract) => {
            const noisy = (level, time) =>
              ssvi(volatility, rho)(level, time) * (1 + noise * jitter(contract));
            return around(europeanPrice(on, noisy, contract), 0);
          },
        );
      });
      expect(surfaceArbitrage(build(quotes, on.until(years)), 150)).toBeLessThan(ROUNDING);
    }),
    { seed: 7, numRuns: 60 },
  );
});
