/** A rate, a yield or a spot that the calls and puts contradict. The truth is the carry that made the chain. */
import fc from "fast-check";
import { buildMarket } from "../../src/fit/build-market";
import { call, named, records, value } from "../support/formulas";
import {
  americanPrice,
  around,
  carryOf,
  cellsOf,
  chainOf,
  europeanPrice,
  range,
  ssvi,
  termsOf,
  touched,
} from "./chains";

const EXPIRIES = [0.1, 0.25, 0.5, 1];
const BOTH = ["call", "put"];
const TRUTH = carryOf(0.05, 0.02);

const quotesOn = (carry, strikes = range(80, 120, 2.5), expiries = EXPIRIES, halfSpread = 0.01) =>
  chainOf(expiries, strikes, BOTH, (contract) => around(europeanPrice(carry, ssvi(), contract), halfSpread));
const outOfTheMoney = (quotes) => quotes.filter(({ type, strike }) => strike >= 101 === (type === "call"));
const fair = (type, strike, years) => europeanPrice(TRUTH, ssvi(), { type, strike, years });

describe.each([
  ["calls and puts", cellsOf(quotesOn(TRUTH)), 1e-3],
  ["options out of the money", cellsOf(outOfTheMoney(quotesOn(TRUTH, range(80, 120, 1)))), 5e-3],
])("on %s", (_, chain, tolerance) => {
  const price = (formula, dividends, type, options = null) =>
    value(formula, chain, 100, 100, 1, 0.05, dividends, type, options);

  test.each([
    ["AMERLOWER", null],
    ["REPLICATE", null],
    ["AMERBOUND", "expiries=2"],
    ["AMERBOUND", "method=lattice; steps=8"],
  ])("%s with %s gives the true carry's value when the dividends are omitted", async (formula, options) => {
    for (const type of BOTH) {
      const truth = await price(formula, 0.02, type, options);
      expect(Math.abs((await price(formula, null, type, options)) / truth - 1)).toBeLessThan(tolerance);
    }
  });

  test("a yield that is a point off is kept under borrow=0, `assumes` gives the gap, and repair=off refuses", async () => {
    const quotes = records(await call("AMERQUOTES", chain, 100, 0.05, 0.03, "borrow=0"));
    expect(quotes.at(-1).forward).toBeCloseTo(100 * Math.exp(0.02), 10);
    const detail = await call("REPLICATE", chain, 100, 100, 1, 0.05, 0.03, "call", "output=detail; borrow=0");
    expect(named(detail).assumes).toMatch(/the quotes imply another forward .* up to 1\.0\d% higher/);
    expect(named(detail)["unmoved value"]).toBeLessThan((await price("REPLICATE", 0.02, "call")) - 0.4);
    await expect(price("AMERBOUND", 0.03, "put", "repair=off")).rejects.toThrow(/arbitrage/);
  });

  test("otherwise a model takes that point back as a borrow rate, and says so", async () => {
    const detail = named(await call("REPLICATE", chain, 100, 100, 1, 0.05, 0.03, "call", "output=detail"));
    expect(Math.abs(detail.value / (await price("REPLICATE", 0.02, "call")) - 1)).toBeLessThan(tolerance);
    expect(detail.assumes).toMatch(/borrow rate .* \(-1\.00% a year/);
    expect(detail.warning).toMatch(/^dividends: .* another forward .* "borrow=0"/);
  });

  test.each([0.01, 0.03])(
    "a wrong yield of %d takes no ceiling under the market's European price",
    async (wrong) => {
      for (const type of BOTH)
        expect(await price("AMERBOUND", wrong, type, "expiries=2")).toBeGreaterThan(fair(type, 100, 1));
    },
  );

  test.each(BOTH)(
    "under borrow=0, 0 means no dividends, and the bounds of a %s stay bounds",
    async (type) => {
      const quotes = records(await call("AMERQUOTES", chain, 100, 0.05, 0, "borrow=0"));
      expect(quotes.at(-1).forward).toBeCloseTo(100 * Math.exp(0.05), 10);
      expect(await price("AMERBOUND", 0, type, "expiries=2; borrow=0")).toBeGreaterThan(
        await price("AMERBOUND", 0.02, type, "expiries=2"),
      );
      expect(await price("AMERLOWER", 0, type, "bound=modelfree; borrow=0")).toBeLessThan(
        fair(type, 100, 1) + 0.03,
      );
    },
  );

  test.each([0, 0.01, 0.03])(
    "otherwise the bounds gain nothing by a yield of %d, and give the gap",
    async (wrong) => {
      for (const [formula, options] of [
        ["AMERBOUND", "expiries=2"],
        ["AMERLOWER", "bound=modelfree"],
      ])
        for (const type of BOTH) {
          const detail = named(
            await call(formula, chain, 100, 100, 1, 0.05, wrong, type, `${options}; output=detail`),
          );
          expect(Math.abs(detail.value / (await price(formula, 0.02, type, options)) - 1)).toBeLessThan(
            tolerance,
          );
          expect(detail["forward gap"]).toBeCloseTo(100 * (Math.exp(0.03) - Math.exp(0.05 - wrong)), 1);
        }
    },
  );

  test("AMERSTRESS values a European option at its quote", async () => {
    // prettier-ignore
    const book = [["quantity", "type", "strike", "expiry", "style"], [1, "put", 100, 1, "european"]];
    const table = await call("AMERSTRESS", chain, 100, book, [["name"], ["none"]], 0.05);
    expect(Math.abs(records(table)[0].value - fair("put", 100, 1))).toBeLessThan(0.01);
  });
});

test("American quotes with their dividends omitted are repriced", async () => {
  const american = (contract) => americanPrice(contract, 100, 0.05, 0.02, 0.25);
  const chain = cellsOf(
    chainOf(EXPIRIES, range(70, 130, 5), BOTH, (contract) => around(american(contract), 0.02)),
  );
  for (const type of BOTH) {
    const replicated = await value("REPLICATE", chain, 100, 100, 1, 0.05, null, type);
    expect(Math.abs(replicated - american({ type, strike: 100, years: 1 }))).toBeLessThan(0.04);
  }
});

test("cash dividends stay as given, and a model adds the borrow that meets the quotes' forwards", () => {
  const cash = (amount) => carryOf(0.05, 0, [{ years: 0.3, amount }]);
  const market = buildMarket(quotesOn(cash(2.5)), termsOf(cash(2)));
  expect(market.carry).toEqual(cash(2));
  const { carry } = market.fitted("sticky-strike");
  expect(carry.dividends).toEqual(cash(2).dividends);
  for (const years of EXPIRIES) expect(carry.forward(years)).toBeCloseTo(cash(2.5).forward(years), 2);
});

test("one stale expiry moves no forward", () => {
  const quotes = quotesOn(TRUTH).map((quote) =>
    quote.years === 0.25 && quote.type === "call"
      ? { ...quote, bid: quote.bid + 0.2, ask: quote.ask + 0.2 }
      : quote,
  );
  const market = buildMarket(quotes, termsOf(TRUTH));
  expect(market.carry).toEqual(TRUTH);
});

test("a stale quote at the money is repaired, and is not taken for another forward", () => {
  const quotes = outOfTheMoney(quotesOn(TRUTH, range(80, 120, 1), [1])).map((quote) =>
    quote.strike === 100 ? { ...quote, bid: quote.bid + 0.5, ask: quote.ask + 0.5 } : quote,
  );
  expect(touched(buildMarket(quotes, termsOf(TRUTH))).map(({ source }) => source.strike)).toEqual([100]);
});

test("sound quotes out of the money never imply another forward", () => {
  const inputs = fc.record({
    step: fc.constantFrom(0.5, 2, 5, 10),
    years: fc.double({ min: 0.005, max: 3, noNaN: true }),
    lean: fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 7, maxLength: 7 }),
  });
  fc.assert(
    fc.property(inputs, ({ step, years, lean }) => {
      const quotes = outOfTheMoney(quotesOn(TRUTH, range(60, 140, step), [years], 0.05)).map(
        (quote, index) => ({
          ...quote,
          ...around(quote.ask - 0.05 + 0.049 * lean[index % 7], 0.05),
        }),
      );
      expect(buildMarket(quotes, termsOf(TRUTH)).expiries[0].gap).toBe(0);
    }),
    { seed: 1, numRuns: 200 },
  );
});

