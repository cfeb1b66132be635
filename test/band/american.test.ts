import fc from "fast-check";
import { trustedOutcomes, underCeiling } from "../../src/band";
import { findCeiling } from "../../src/ceiling";
import { buildMarket } from "../../src/fit/build-market";
import { modelFreeBound } from "../../src/lower/model-free";
import { carryOf, termsOf } from "../chain/chains";
import { americanChain, americanValue, between, markets } from "../support/small-chains";

const LISTED = { method: "listed", expiries: 12, exercise: "continuous", solver: "auto" };
const SECOND = 1 / (365 * 86_400);

/** Rows of [years, strike, type, bid, ask]. */
function marketOf(rows, carry = carryOf(0.05, 0)) {
  const quotes = rows.map(([years, strike, type, bid, ask], index) => ({
    years,
    strike,
    type,
    bid,
    ask,
    row: index + 1,
    column: 1,
  }));
  return buildMarket(quotes, termsOf(carry, { style: "american" }));
}

async function bandOf(market, type, strike, years, settings = {}) {
  const contract = { type, strike, years };
  const floor = modelFreeBound(market, contract);
  const { hedge, model, warnings } = await findCeiling(market, contract, { ...LISTED, ...settings });
  const codes = (findings) => findings.map(({ code }) => code);
  return {
    floor: floor.value,
    ceiling: hedge.value,
    hedge,
    model,
    onFloor: codes(floor.warnings),
    onCeiling: codes(warnings),
  };
}

const PUTS = [
  [0.5, 90, "put", 2.0, 2.2],
  [0.5, 100, "put", 5.6, 5.8],
  [0.5, 110, "put", 11.7, 12.0],
  [1, 90, "put", 3.8, 4.0],
  [1, 100, "put", 7.6, 7.9],
  [1, 110, "put", 13.2, 13.6],
];

describe("on a few American puts", () => {
  const market = marketOf(PUTS);

  test("a listed one gets its own bid and ask, and the hedge is to buy it back", async () => {
    const { floor, ceiling, hedge } = await bandOf(market, "put", 100, 1);
    expect([floor, ceiling]).toEqual([7.6, 7.9]);
    expect(hedge.legs).toMatchObject([
      { instrument: "put", strike: 100, years: 1, quantity: 1, price: 7.9, style: "american" },
      { instrument: "stock", quantity: 0 },
      { instrument: "cash", quantity: 0 },
    ]);
    expect(underCeiling(market, { type: "put", strike: 100, years: 1 }, 8)).toBe(7.9);
  });

  test.each([
    ["between two strikes", 104, 1, 7.6 + 0.4 * (7.6 - 4), 0.6 * 7.9 + 0.4 * 13.6],
    ["between two dates", 100, 0.9, 5.6, 7.9],
    ["below the lowest strike", 88, 1, 3.8 - 0.2 * (7.9 - 3.8), (88 / 90) * 4],
    ["above the highest", 111, 1, 13.2 + 0.1 * (13.2 - 7.9), 13.6 + 1],
  ])("an option %s gets what its neighbours prove", async (_, strike, years, floor, ceiling) => {
    const band = await bandOf(market, "put", strike, years);
    expect([band.floor, band.ceiling]).toEqual([expect.closeTo(floor, 6), expect.closeTo(ceiling, 9)]);
  });

  test("where American options are the hedge, the model value is the floor and there is no model to show", async () => {
    const { model } = await bandOf(market, "put", 100, 1);
    expect(model.value).toBe(7.6);
    expect(() => model.masses()).toThrow(/no model was solved/);
  });

  test("an option with fewer exercise dates is under the ask, but the bid does not hold it up", async () => {
    const { ceiling, model, onCeiling } = await bandOf(market, "put", 110, 0.55, { exercise: [] });
    expect(ceiling).toBeLessThanOrEqual(13.6);
    expect(model.value).toBeLessThanOrEqual(ceiling + 1e-6);
    const short = marketOf([...PUTS, [0.5, 110, "call", 3.5, 3.7]]);
    const european = await bandOf(short, "put", 110, 0.5, { exercise: [] });
    expect(european.ceiling).toBeCloseTo(3.7 - 100 + 110 * Math.exp(-0.025), 4);
    expect(european.ceiling).toBeLessThan(11.7);
    expect([onCeiling, european.onCeiling]).toEqual([[], []]);
  });
});

