import { NEGLIGIBLE } from "../../src/ceiling/search";
import { call, named, records, value } from "../support/formulas";
import { dataRange } from "../support/shared-data";

const monthly = dataRange("chains/spx_monthly_2023-09-14.csv");
const grid = dataRange("chains/call_grid.csv");
const onSpx = (strike, type, options) => [
  monthly,
  4505.1,
  strike,
  "2024-06-21",
  0.055,
  null,
  type,
  `asof=2023-09-14; ${options}`,
];
const onGrid = (strike, type, options) => [grid, 100, strike, 1, 0.05, 0.01, type, options];

describe.each(["auto", "glpk", "highs"])("solver=%s", (solver) => {
  test.each([
    [onSpx, 4000, "put", "86.6833"],
    [onSpx, 4500, "put", "213.6755"],
    [onSpx, 5000, "put", "527.9018"],
    [onSpx, 4500, "call", "329.6849"],
    [onGrid, 95, "put", "5.396704"],
    [onGrid, 100, "put", "7.515137"],
    [onGrid, 110, "put", "13.575846"],
  ])("meets the reference from above, within 0.01%%: case %#", async (on, strike, type, printed) => {
    const ceiling = await value("AMERBOUND", ...on(strike, type, `solver=${solver}; timeout=100`));
    const halfOfLastDigit = 0.5 * 10 ** -printed.split(".")[1].length;
    expect(ceiling).toBeGreaterThan(Number(printed) - halfOfLastDigit);
    expect(ceiling).toBeLessThan(Number(printed) * 1.0001);
  });
});

test("a lattice fitted to SPX prices the listed put inside its spread, and its diffusion price is the floor's limit", async () => {
  const detail = named(
    await call("AMERBOUND", ...onSpx(4500, "put", "floorshare=1; steps=100; output=detail")),
  );
  expect(detail.european).toBeGreaterThan(169.3);
  expect(detail.european).toBeLessThan(171.4);
  expect(detail.value).toBeCloseTo(detail.diffusion, 2);
});

const spy = [
  dataRange("chains/cboe_new_spy_2023-09-14.csv"),
  450.81,
  0.055,
  dataRange("spy_dividends_2023-09-14.csv"),
  "",
];
const amzn = [dataRange("chains/yahoo_amzn_2026-02-11.csv"), 203.79, 0.037, null, "asof=2026-02-11"];
const on = ([chain, spot, rate, dividends, asof], strike, expiry, type, options = "") => [
  chain,
  spot,
  strike,
  expiry,
  rate,
  dividends,
  type,
  `${asof}; ${options}`,
];

/** Set it to 1 for every ceiling, which takes a quarter of an hour. */
const CEILING_STRIDE = Number(process.env.AMERBOUND_STRIDE ?? 97);

test.each([
  ["SPY", spy],
  ["AMZN", amzn],
])(
  "on %s the band lies inside each American quote in use",
  async (_, terms) => {
    const [chain, spot, rate, dividends, asof] = terms;
    const quotes = records(await call("AMERQUOTES", chain, spot, rate, dividends, asof)).filter(
      ({ status }) => !/left out|not used/.test(status),
    );
    const each = (formula, some, options) =>
      call(
        formula,
        ...on(
          terms,
          ...["strike", "years", "type"].map((name) => some.map((quote) => [quote[name]])),
          options,
        ),
      );
    const floors = (await each("AMERLOWER", quotes, "bound=modelfree")).flat();
    const banded = quotes.map((quote, index) => ({
      ...quote,
      ask: quote.ask || Infinity,
      floor: floors[index],
    }));
    expect(banded.length).toBeGreaterThan(2000);
    expect(banded.filter(({ bid, floor, ask }) => !(bid <= floor && floor <= ask))).toEqual([]);
    const some = banded.filter((_, index) => index % CEILING_STRIDE === 0);
    const ceilings = (await each("AMERBOUND", some)).flat();
    expect(
      some.filter(({ floor, ask }, index) => !(floor <= ceilings[index] && ceilings[index] <= ask + 1e-12)),
    ).toEqual([]);
  },
  3_600_000,
);

