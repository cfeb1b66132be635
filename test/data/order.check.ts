/** The three prices are in order, and ceilings are convex in the strike, on every real chain. */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { DYNAMICS } from "../../src/market/dynamics";
import { call, named, records } from "../support/formulas";
import { disorder } from "../support/price-order";
import { dataRange } from "../support/shared-data";
import { CHAINS } from "./real-chains";

const CASH = dataRange("spy_dividends_2023-09-14.csv");
const [SPY, SPX] = ["cboe_new_spy_2023-09-14.csv", "cboe_new_spx_2023-09-14.csv"];
const [LADDERS, STRIKES] = [20, 15];

const rising = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);

/** The last expiry comes first, for each type. A quarter of the rest lie between two that are listed. */
function ladders(quotes, spot) {
  const generator = xoroshiro128plus(24);
  const random = () => uniformFloat64(generator);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const expiries = rising(quotes.map(({ years }) => years).filter((years) => years > 0));
  return Array.from({ length: LADDERS }, (_, index) => {
    const expiry = index < 2 ? expiries.at(-1) : pick(expiries);
    const before = expiries.findLast((years) => years < expiry) ?? 0;
    const isListed = index < 2 || random() < 0.75;
    const listed = rising(quotes.filter(({ years }) => years === expiry).map(({ strike }) => strike));
    const near = spot * (0.9 + 0.2 * random());
    const [below, above] = [
      listed.findLast((strike) => strike <= near),
      listed.find((strike) => strike > near),
    ];
    // The ends of the chain, two neighbours with a strike between them, and then any strike.
    const strikes = new Set([listed[0], listed.at(-1), below, (below + above) / 2, above].filter(Boolean));
    while (strikes.size < STRIKES)
      strikes.add(random() < 0.7 ? pick(listed) : spot * Math.exp(2.4 * random() - 1.5));
    return {
      type: index % 2 ? "put" : "call",
      years: isListed ? expiry : before + (expiry - before) * (0.1 + 0.8 * random()),
      strikes: rising(strikes),
    };
  });
}

test.each([
  ...CHAINS.map(([name, , ...terms]) => [name, "", ...terms.slice(0, 4)]),
  [SPY, " with its dividends", 450.81, 0.055, CASH, null],
  ["spx_monthly_2023-09-14.csv", " with a yield", 4505.1, 0.055, 0.014, "asof=2023-09-14"],
])(
  "%s%s",
  async (name, _, spot, rate, dividends, options) => {
    const chain = dataRange(`chains/${name}`);
    const quotes = records(await call("AMERQUOTES", chain, spot, rate, dividends, options));
    const faults = [];
    for (const { type, years, strikes } of ladders(quotes, spot)) {
      // prettier-ignore
      const argumentsFor = (column, more) => [chain, spot, column, years, rate, dividends, type, `${options ?? ""}; ${more}`];
      for (const fault of await disorder(argumentsFor, strikes, DYNAMICS))
        faults.push({ type, years, ...fault });
    }
    expect(faults).toEqual([]);
  },
  900_000,
);

const on = (name, expiry, type) => {
  const [spot, dividends] = name === SPY ? [450.81, CASH] : [4505.1, null];
  const chain = dataRange(`chains/${name}`);
  return (strike, options) => [chain, spot, strike, expiry, 0.055, dividends, type, options];
};

test.each([
  [SPY, "2024-06-21", "call", [315]],
  [SPY, "2023-12-15", "call", [405]],
  [SPY, "2024-03-15", "call", [442.5, 445, 447.5]],
  [SPX, "2024-03-15", "put", [3150]],
])("on %s, the %s %ss at %j are in order without being lowered", async (name, expiry, type, strikes) => {
  const argumentsFor = on(name, expiry, type);
  expect(await disorder(argumentsFor, strikes)).toEqual([]);
  for (const strike of strikes)
    for (const formula of ["AMERLOWER", "REPLICATE"])
      expect(named(await call(formula, ...argumentsFor(strike, "output=detail"))).moved).toBeUndefined();
});

test("a Black-Scholes bound that the skew rules out is lowered to just under the ceiling", async () => {
  const detail = async (formula) =>
    named(await call(formula, ...on(SPX, "2025-12-19", "call")(1800, "output=detail")));
  const [lower, ceiling] = [await detail("AMERLOWER"), await detail("AMERBOUND")];
  expect(lower["unmoved value"]).toBeGreaterThan(ceiling.value + 5);
  expect(lower.value).toBeLessThanOrEqual(ceiling.value);
  expect(lower.value).toBeCloseTo(ceiling["model value"], 1);
});

test("AMZN's calls under its lowest strike, whose American cover needs stock, are in order", async () => {
  const chain = dataRange("chains/yahoo_amzn_2026-02-11.csv");
  // prettier-ignore
  const argumentsFor = (strike, options) => [chain, 203.79, strike, "2028-12-15", 0.04, null, "call", `asof=2026-02-11; ${options}`];
  expect(await disorder(argumentsFor, [10, 40, 70, 85, 100, 115, 130])).toEqual([]);
});

test("SPY's deep call gains nothing from the typed carry, and `detail` gives the gap", async () => {
  const detail = async (options) =>
    named(await call("AMERBOUND", ...on(SPY, "2024-06-21", "call")(315, `output=detail; ${options}`)));
  const [own, typed] = [await detail(""), await detail("borrow=0")];
  expect(own.value).toBeGreaterThan(typed.value + 1);
  expect(own.value).toBeLessThanOrEqual(own["listed ask"]);
  // The call is nearly a forward.
  expect(own.reserve / own["forward gap"]).toBeCloseTo(Math.exp(-0.055 * 0.77), 2);
});