describe("quotes in conflict", () => {
  test.each([
    ["an ask under its intrinsic value", [1, 125, "put", 24, 24.9], "ask", 25],
    ["an ask under earlier bids", [1.5, 105, "put", 7, 7.2], "ask", 7.6 + 0.5 * (7.6 - 4) - 1e-6],
    ["a bid above its neighbours' asks", [1, 105, "put", 11, 11.3], "bid", 0],
  ])("%s is not traded on, and is warned of", async (_, row, side, least) => {
    const market = marketOf([...PUTS, row, [1.5, 90, "put", 5, 5.4], [1.5, 130, "put", 30, 31]]);
    const withdrawn = trustedOutcomes(market).filter(({ status }) => status !== "used");
    expect(withdrawn).toMatchObject([{ source: { row: 7 }, reason: { figures: { side } } }]);
    const band = await bandOf(market, "put", row[1], row[0]);
    expect(band.floor).toBeGreaterThanOrEqual(least);
    expect(band.ceiling).toBeGreaterThanOrEqual(band.floor);
    expect([band.onFloor, band.onCeiling]).toEqual(Array(2).fill(["american-quotes-conflict"]));
    for (const [years, strike, type, bid, ask] of PUTS) {
      const { floor, ceiling, hedge } = await bandOf(market, type, strike, years);
      expect([floor >= bid, ceiling >= floor, ask >= ceiling]).toEqual([true, true, true]);
      const traded = hedge.legs.filter(
        (leg) => leg.strike === row[1] && leg.quantity > 0 === (side === "ask"),
      );
      expect(traded).toEqual([]);
    }
  });

  test("a call and short stock that undercut the put's own bid are not traded on", async () => {
    // Call ask − spot + strike is 1.7: that covers the put at any time, if the spot is right.
    const market = marketOf([
      [0.1, 95, "put", 1.8, 1.85],
      [0.1, 95, "call", 6.5, 6.7],
    ]);
    expect(await bandOf(market, "put", 95, 0.1)).toMatchObject({
      floor: 1.8,
      ceiling: 1.85,
      onCeiling: ["hedge-under-american-bids"],
    });
  });

  test("a dividend that the asks deny does not lift the floor above them", async () => {
    const carry = carryOf(0.05, 0, [{ years: 0.01, amount: 2 }]);
    const band = await bandOf(marketOf([[1, 130, "put", 30.5, 31.5]], carry), "put", 130, 1);
    expect(band).toMatchObject({ floor: 30.5, ceiling: 31.5, onFloor: ["floor-above-american-asks"] });
  });
});

test("an ex-date a second away leaves a call its intrinsic value, and one a second after expiry changes nothing", async () => {
  const day = 1 / 365;
  const rows = [
    [day, 98, "call", 1.95, 2.05],
    [day, 100, "call", 0.1, 0.15],
  ];
  const eve = await bandOf(
    marketOf(rows, carryOf(0.05, 0, [{ years: SECOND, amount: 1.5 }])),
    "call",
    98,
    day,
  );
  expect(eve.floor).toBeCloseTo(2, 6);
  expect(eve.ceiling).toBeLessThanOrEqual(2.05);
  const after = marketOf(
    [...rows, [0.5, 100, "call", 5, 5.2]],
    carryOf(0.05, 0, [{ years: day + SECOND, amount: 1.5 }]),
  );
  expect((await bandOf(after, "call", 98, day)).floor).toBeCloseTo(100 - 98 * Math.exp(-0.05 * day), 9);
});

test("the band holds the price of the model that made the quotes, and lies inside each quote", () =>
  fc.assert(
    fc.asyncProperty(
      markets,
      fc.constantFrom("put", "call"),
      between(60, 140),
      fc.integer({ min: 1, max: 40 }),
      fc.nat(),
      async (terms, type, strike, steps, pick) => {
        const rows = americanChain(terms).slice(1);
        const cash = terms.dividends.map(([years, amount]) => ({ years, amount }));
        const market = marketOf(rows, carryOf(terms.rate, terms.yieldRate, cash));
        const contract = { type, strike, years: steps / 40 };
        const { floor, ceiling, onFloor, onCeiling } = await bandOf(market, type, strike, contract.years);
        // The tree exercises only on its steps, so it may fall short of exercise just before an ex-date by a step's interest.
        const fair = americanValue(terms, contract);
        if (cash.length === 0) {
          expect([...onFloor, ...onCeiling]).toEqual([]);
          expect(floor).toBeLessThan(fair + 1e-3);
        }
        expect(ceiling).toBeGreaterThan(fair - 1e-7);
        expect(ceiling).toBeGreaterThan(floor - 1e-12);
        expect(underCeiling(market, contract, Infinity)).toBeLessThan(ceiling + 1e-6);

        const { source, status } = trustedOutcomes(market)[pick % rows.length];
        if (status !== "used") return;
        const own = await bandOf(market, source.type, source.strike, source.years);
        expect(own.floor).toBeGreaterThanOrEqual(source.bid);
        expect(own.ceiling).toBeGreaterThanOrEqual(own.floor);
        expect(own.ceiling).toBeLessThanOrEqual(source.ask + 1e-12);
      },
    ),
    { seed: 11, numRuns: 120, endOnFailure: true },
  ));