test("SPY's June 450 put is bounded by its own quote, and the 448 call on the eve of an ex-date by its ask", async () => {
  const june = (options) => on(spy, 450, "2024-06-21", "put", options);
  expect([await value("AMERLOWER", ...june("bound=modelfree")), await value("AMERBOUND", ...june())]).toEqual(
    [18.6, 19],
  );
  expect(await value("AMERLOWER", ...on(spy, 448, "2023-09-15", "call", "bound=modelfree"))).toBeCloseTo(
    // It has a second of interest on the strike.
    2.81 + (448 * 0.055) / (365 * 86_400),
    9,
  );
});

test.each([
  ["", false],
  ["borrow=0", true],
])(
  "AMZN's stale spot does not take the 197.5 put's ceiling under its bid with %j",
  async (options, isConflict) => {
    const detail = await call(
      "AMERBOUND",
      ...on(amzn, 197.5, "2026-02-20", "put", `output=detail; ${options}`),
    );
    expect(named(detail)).toMatchObject({ value: 1.82, "listed bid": 1.79, "listed ask": 1.82 });
    expect(detail.join().includes("does not trade on that conflict")).toBe(isConflict);
  },
);

test("few legs cost no more than a greedy search with 1,300 linear programmes found", async () => {
  const frontier = records(await call("AMERBOUND", ...onSpx(4500, "put", "output=frontier; timeout=100")));
  const found = { 1: 230.32, 2: 224.91, 4: 220.67, 6: 217.97, 8: 216.36, all: 213.68 };
  expect(frontier.filter(({ legs, value: cost }) => cost > found[legs] + 0.005)).toEqual([]);
});

test("in only ten contracts, six legs still cost less than the greedy search's two did in fractions", async () => {
  expect(await value("AMERBOUND", ...onSpx(4500, "put", "contracts=10; maxlegs=6"))).toBeLessThan(224.91);
});

test.each([
  [
    "SPX",
    [dataRange("chains/cboe_new_spx_2023-09-14.csv"), 4505.1, 0.055, null, ""],
    4500,
    "2024-06-21",
    "put",
  ],
  ["SPY", spy, 452.5, "2024-06-21", "put"],
  ["SPY", spy, 429, "2023-09-29", "call"],
  ["AMZN", amzn, 255, "2026-04-17", "put"],
])(
  "an order on the raw %s board is of liquid quotes as they stand, and once filled asks for no more",
  async (_, terms, ...option) => {
    const [chain, spot, rate, dividends, asof] = terms;
    const args = on(
      terms,
      ...option,
      "contracts=100; commission=0.65; minopen=10; output=order; timeout=100",
    );
    const order = await call("AMERBOUND", ...args);
    const quotes = records(await call("AMERQUOTES", chain, spot, rate, dividends, asof));
    const lines = records(order).slice(0, -2);
    expect(lines.length).toBeGreaterThan(0);
    expect(lines.length).toBeLessThanOrEqual(6);
    for (const { symbol, side, limit } of lines)
      expect(quotes.find((quote) => quote.symbol === symbol)).toMatchObject({
        status: "used",
        [side === "buy" ? "ask" : "bid"]: limit,
      });
    const further = records(await call("AMERBOUND", ...args, order));
    expect(further.map(({ type }) => type)).toEqual(["stock", "cash"]);
    expect(further[0].cost + further[1].cost).toBeLessThan(0.005);
  },
);

test("the interior-point method alone closes a ceiling on quotes that a scenario has pinned together", async () => {
  const board = dataRange("chains/cboe_new_spx_2023-09-14.csv");
  const positions = [
    ["quantity", "type", "strike", "expiry"],
    [1, "put", 4600, "2023-10-27"],
  ];
  const scenarios = [
    ["name", "spot"],
    ["up", 0.08],
  ];
  const profit = async (solver) =>
    records(
      await call(
        "AMERSTRESS",
        board,
        4505.1,
        positions,
        scenarios,
        0.055,
        null,
        `measure=bound; solver=${solver}`,
      ),
    )[0];
  // HiGHS takes half a minute to reach 2.51244.
  const { value: today, up, status } = await profit("interior");
  expect(status).toMatch(/^ok|smile/);
  expect(Math.abs(today + up - 2.51244)).toBeLessThan(NEGLIGIBLE * 1.08 * 4505.1);
});
