import fc from "fast-check";
import { findViolations } from "../../src/chain/arbitrage";
import { callQuotes, LevelUnits } from "../../src/chain/levels";
import { buildMarket } from "../../src/fit/build-market";
import { modelFreeBound } from "../../src/lower/model-free";
import { blackPrice } from "../../src/market/black";
import { around, carryOf, chainOf, europeanPrice, range, ssvi, termsOf } from "../chain/chains";
import { flatOption } from "../support/flat-option";

/** Calls given as [years, strike, bid, ask], with no carry. */
function callMarket(rows) {
  const quotes = rows.map(([years, strike, bid, ask], row) => ({
    type: "call",
    years,
    strike,
    bid,
    ask,
    row,
    column: 1,
  }));
  return buildMarket(quotes, termsOf(carryOf(0, 0), { style: "european", repair: "off" }));
}

const bound = (market, strike, years, type = "call") => modelFreeBound(market, { type, strike, years }).value;

describe("from a few quotes", () => {
  const market = callMarket([
    [1, 90, 13.5, 14],
    [1, 100, 8, 8.5],
    [1, 110, 4, 4.5],
  ]);

  test("a quoted option gets its bid, and the put what parity gives", () => {
    expect(bound(market, 100, 1)).toBe(8);
    expect(bound(market, 110, 1, "put")).toBeCloseTo(14, 10);
  });

  test("convexity holds up the strikes between and beyond", () => {
    expect(bound(market, 102, 1)).toBeCloseTo(8 - 0.2 * (14 - 8), 9);
    expect(bound(market, 98, 1)).toBeCloseTo(8 + 0.2 * (8 - 4.5), 9);
    expect(bound(market, 115, 1)).toBeCloseTo(4 - 0.5 * (8.5 - 4), 9);
    expect(bound(market, 130, 1)).toBe(0);
  });

  test("later quotes say nothing of an earlier option, and earlier ones hold up a later", () => {
    expect(bound(market, 95, 0.9)).toBeCloseTo(5, 12);
    expect(bound(market, 100, 3)).toBe(8);
  });

  test("a later ask steepens the line from an earlier bid", () => {
    const spread = callMarket([
      [0.5, 100, 8, 9],
      [1, 90, 12, 13],
    ]);
    expect(bound(spread, 104, 0.7)).toBeCloseTo(8 - 0.4 * (13 - 8), 9);
  });
});

const carries = [
  carryOf(0.05, 0.01),
  carryOf(0.01, 0.08),
  carryOf(-0.02, 0),
  carryOf(0.04, 0, [
    { years: 0.4, amount: 6 },
    { years: 0.9, amount: 2 },
  ]),
];
const smile = ssvi();
const markets = carries.map((carry) =>
  buildMarket(
    chainOf([0.25, 0.5, 1], range(70, 130, 10), ["put", "call"], (contract) =>
      around(europeanPrice(carry, smile, contract), 0.05),
    ),
    termsOf(carry, { style: "european" }),
  ),
);
const cases = fc.record({
  market: fc.constantFrom(...markets),
  type: fc.constantFrom("put", "call"),
  strike: fc.integer({ min: 400, max: 1600 }).map((tenths) => tenths / 10),
  years: fc.integer({ min: 1, max: 20 }).map((twentieths) => twentieths / 20),
});

/** The lowest ask for this European that the quotes could stand beside, by bisection on the arbitrage test. */
function lowestAsk(market, contract) {
  const units = new LevelUnits(market.carry, contract.years);
  const level = units.level(contract.strike);
  const bands = market.expiries.map((expiry) => callQuotes(expiry, market.carry));
  const place = market.expiries.filter(({ years }) => years <= contract.years).length;
  let [low, high] = [Math.max(1 - level, 0), 1];
  for (let step = 0; step < 45; step++) {
    const ask = (low + high) / 2;
    if (findViolations(bands.toSpliced(place, 0, [{ level, bid: 0, ask }])).length > 0) low = ask;
    else high = ask;
  }
  return units.price(contract, low);
}

test("it is the price below which some European would be an arbitrage, and no date gives more", () => {
  fc.assert(
    fc.property(cases, ({ market, ...contract }) => {
      const { value, years } = modelFreeBound(market, contract);
      expect(years).toBeLessThanOrEqual(contract.years);
      expect(value).toBeCloseTo(lowestAsk(market, { ...contract, years }), 7);
      expect(value).toBeLessThan(
        years === 0 ? Infinity : europeanPrice(market.carry, smile, { ...contract, years }) + 1e-10,
      );
      for (const time of range(0, contract.years, contract.years / 7))
        expect(value).toBeGreaterThan(lowestAsk(market, { ...contract, years: time }) - 1e-7);
    }),
    { seed: 7, numRuns: 80 },
  );
});

test("a quoted call is worth at least exercise just before a large dividend", () => {
  const { value, years } = modelFreeBound(markets[3], { type: "call", strike: 70, years: 1 });
  expect(years).toBeCloseTo(0.4, 9);
  expect(value).toBeGreaterThanOrEqual(100 - 70 * Math.exp(-0.04 * 0.4) - 1e-10);
});

describe("from a flat volatility", () => {
  const flat = (option) => {
    const { market, contract } = flatOption(option);
    return modelFreeBound(market, contract);
  };

  test("it is the best European of any expiry", () => {
    const prices = range(0, 10, 0.001).map((years) =>
      blackPrice("put", 90, 100 * Math.exp(-0.05 * years), 0.2 * Math.sqrt(years)),
    );
    expect(flat({ spot: 90, years: 10 }).value).toBeCloseTo(Math.max(...prices), 6);
    expect(flat({ spot: 70, years: 10 })).toMatchObject({ value: 30, years: 0 });
  });

  test("a call is worth the European that expires just before a large dividend", () => {
    const dividend = 10 * Math.exp(-0.025);
    const european = blackPrice("call", 100 - dividend, 90 * Math.exp(-0.025), 0.2 * Math.sqrt(0.5));
    expect(flat({ type: "call", cash: [{ years: 0.5, amount: 10 }] }).value).toBeCloseTo(european, 10);
  });

  test("a dividend after expiry changes nothing", () => {
    expect(flat({ cash: [{ years: 1.5, amount: 10 }] })).toEqual(flat({}));
  });
});
