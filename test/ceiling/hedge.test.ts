import fc from "fast-check";
import { call, named, records, value } from "../support/formulas";
import { hedgeDates, profit, world } from "../support/hedge-player";
import {
  americanChain,
  argumentsFor,
  between,
  contracts,
  markets,
  smallChain,
} from "../support/small-chains";

const level = fc.oneof(between(0.6, 1.5), between(0.9, 1.1), between(0, 6), fc.constantFrom(0, 1, 50));
const plays = fc.array(
  fc.record({
    path: fc.array(level, { minLength: 13, maxLength: 13 }),
    when: fc.oneof(between(0, 1), fc.constantFrom("now", "date", "expiry", "never", "cum-dividend")),
    x: level,
  }),
  { minLength: 300, maxLength: 300 },
);

function exerciseOf({ path, when, x }, dates, { years }, { dividends }) {
  if (when === "never") return null;
  const named = {
    now: 0,
    date: dates[1],
    expiry: years,
    "cum-dividend": (dividends[0]?.[0] ?? years) - 1e-9,
  };
  const time = Math.min(named[when] ?? when * years, years);
  return { years: time, x: dates.includes(time) ? path[dates.indexOf(time)] : x };
}

async function worstProfit(market, contract, games, quotes, options = "") {
  const args = (output) => argumentsFor(market, contract, `${options}; output=${output}`, quotes);
  const [legs, strategy] = [
    await call("AMERBOUND", ...args("legs")),
    await call("AMERBOUND", ...args("strategy")),
  ];
  const last =
    typeof quotes === "number" ? contract.years : market.expiries.find((years) => years >= contract.years);
  const dates = hedgeDates(legs, strategy, last);
  return Math.min(
    ...games.map((game) => {
      const path = [1, ...game.path];
      const exercise = exerciseOf({ ...game, path }, dates, contract, market);
      return profit(world(market), contract, legs, strategy, dates, path, exercise);
    }),
  );
}

test("the legs and the strategy never lose, on paths that jump anywhere and with exercise at any time", async () => {
  const worst = [];
  await fc.assert(
    fc.asyncProperty(markets, contracts, plays, async (market, contract, games) => {
      worst.push(await worstProfit(market, contract, games, smallChain(market)));
      expect(worst.at(-1)).toBeGreaterThan(-1e-8);
    }),
    { seed: 1, numRuns: 80, endOnFailure: true },
  );
  // A hedge with money to spare on every path would pass too, so check that most of these have none.
  expect(worst.filter((least) => least < 1e-3).length).toBeGreaterThan(worst.length / 2);
});

describe("on American quotes", () => {
  /** Each leg that was sold is assigned at its own time and price, or not at all. */
  const assignmentsIn = (legs, { path: draws, x }, path, dates, market) =>
    records(legs).map(({ years }, row) => {
      const when = [draws[12] % 1, "cum-dividend", 1e-9, "never"][(row + Math.round(1e4 * x)) % 4];
      return exerciseOf({ path, when, x: draws[6 + (row % 6)] }, dates, { years }, market);
    });

  async function play(market, types, contract, games) {
    const quotes = americanChain(market, types);
    const table = (output) =>
      call("AMERBOUND", ...argumentsFor(market, contract, `output=${output}`, quotes));
    const [legs, strategy] = [await table("legs"), await table("strategy")];
    const detail = named(await table("detail"));
    const isWhole = detail.hedge === "exercised with it";
    const isMatched = (leg) =>
      isWhole || ["strike", "years", "quantity"].every((name) => leg[name] === detail[`matched ${name}`]);
    const last = market.expiries.find((years) => years >= contract.years);
    const dates = isWhole ? [0, contract.years] : hedgeDates(legs, strategy, last);
    const profits = games.map((game) => {
      const played = { ...game, path: [1, ...game.path] };
      const assignments = assignmentsIn(legs, game, played.path, dates, market);
      const exercise = exerciseOf(played, dates, contract, market);
      return profit(world(market), contract, legs, strategy, dates, played.path, exercise, {
        isMatched,
        assignments,
      });
    });
    expect(Math.min(...profits)).toBeGreaterThan(-1e-8);
    expect(records(legs).reduce((sum, { cost }) => sum + cost, 0)).toBeCloseTo(detail.value, 9);
    expect(detail["model value"]).toBeLessThanOrEqual(detail.value);
    const sold = records(legs).filter(({ quantity, style }) => quantity < 0 && style === "american");
    for (const { years, strike, instrument, price } of sold)
      expect(quotes).toContainEqual([years, strike, instrument, price, expect.anything(), "american"]);
    return { hedge: detail.hedge, sellsAny: sold.length > 0 };
  }

  test("the options bought cover the one written, if they are exercised with it", async () => {
    // With more carry, early exercise hides the forward from the check by parity.
    const usual = markets.filter(({ rate, yieldRate }) => Math.abs(rate - yieldRate) < 0.1);
    const kinds = {};
    await fc.assert(
      fc.asyncProperty(usual, contracts, plays, async (market, contract, games) => {
        const { hedge } = await play(market, ["put", "call"], contract, games);
        kinds[hedge] = (kinds[hedge] ?? 0) + 1;
      }),
      { seed: 4, numRuns: 120, endOnFailure: true },
    );
    expect(kinds["exercised with it"]).toBeGreaterThan(40);
    expect(kinds["part exercised with it"]).toBeGreaterThan(5);
  });

  // The hedge sells only options that gain little from early exercise, and only if the option's own type is not quoted.
  test.each([
    ["calls on a stock with a yield", "put", "call", { rate: 0.08, yieldRate: 0.001, dividends: [] }],
    [
      "calls on a stock with a dividend",
      "put",
      "call",
      { rate: 0.08, yieldRate: 0, dividends: [[0.3, 0.1]] },
    ],
    ["puts", "call", "put", { rate: 0.001, yieldRate: 0.08, dividends: [] }],
    [
      "puts on a stock with a negative yield",
      "call",
      "put",
      { rate: -0.08, yieldRate: -0.001, dividends: [] },
    ],
  ])("the hedge never loses when the %s that it sold are assigned", async (_, type, quoted, carry) => {
    const strikes = [0.7, 0.8, 0.86, 0.92, 1, 1.08, 1.16, 1.3];
    let selling = 0;
    await fc.assert(
      fc.asyncProperty(between(0.1, 0.3), between(90, 110), plays, async (volatility, strike, games) => {
        const market = {
          ...carry,
          spot: 100,
          volatility,
          spread: 1e-5,
          expiries: [0.1, 0.35, 0.7, 1],
          strikes,
        };
        selling += Number((await play(market, [quoted], { type, strike, years: 1 }, games)).sellsAny);
      }),
      { seed: 5, numRuns: 8, endOnFailure: true },
    );
    expect(selling).toBeGreaterThan(3);
  });
});

