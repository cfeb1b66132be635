import { execFileSync } from "node:child_process";
import { isoDate } from "../../src/findings/serial";
import { compute } from "../../src/formulas/evaluate";
import {
  ceiling,
  createMarket,
  lowerBound,
  marketFromCells,
  quoteReports,
  replicate,
  stress,
} from "../../src/index";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { call, named, records } from "../support/formulas";

const CHAIN = generateChain({ expiries: 4, quotes: 120 });
const { spot, rate, dividendYield } = SAMPLE_MARKET;
const QUOTES = CHAIN.slice(2).map(([serial, strike, type, bid, ask]) => ({
  expiry: new Date(isoDate(serial)),
  strike,
  type,
  bid,
  ask,
}));
const TERMS = { spot, rate, dividends: dividendYield, asof: new Date("2025-03-14") };
const PUT = { type: "put", strike: 5000, expiry: new Date("2025-12-19") };
const formula = (name, options) =>
  call(name, CHAIN, spot, 5000, "2025-12-19", rate, dividendYield, "put", options);

describe.each([
  ["typed quotes", () => createMarket({ quotes: QUOTES, ...TERMS })],
  ["cells", () => marketFromCells(CHAIN, spot, rate, dividendYield)],
])("a market from %s gives what the formulas give", (_, build) => {
  const market = build();

  test("for the ceiling", async () => {
    const result = await ceiling(market, PUT, { expiries: 3 });
    const legs = records(await formula("AMERBOUND", "expiries=3; output=legs"));
    expect(result.value).toBe(await formula("AMERBOUND", "expiries=3"));
    expect(result.legs().map(({ expiry, quantity }) => [expiry, quantity])).toEqual(
      legs.map(({ expiry, quantity }) => [expiry ? isoDate(expiry) : undefined, quantity]),
    );
    expect(result.detail()).toMatchObject({ method: "listed", listed: { expiries: 3 } });
    expect(result.warnings).toEqual([]);
  });

  test("for the lower bound and the replication", async () => {
    expect(lowerBound(market, PUT, { points: 3 }).value).toBe(await formula("AMERLOWER", "points=3"));
    expect(replicate(market, PUT, { dynamics: "relative-floating" }).greeks()).toEqual(
      named(await formula("REPLICATE", "dynamics=sticky-delta; output=greeks")),
    );
  });

  test("for a stress test, in which a bad position leaves the others standing", async () => {
    const positions = [
      { quantity: -3, multiplier: 100, ...PUT },
      { quantity: 1, ...PUT, strike: -1 },
      { quantity: 40, type: "stock" },
    ];
    const result = await stress(market, positions, [
      { name: "down", spot: -0.05, volatility: 0.02, days: 7 },
    ]);
    const book = [
      ["quantity", "type", "strike", "expiry"],
      [-300, "put", 5000, "2025-12-19"],
      [40, "stock"],
    ];
    const shocks = [
      ["name", "spot", "vol", "days"],
      ["down", -0.05, 0.02, 7],
    ];
    const total = records(await call("AMERSTRESS", CHAIN, spot, book, shocks, rate, dividendYield)).at(-1);
    expect([result.value, result.scenarios[0].profit]).toEqual([total.value, total.down]);
    expect(result.positions[1].problem).toMatchObject({
      argument: "positions",
      cell: { row: 2 },
      key: "strike",
    });
  });

  test("for the quotes", () => {
    expect(quoteReports(market)[0]).toMatchObject({
      status: "used",
      expiry: isoDate(CHAIN[2][0]),
      ask: CHAIN[2][4],
    });
  });
});

test("curves and cash dividends mean what their tables do", async () => {
  const market = createMarket({
    volatility: 0.25,
    spot: 100,
    asof: "2025-03-14T10:30",
    rate: [
      { date: 1, rate: 0.05 },
      { date: "2025-06-13", rate: 0.04 },
    ],
    dividends: [
      { exDate: "2025-06-16", amount: 1 },
      { exDate: new Date("2025-06-16"), amount: 1.5 },
      { exDate: "2025-01-06", amount: 9 },
    ],
  });
  const rates = [
    ["date", "rate"],
    ["2025-06-13", 0.04],
    [1, 0.05],
  ];
  const dividends = [
    ["date", "amount"],
    ["2025-06-16", 2.5],
  ];
  expect(replicate(market, { type: "call", strike: 95, expiry: "2025-09-19" }).value).toBe(
    await call("REPLICATE", 0.25, 100, 95, "2025-09-19", rates, dividends, "call", "asof=2025-03-14 10:30"),
  );
});

