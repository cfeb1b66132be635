import fc from "fast-check";
import { buildMarket } from "../../src/fit/build-market";
import { blackPrice } from "../../src/market/black";
import { oneOptionCeiling } from "../../src/variation/one-option-ceiling";
import { around, carryOf, chainOf, europeanPrice, range, termsOf } from "../chain/chains";
import { americanPrice } from "../support/american-pde";
import { flatOption } from "../support/flat-option";

const between = (min, max) => fc.integer({ min: 0, max: 1e4 }).map((n) => min + ((max - min) * n) / 1e4);
const options = (least) =>
  fc.record({
    type: fc.constantFrom("put", "call"),
    spot: between(60, 150),
    years: between(0.1, 4),
    rate: between(least, 0.12),
    dividend: between(least, 0.12),
  });

function flatCeiling(option) {
  const { market, contract } = flatOption(option);
  return oneOptionCeiling(market, contract);
}

test("on a flat volatility it is Lemma 3, or its mirror image for a call", () => {
  fc.assert(
    fc.property(options(0), (option) => {
      const { type, spot, years, rate, dividend } = option;
      const strike = 100 * Math.exp((type === "put" ? Math.max : Math.min)(rate - dividend, 0) * years);
      const european =
        Math.exp(-rate * years) *
        blackPrice(type, spot * Math.exp((rate - dividend) * years), strike, 0.2 * Math.sqrt(years));
      const quantity = Math.exp((type === "put" ? Math.min(rate, dividend) : dividend) * years);
      expect(flatCeiling(option)).toBeCloseTo(quantity * european, 10);
    }),
    { seed: 1 },
  );
});

test("it stays above the American price when rates are negative", () => {
  fc.assert(
    fc.property(options(-0.12), (option) => {
      const { price, error } = americanPrice({ ...option, strike: 100, volatility: 0.2 }, 400);
      expect(flatCeiling(option)).toBeGreaterThan(price - 2 * error - 1e-4);
    }),
    { seed: 2, numRuns: 40 },
  );
});

test("with cash dividends it covers exercise just before them, and just after", () => {
  const cash = [{ years: 0.5, amount: 10 }];
  const certain = { cash, volatility: 0 };
  expect(flatCeiling({ ...certain, type: "call", strike: 80 })).toBeCloseTo(100 - 80 * Math.exp(-0.025), 10);
  expect(flatCeiling({ ...certain, strike: 120 })).toBeCloseTo(130 * Math.exp(-0.025) - 100, 10);
});

describe("on quotes", () => {
  const carry = carryOf(0.05, 0);
  const ask = (strike, years) => europeanPrice(carry, () => 0.2, { type: "put", strike, years }) + 0.1;
  const market = buildMarket(
    chainOf([0.5, 1], range(80, 120, 10), ["put"], ({ strike, years }) =>
      around(ask(strike, years) - 0.1, 0.1),
    ),
    termsOf(carry, { style: "european" }),
  );
  const share = (100 * Math.exp(0.05) - 100) / 10;

  test.each([1, 0.7])(
    "a put of %f years buys the strikes around the shifted one, at the next expiry's asks",
    (years) => {
      expect(oneOptionCeiling(market, { type: "put", strike: 100, years })).toBeCloseTo(
        (1 - share) * ask(100, 1) + share * ask(110, 1),
        10,
      );
    },
  );

  test("past the last strike, cash makes up the difference", () => {
    expect(oneOptionCeiling(market, { type: "put", strike: 130, years: 1 })).toBeCloseTo(
      ask(120, 1) + 130 - 120 * Math.exp(-0.05),
      10,
    );
  });

  test("past the last expiry it does not apply", () => {
    expect(oneOptionCeiling(market, { type: "put", strike: 100, years: 1.1 })).toBeUndefined();
  });
});
