import { buildMarket } from "../../src/fit/build-market";
import { fittedBasis } from "../../src/fit/misfit";
import { DYNAMICS } from "../../src/market/dynamics";
import {
  arbitrageLeft,
  around,
  carryOf,
  chainOf,
  europeanPrice,
  range,
  ssvi,
  surfaceArbitrage,
  termsOf,
} from "../chain/chains";
import { americanStock, localVolatilityPrice, replicated, SECOND, shareInside } from "./american-chains";

const PAYER = americanStock({ dividend: 1, borrow: 0.01 });
const fitted = ({ quotes, terms }, dynamics = "sticky-strike", more = {}) =>
  buildMarket(quotes, { ...terms, ...more }).fitted(dynamics);

describe("American quotes with a skew, cash dividends and a borrow that is not given", () => {
  test.each(DYNAMICS)("are given back under %s", (dynamics) => {
    const market = fitted(PAYER, dynamics);
    expect(shareInside(PAYER.quotes, (quote) => replicated(market, quote, dynamics))).toBeGreaterThan(0.95);
    expect(fittedBasis(market, 1)).toContain(`gives them back under ${dynamics}`);
  });

  test("the model keeps the cash, finds the forwards, and has no arbitrage", () => {
    const market = fitted(PAYER);
    expect(market.carry.dividends).toEqual(PAYER.model.carry.dividends);
    for (const { years } of market.expiries)
      expect(Math.abs(market.carry.forward(years) - PAYER.model.carry.forward(years))).toBeLessThan(0.1);
    expect(arbitrageLeft(market)).toBeLessThan(1e-12);
    expect(surfaceArbitrage(market, 60)).toBeLessThan(1e-13);
  });

  test("options that are not listed get the generating model's price", () => {
    const market = fitted(PAYER);
    for (const option of chainOf([0.4, 0.8], [90, 102, 110], ["put", "call"], () => ({})))
      expect(Math.abs(replicated(market, option) - localVolatilityPrice(PAYER.model, option))).toBeLessThan(
        0.06,
      );
  });

  test("a borrow that is typed is kept", () => {
    expect(fitted(PAYER, "sticky-strike", { borrow: 0.01 }).carry).toEqual(PAYER.model.carry);
    const market = fitted(PAYER, "sticky-strike", { borrow: 0 });
    expect(market.carry.yields.integral(1)).toBe(0);
    expect(shareInside(PAYER.quotes, (quote) => replicated(market, quote))).toBeLessThan(0.7);
  });

  test("the fit is made once, and does not depend on what was fitted before", () => {
    const typed = buildMarket(PAYER.quotes, PAYER.terms);
    const second = typed.fitted("relative-floating").fitted("sticky-strike");
    expect(second).toBe(typed.fitted("sticky-strike"));
    const put = { type: "put", strike: 101, years: 0.7 };
    expect(replicated(second, put)).toBe(replicated(fitted(PAYER), put));
  });
});

test.each([
  ["an ex-date a second from now", { dividend: 1.5, firstExDate: SECOND, borrow: 0.005 }],
  ["an ex-date a second after an expiry", { dividend: 1, firstExDate: 0.08 + SECOND, borrow: -0.005 }],
  ["a negative rate", { rate: -0.01, dividend: 1, borrow: 0.005 }],
  ["a high volatility", { volatility: 0.6, skew: 1, borrow: 0.02 }],
  ["strikes far into the exercise region", { strikes: range(40, 200, 10), dividend: 1, borrow: 0.01 }],
  ["a stock that is hard to borrow", { volatility: 0.7, skew: 1, borrow: 0.1 }],
  ["puts alone", { types: ["put"], dividend: 0.5 }],
  ["calls alone", { types: ["call"], dividend: 2 }],
  ["one call and one put", { expiries: [0.5], strikes: [100], borrow: 0.01 }],
])("a chain with %s is given back", (_, traits) => {
  const stock = americanStock(traits);
  const market = fitted(stock);
  expect(shareInside(stock.quotes, (quote) => replicated(market, quote))).toBeGreaterThan(0.95);
});

test("forwards that are far too low are still refused for a wrong spot, a high rate or a typed borrow", () => {
  const stock = americanStock({ volatility: 0.7, skew: 1, borrow: 0.1 });
  for (const more of [{ rates: stock.terms.rates.shifted(0.1) }, { borrow: 0 }])
    expect(() => fitted(stock, "sticky-strike", more)).toThrow(/imply a forward of/);
  expect(() => fitted(stock, "sticky-strike", { spot: 104 })).toThrow(/^spot: 104 is not/);
});

describe("European quotes", () => {
  const truth = carryOf(0.05, 0.02);
  const quotes = chainOf([0.25, 0.5, 1], range(80, 120, 5), ["call", "put"], (contract) =>
    around(europeanPrice(truth, ssvi(), contract), 0.02),
  );

  test("on their own carry are left as they are", () => {
    const market = buildMarket(quotes, termsOf(truth));
    expect(market.fitted("sticky-strike")).toBe(market);
  });

  test("a typed borrow adds to the yield, or stands for it", () => {
    const forwardOn = (terms) => buildMarket(quotes, terms).carry.forward(1);
    expect(forwardOn(termsOf(carryOf(0.05, 0.015), { borrow: 0.005 }))).toBeCloseTo(truth.forward(1), 10);
    expect(forwardOn(termsOf(truth, { dividends: undefined, borrow: 0.021 }))).toBeCloseTo(
      100 * Math.exp(0.029),
      10,
    );
  });
});