test.each(["America/New_York", "Asia/Tokyo"])("in %s a Date at either midnight is that day", (TZ) => {
  const script = `const { instantOf } = require("./src/contracts/dates");
    const dates = [new Date("2025-03-14"), new Date(2025, 2, 14), new Date(2025, 2, 14, 10, 30)];
    console.log(JSON.stringify(dates.map((date) => instantOf(date, "asof"))));`;
  const printed = execFileSync(process.execPath, ["--require", "tsx/cjs", "-e", script], {
    env: { ...process.env, TZ },
  });
  expect(JSON.parse(printed)).toEqual([{ day: 45730 }, { day: 45730 }, { day: 45730, seconds: 37_800 }]);
});

const FLAT = { volatility: 0.2, spot: 100, rate: 0.05 };
const ATM = { type: "put", strike: 100, expiry: 1 };

// prettier-ignore
test.each([
  [() => createMarket({ ...FLAT, spot: NaN }), /^spot: NaN is out of range/],
  [() => createMarket({ ...FLAT, rate: 5 }), /^rate: 5 looks like a percentage/],
  [() => createMarket({ ...FLAT, volatility: 20 }), /^volatility: 20 looks like a percentage/],
  [() => createMarket({ ...FLAT, dividend: 0.02 }), /Did you mean dividends\?/],
  [() => createMarket({ ...FLAT, quotes: QUOTES }), /either quotes or a flat volatility/],
  [() => createMarket({ ...FLAT, asof: "2025-02-30" }), /^asof: "2025-02-30" is not a date/],
  [() => createMarket({ ...FLAT, asof: new Date(NaN) }), /^asof: .* is not a date/],
  [() => createMarket({ ...FLAT, rate: [{ date: 1, rate: 0.05 }, { date: 1, rate: 0.04 }] }), /^rate: .* one rate a date/],
  [() => createMarket({ ...FLAT, dividends: [{ exDate: 0.5, amount: 1 }, { date: 1, rate: 0.01 }] }), /^dividends, row 2 \(exDate\)/],
  [() => createMarket({ ...TERMS, quotes: CHAIN }), /marketFromCells/],
  [() => createMarket({ ...TERMS, quotes: QUOTES.with(4, { ...QUOTES[4], bid: -1 }) }), /^market, row 5 \(bid\)/],
  [() => createMarket({ ...TERMS, quotes: QUOTES.with(4, { ...QUOTES[4], price: 1 }) }), /^market, row 5: .* only one/],
  [() => replicate(createMarket(FLAT), { ...ATM, type: "P" }), /^type: "P" is out of range. Use one of put, call/],
  [() => replicate(createMarket(FLAT), { ...ATM, expiry: 45_730 }), /^expiry: 45730 is not a number of years/],
  [() => replicate(createMarket(FLAT), { ...ATM, expiry: new Date() }), /^expiry: .* needs a valuation date/],
  [() => replicate(createMarket(FLAT), ATM, { slices: 0 }), /^options, slices: 0 is out of range/],
  [() => replicate(createMarket(FLAT), ATM, { dividendmodel: "drop" }), /^options, dividendmodel: .* createMarket/],
  [() => lowerBound(createMarket(FLAT), ATM, { point: 4 }), /Did you mean points\?/],
  [() => lowerBound(createMarket(FLAT), ATM, { bound: "modelfree" }).greeks(), /needs a model/],
  [() => ceiling(createMarket(FLAT), ATM, { method: "listed", floor: 0.1 }), /floor needs a lattice/],
  [() => stress(createMarket(FLAT), [], [{ vol: 0.05 }]), /^scenarios, row 1: the key "vol" is unknown/],
])("what types cannot stop is refused (%#)", async (attempt, message) => {
  await expect(async () => attempt()).rejects.toMatchObject({ kind: "input", message: expect.stringMatching(message) });
});

test("a floor of 0 in a formula replaces the workbook's floorshare too", async () => {
  const job = {
    formula: "AMERBOUND",
    args: [0.2, 100, 100, 1, 0.05, 0, "put", "floor=0; expiries=2"],
    output: "detail",
  };
  expect((await compute({ ...job, defaults: { floorshare: 0.5 } })).value.method).toBe("listed");
});