describe("swapped arguments", () => {
  const chain = cellsOf(quotesOn(TRUTH));
  const lower = (market, spot, strike, dividends, expiry = 0.5, rate = 0.05) =>
    value("AMERLOWER", market, spot, strike, expiry, rate, dividends);
  const shifted = cellsOf(quotesOn(carryOf(0.05, 0.02, [], 101.3)));
  const titled = [["Spot", 100.2], ...cellsOf(quotesOn(carryOf(0.05, 0.02, [], 100.2)))];

  test.each([
    ["a strike below the spot", chain, 97.5, 100, null],
    ["a strike above a spot that is no strike", shifted, 102.5, 101.3, null],
    ["a strike close by, with the dividends given", shifted, 102.5, 101.3, 0.02],
    ["the spot of the range's title", titled, 100, 100.2, null],
  ])("%s", async (_, market, strike, spot, dividends) => {
    await expect(lower(market, strike, spot, dividends)).rejects.toThrow(/^spot\b/);
    expect(await lower(market, spot, strike, dividends)).toBeGreaterThan(3);
  });

  test("a dividend before the first expiry, or a high yield, is no swap", async () => {
    const paying = cellsOf(quotesOn(carryOf(0.05, 0, [{ years: 0.05, amount: 2.5 }])));
    expect(await lower(paying, 100, 97.5, null)).toBeGreaterThan(3);
    expect(await lower(cellsOf(quotesOn(carryOf(0.05, 0.2))), 100, 98.02, null)).toBeGreaterThan(3);
  });

  test("a spot moved on a surface of volatilities is no swap", async () => {
    const surface = [
      ["Spot", 101.3],
      ["strike / vol", 0.5],
      ...[95, 100, 105].map((strike) => [strike, 0.2]),
    ];
    expect(await lower(surface, 100, 101.3, 0)).toBeCloseTo(await lower(0.2, 100, 101.3, 0), 9);
  });

  test("the rate and the yield, even on a month of quotes", async () => {
    const month = cellsOf(quotesOn(TRUTH, range(95, 105, 1), [0.02, 0.04, 0.08]));
    await expect(lower(month, 100, 100, 0.05, 0.08, 0.02)).rejects.toThrow(
      /^rate and dividends: 2.0% and 5.0% look swapped/,
    );
  });

  test("the expiry and the rate", async () => {
    await expect(lower(chain, 100, 100, null, 0.05, 0.5)).rejects.toThrow(/^rate: 50.0% .* about 5.0%/);
    const wings = cellsOf(outOfTheMoney(quotesOn(TRUTH, range(80, 120, 1)))).map((row, index) => [
      ...row,
      index ? TRUTH.forward(row[0]) : "forward",
    ]);
    await expect(lower(wings, 100, 100, null, 0.05, 0.5)).rejects.toThrow(/^rate: 50.0% .* allow at most/);
    await expect(lower(0.2, 100, 100, 0, 0.05, 45_919)).rejects.toThrow(/^rate: 45919 looks like a date/);
  });
});

test("a rate that is a little off is priced, and reported", () => {
  const basis = (rate) =>
    buildMarket(quotesOn(TRUTH), termsOf(carryOf(rate), { dividends: undefined })).basis;
  expect(basis(0.04)).toMatch(/a rate of 4.0% where parity gives about 5.0%/);
  expect(basis(0.048)).not.toMatch(/a rate of/);
});
