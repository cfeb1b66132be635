/** The floor, the models' values and the ceiling are in order, whatever the quotes make of the carry. */
import fc from "fast-check";
import { underCeiling } from "../../src/band";
import { ceilingValue } from "../../src/ceiling";
import { buildMarket } from "../../src/fit/build-market";
import { around, carryOf, cellsOf, chainOf, europeanPrice, range, ssvi, termsOf } from "../chain/chains";
import { americanStock } from "../fit/american-chains";
import { call, named, records, value } from "../support/formulas";
import { disorder } from "../support/price-order";
import {
  americanChain,
  argumentsFor,
  between,
  contracts,
  markets,
  smallChain,
} from "../support/small-chains";

const LISTED = { method: "listed", expiries: 12, exercise: "continuous", solver: "auto" };
const BOTH = ["call", "put"];
const europeanQuotes = (carry, expiries, strikes, halfSpread) =>
  chainOf(expiries, strikes, BOTH, (contract) => around(europeanPrice(carry, ssvi(), contract), halfSpread));

test.each([
  ["European", smallChain],
  ["American", americanChain],
])("on %s quotes with a carry that may be a little off, the prices are in order", (_, chainFor) => {
  const usual = markets.filter(
    ({ rate, yieldRate, strikes }) => Math.abs(rate - yieldRate) < 0.08 && strikes.length > 1,
  );
  const error = fc.oneof(fc.constant(0), between(-0.004, 0.004));
  const property = fc.asyncProperty(usual, contracts, error, async (market, contract, wrong) => {
    const [typed, quotes] = [{ ...market, rate: market.rate + wrong }, chainFor(market)];
    const own = (strike, options) => argumentsFor(typed, { ...contract, strike }, options, quotes);
    const strikes = [40, ...range(-6, 6, 3).map((step) => contract.strike + step), 220];
    expect(await disorder(own, strikes, ["sticky-strike", "absolute-sticky"])).toEqual([]);
  });
  return fc.assert(property, { seed: 6, numRuns: 30, endOnFailure: true });
});

describe("the quick estimate of the ceiling", () => {
  const both = async (market, contract) => [
    underCeiling(market, contract, Infinity),
    await ceilingValue(market, contract, LISTED),
  ];

  test("is never above it", () => {
    const terms = fc.tuple(between(-0.02, 0.1), between(0, 0.06), fc.constantFrom(0, 0.02, 0.3), contracts);
    const property = fc.asyncProperty(terms, async ([rate, income, halfSpread, contract]) => {
      const carry = carryOf(rate, income);
      const quotes = europeanQuotes(carry, [0.1, 0.4, 0.7, 1], range(70, 130, 10), halfSpread);
      const [quick, ceiling] = await both(buildMarket(quotes, termsOf(carry)), contract);
      expect(quick).toBeLessThan(ceiling + 1e-9);
    });
    return fc.assert(property, { seed: 7, numRuns: 40, endOnFailure: true });
  });

  // Hobson and Norgilas (2019) prove it for a distribution without atoms.
  test.each([85, 100, 115])(
    "tends to it on two expiries as the strikes grow dense, for a put at %d",
    async (strike) => {
      const carry = carryOf(0.06, 0);
      const shortfall = async (step) => {
        const market = buildMarket(europeanQuotes(carry, [0.5, 1], range(20, 200, step), 0), termsOf(carry));
        const [quick, ceiling] = await both(market, { type: "put", strike, years: 1 });
        return 1 - quick / ceiling;
      };
      expect(await shortfall(5)).toBeLessThan(5e-3);
      expect(await shortfall(1)).toBeLessThan(1e-3);
    },
  );
});

