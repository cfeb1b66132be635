/** A spot that is not the one at which the quotes were taken. Every chain here was made at a spot of 100. */
import { describeFinding } from "../../src/findings/describe";
import { buildMarket } from "../../src/fit/build-market";
import { Curve } from "../../src/market/curve";
import { americanStock } from "../fit/american-chains";
import { call, records } from "../support/formulas";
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
} from "./chains";

const BOTH = ["call", "put"];
const OMITTED = { dividends: undefined };
const NEAR = { expiries: [0.004, 0.02, 0.06, 0.25, 0.5], strikes: range(90, 110, 1) };

function european(carry, expiries = [0.05, 0.25, 0.5, 1]) {
  const quotes = chainOf(expiries, range(80, 120, 1), BOTH, (contract) =>
    around(europeanPrice(carry, ssvi(), contract), 0.02),
  );
  return { quotes, terms: termsOf(carry) };
}
const INDEX = european(carryOf(0.05, 0.02));
const WINGS = {
  ...INDEX,
  quotes: INDEX.quotes.filter(({ type, strike }) => strike > 100 === (type === "call")),
};
const STOCK = americanStock({ ...NEAR, dividend: 0.5, firstExDate: 0.003 });

/** The refusal, or else the stale spot that is warned of. */
function told({ quotes, terms }, more = {}) {
  try {
    const { staleSpot } = buildMarket(quotes, { ...terms, ...more });
    return { code: staleSpot && "warning", figures: staleSpot };
  } catch (error) {
    return { ...error.finding, message: error.message };
  }
}

describe.each([
  ["European quotes", INDEX, {}],
  ["European quotes without their yield", INDEX, OMITTED],
  ["European quotes at an implied rate", INDEX, { ...OMITTED, rates: "implied" }],
  ["options out of the money", WINGS, {}],
  ["American quotes on the eve of an ex-date", STOCK, { style: "auto" }],
  ["American quotes whose style a wrong spot hides", americanStock({ dividend: 1 }), { style: "auto" }],
  ["a stock that is hard to borrow", americanStock({ ...NEAR, borrow: 0.2, volatility: 0.5, skew: 1 }), {}],
])("on %s", (_, chain, more) => {
  test("the true spot draws no remark", () => expect(told(chain, more).code).toBeUndefined());

  test.each([70, 90, 97, 110, 130])("a spot of %d is refused as stale", (spot) => {
    const { code, argument, figures } = told(chain, { ...more, spot });
    expect([code, argument, figures.range]).toEqual(["stale-spot", "spot", undefined]);
    expect(Math.abs(figures.quoted - 100)).toBeLessThan(0.11);
  });

  test.each([99.1, 100.9])("one of %d is named", (spot) => {
    expect(Math.abs(told(chain, { ...more, spot }).figures.quoted - 100)).toBeLessThan(0.11);
  });
});

test("American forwards are the quotes' own at a stale spot", () => {
  const { quotes, terms, model } = americanStock(NEAR);
  for (const spot of [99.55, 100.45])
    for (const { years, forward } of buildMarket(quotes, { ...terms, spot }).expiries)
      expect(Math.abs(forward - model.carry.forward(years))).toBeLessThan(0.1);
});

test("an omitted dividend does not lower the spot that American calls show", () => {
  expect(told(STOCK, { ...OMITTED, spot: 103 }).figures.quoted).toBeCloseTo(100, 1);
});

test("uneven dividends that are omitted give a range, and no shift", () => {
  const paying = european(carryOf(0.05, 0, [{ years: 0.15, amount: 2 }]), [0.1, 0.2]);
  const { figures, message } = told(paying, { ...OMITTED, spot: 90 });
  expect(figures.range[0]).toBeCloseTo(99.95, 1);
  expect(message).toMatch(/they imply 99.9\d to 102.\d\. Give theirs, [^%]*$/);
});