test("the same holds for a flat volatility", () =>
  fc.assert(
    fc.asyncProperty(markets, contracts, plays, async (market, contract, games) => {
      expect(await worstProfit(market, contract, games, market.volatility, "expiries=4")).toBeGreaterThan(
        -1e-8,
      );
    }),
    { seed: 2, numRuns: 15, endOnFailure: true },
  ));

test("legs are bought at the ask and sold at the bid, and their costs add up to the value", () =>
  fc.assert(
    fc.asyncProperty(markets, contracts, async (market, contract) => {
      const quotes = records(smallChain(market));
      const legs = records(await call("AMERBOUND", ...argumentsFor(market, contract, "output=legs")));
      for (const leg of legs.filter(({ years }) => years !== "")) {
        const quote = quotes.find(({ expiry, strike }) => expiry === leg.years && strike === leg.strike);
        expect([leg.instrument, leg.price]).toEqual([quote.type, leg.quantity > 0 ? quote.ask : quote.bid]);
      }
      const total = legs.reduce((sum, leg) => sum + leg.cost, 0);
      expect(total).toBeCloseTo(await value("AMERBOUND", ...argumentsFor(market, contract, "")), 9);
    }),
    { seed: 3, numRuns: 25 },
  ));

test.each([
  ["no floor", "", 0],
  ["a floor", "floor=12%", (2 / 3) * (0.12 / 0.2) ** 2],
])("on a lattice with %s, the hedge covers every path and exercise date", async (_, floor, chance) => {
  const [market, contract, steps] = [
    { spot: 100, rate: 0.08, yieldRate: 0.02 },
    { type: "put", strike: 104 },
    4,
  ];
  const table = (output) =>
    call(
      "AMERBOUND",
      0.2,
      100,
      104,
      1,
      0.08,
      0.02,
      "put",
      `method=lattice; steps=${steps}; ${floor}; output=${output}`,
    );
  const [legs, strategy] = [await table("legs"), await table("strategy")];
  const dates = hedgeDates(legs, strategy, 1);
  const up = Math.exp(0.2 / Math.sqrt((2 / 3) * steps));
  const { price, discount } = world(market);
  let paths = [[1]];
  for (let n = 1; n <= steps; n++)
    paths = paths.flatMap((path) => Array.from({ length: 2 * n + 1 }, (_, j) => [...path, up ** (j - n)]));
  const contractsGain = (path, from) =>
    records(strategy)
      .filter(
        ({ years, spot }) =>
          years >= dates[from] && Math.abs(spot / price(path[dates.indexOf(years)], years) - 1) < 1e-9,
      )
      .reduce((sum, { years, contracts: sold }) => {
        const n = dates.indexOf(years);
        return sum + Number(sold) * discount(dates[n + 1]) * (chance - Number(path[n + 1] !== path[n]));
      }, 0);
  const profits = paths.flatMap((path) =>
    dates.map(
      (years, n) =>
        profit(world(market), contract, legs, strategy, dates, path, { years, x: path[n] }) +
        contractsGain(path, n),
    ),
  );
  expect(Math.min(...profits)).toBeCloseTo(0, 8);
  expect(records(strategy).some((row) => row.contracts > 0.01)).toBe(chance > 0);
});