describe("a value that is moved into the band", () => {
  const chain = cellsOf(europeanQuotes(carryOf(0.05, 0.02), [0.25, 0.5, 1], range(60, 140, 5), 0.01));
  // Under borrow=0 the model's forward is a point too low, so its calls are under their bids.
  const terms = (options) => [chain, 100, 90, 1, 0.05, 0.03, "call", `borrow=0; ${options}`];

  test("is the floor, and `detail` gives the model's own", async () => {
    const detail = named(await call("REPLICATE", ...terms("output=detail")));
    expect(detail.value).toBe(await value("AMERLOWER", ...terms("bound=modelfree")));
    expect(detail["unmoved value"]).toBeLessThan(detail.value - 0.1);
    expect(detail.moved).toMatch(/is raised to/);
  });

  test("is what its legs cost, and what the other outputs and a book give", async () => {
    const own = await value("REPLICATE", ...terms(""));
    const legs = records(await call("REPLICATE", ...terms("output=legs")));
    expect(legs.reduce((sum, { cost }) => sum + cost, 0)).toBeCloseTo(own, 10);
    expect(named(await call("REPLICATE", ...terms("output=greeks"))).value).toBe(own);
    // prettier-ignore
    const [book, scenarios] = [[["quantity", "type", "strike", "expiry"], [1, "call", 90, 1]], [["name", "spot"], ["hardly", 1e-9]]];
    const [position] = records(await call("AMERSTRESS", chain, 100, book, scenarios, 0.05, 0.03, "borrow=0"));
    expect([position.value, position.hardly]).toEqual([expect.closeTo(own, 10), expect.closeTo(0, 5)]);
  });
});

describe("a rate that is a little under the one in European calls and puts", () => {
  const truth = carryOf(0.06, 0.02);
  const chain = cellsOf(europeanQuotes(truth, [0.5, 1], range(50, 150, 5), 0.01));
  const put = { type: "put", strike: 70, years: 1 };
  const detail = async (rate, options = "") =>
    named(await call("AMERBOUND", chain, 100, 70, 1, rate, null, "put", `output=detail; ${options}`));

  test("does not let a call in the money cover its put for less than that is worth", async () => {
    const { value: ceiling, "rate gap": gap } = await detail(0.057, "exercise=1");
    // The interest on the call's intrinsic value would take 0.1 off.
    expect(ceiling).toBeGreaterThan(europeanPrice(truth, ssvi(), put));
    expect(gap).toBeCloseTo(0.003, 5);
    const quotes = records(await call("AMERQUOTES", chain, 100, 0.057));
    const deep = quotes.find(({ type, strike, years }) => type === "call" && strike === 70 && years === 1);
    expect(deep.status).toMatch(/ask raised.* a rate of 6.00%/);
  });

  test("leaves no gap when it is right", async () =>
    expect((await detail(0.06))["rate gap"]).toBeUndefined());
});

test("where the spreads hide a borrow rate, the hedge is the typed carry's, with cash in reserve", async () => {
  const chain = cellsOf(americanStock({ borrow: -0.001 }).quotes);
  const table = (output, options = "") =>
    call("AMERBOUND", chain, 100, 82, 0.25, 0.05, 0, "call", `output=${output}; ${options}`);
  const [own, typed] = [named(await table("detail")), named(await table("detail", "borrow=0"))];
  expect(own.reserve).toBeGreaterThan(0.01);
  expect(own.value - own.reserve).toBeCloseTo(typed.value, 9);
  const options = (legs) => records(legs).filter(({ instrument }) => instrument !== "cash");
  expect(options(await table("legs"))).toEqual(options(await table("legs", "borrow=0")));
});

test("the ceiling's detail stands, but for the European, where no model fits the quotes", async () => {
  const market = { spot: 100, rate: -0.03, yieldRate: 0.066, dividends: [], volatility: 0.1, spread: 1e-4 };
  const quotes = americanChain({ ...market, expiries: [0.5, 1], strikes: [0.7, 0.9, 1, 1.2] });
  const terms = (options) => argumentsFor(market, { type: "put", strike: 110, years: 1 }, options, quotes);
  await expect(call("REPLICATE", ...terms(""))).rejects.toThrow(/far into arbitrage/);
  const detail = named(await call("AMERBOUND", ...terms("output=detail")));
  expect([detail.value, detail.european]).toEqual([await value("AMERBOUND", ...terms("")), undefined]);
});