describe("the spot is not blamed", () => {
  test.each([
    ["a wrong rate", INDEX, { rates: Curve.flat(0.15) }, /^rate: 15.0%/],
    ["a wrong rate on American quotes", STOCK, { rates: Curve.flat(0.2) }, /imply a forward of/],
    ["a wrong yield", INDEX, { dividends: { yields: Curve.flat(0.12) } }, /imply a forward of/],
    ["a wrong rate beside a stale spot", INDEX, { rates: Curve.flat(0.15), spot: 99.5 }, /^rate: 15.0%/],
  ])("for %s", (_, chain, more, words) => expect(told(chain, more).message).toMatch(words));

  test.each([
    ["a high yield", european(carryOf(0.05, 0.2))],
    [
      "a dividend after the first expiry",
      european(carryOf(0.05, 0, [{ years: 0.1, amount: 5 }]), [0.08, 0.2]),
    ],
    ["a small dividend before it", european(carryOf(0.05, 0, [{ years: 0.01, amount: 0.4 }]))],
    ["one expiry's yield", european(carryOf(0.05, 0.06), [1])],
  ])("for %s that is omitted", (_, chain) => expect(told(chain, OMITTED).code).toBeUndefined());

  test("for a typed yield that is all paid after the first expiry", () => {
    const seasonal = european(carryOf(0.05, 0, [{ years: 0.25, amount: 1.4 }]), [0.2, 0.35]);
    expect(told(seasonal, { dividends: { yields: Curve.flat(0.03) } }).code).toBeUndefined();
  });

  test("for one stale expiry", () => {
    const quotes = INDEX.quotes.map((quote) =>
      quote.years === 0.05 && quote.type === "call" ? { ...quote, ...around(quote.ask + 0.5, 0.02) } : quote,
    );
    expect(told({ ...INDEX, quotes }).code).toBeUndefined();
  });

  test("alone for a large dividend, nor at all if the range vouches for it", () => {
    const paying = european(carryOf(0.05, 0, [{ years: 0.01, amount: 2.5 }]));
    const { code, figures } = told(paying, OMITTED);
    expect(code).toBe("warning");
    expect(describeFinding({ code: "stale-spot", figures })).toMatch(
      /unless the stock pays 2.5 by 0.05 years/,
    );
    expect(told(paying, { ...OMITTED, listedSpot: 100 }).code).toBeUndefined();
    expect(told(paying, { ...OMITTED, listedSpot: 100, spot: 100.5 }).figures.quoted).toBe(100);
  });
});

test("a range's own spot that its quotes contradict is not the one named", () => {
  expect(told(INDEX, { listedSpot: 95, spot: 95 }).figures).toMatchObject({ quoted: 100, isListed: false });
});

describe("in a formula", () => {
  const lower = (spot, strike, options = null) =>
    call("AMERLOWER", cellsOf(INDEX.quotes), spot, strike, 0.5, 0.05, 0.02, "put", options);
  const messageOf = (...args) => lower(...args).catch((error) => error.message);

  test("a slightly stale spot gets one warning, and the dividends none", async () => {
    const warnings = (await lower(99.6, 100, "output=detail")).filter(([name]) => name === "warning");
    expect(warnings.map(([, text]) => text).filter((text) => !text.includes("in arbitrage"))).toEqual([
      expect.stringMatching(/^spot: 99.6 is not the spot .* about 100\. .* shift of -0.4%\.$/),
    ]);
  });

  test.each([
    [96, 100, true],
    [98.5, 100, false],
    [97, 90, false],
    [97.3, 100, false],
  ])(
    "a spot of %d beside a strike of %d is named as stale; a swap is mentioned: %s",
    async (spot, strike, isSwap) => {
      const message = await messageOf(spot, strike);
      expect(message).toMatch(
        /^spot: \S+ is not the spot at which the quotes were taken; they imply about 100\./,
      );
      expect(message.includes("swapped")).toBe(isSwap);
    },
  );

  test.each([96, 104])("the remedy gives a tree's value at %d", async (spot) => {
    const price = (contract, at) => americanPrice(contract, at, 0.05, 0, 0.25, 400);
    const chain = cellsOf(
      chainOf([0.05, 0.25, 0.5], range(80, 120, 4), BOTH, (contract) => around(price(contract, 100), 0.02)),
    );
    const message = await call("REPLICATE", chain, spot, 104, 0.5, 0.05, 0).catch((error) => error.message);
    const [, own, shift] = /Give ([\d.]+), .* shift of (\S+%)/.exec(message);
    // prettier-ignore
    const [book, scenarios] = [[["quantity", "type", "strike", "expiry"], [1, "put", 104, 0.5]], [["name", "spot"], ["now", shift]]];
    const [{ value, now }] = records(await call("AMERSTRESS", chain, Number(own), book, scenarios, 0.05, 0));
    expect(Math.abs(value + now - price({ type: "put", strike: 104, years: 0.5 }, spot))).toBeLessThan(0.03);
  });
});
