import { blackPrice } from "../../src/market/black";
import { americanPrice, around, carryOf, chainOf, europeanPrice, range, ssvi } from "../chain/chains";
import { skewed, volatilityGrid } from "../replication/markets";
import { call, records, value } from "../support/formulas";

const HEADER = ["name", "quantity", "type", "strike", "expiry", "multiplier", "style"];
const BOOK = [
  HEADER,
  ["put", -3, "put", 105, 1, 100],
  ["call", 2, "C", 95, 0.5],
  ["european", 5, "put", 100, 0.25, 10, "European"],
  ["stock", -40, "stock"],
];
const PUT = [HEADER, ["put", 1, "put", 105, 1]];
const GRID = volatilityGrid(skewed, [0.25, 0.5, 1]);
const cellsOf = (price) => [
  ["expiry", "strike", "type", "bid", "ask"],
  ...chainOf([0.25, 0.5, 1], range(70, 130, 5), ["call", "put"], (contract) =>
    around(price(contract), 0.02),
  ).map(({ years, strike, type, bid, ask }) => [years, strike, type, bid, ask]),
];
const EUROPEAN = cellsOf((contract) => europeanPrice(carryOf(0.05, 0.02), ssvi(), contract));
const AMERICAN = cellsOf((contract) => americanPrice(contract, 100, 0.05, 0.02, 0.25));
const FORMULAS = { replicate: "REPLICATE", lower: "AMERLOWER", bound: "AMERBOUND" };

const scenario = (shifts) => [
  ["name", ...Object.keys(shifts)],
  ["s", ...Object.values(shifts)],
];
const stress = async (market, positions, scenarios, options = null, dividends = 0.01) =>
  records(await call("AMERSTRESS", market, 100, positions, scenarios, 0.05, dividends, options));

describe.each([
  ["replicate", ""],
  ["lower", ""],
  ["lower", "bound=modelfree"],
  ["bound", "expiries=3"],
  ["bound", "method=lattice; steps=10"],
])("measure=%s; %s", (measure, own) => {
  const options = `measure=${measure}; ${own}`;
  const single = (market, spot, strike, years, rate, type) =>
    value(FORMULAS[measure], market, spot, strike, years, rate, 0.01, type, own);

  test.each([
    ["a flat volatility", 0.2],
    ["quotes", GRID],
  ])(
    "on %s an empty scenario gives exactly zero, and today's values are the formula's",
    async (_name, market) => {
      const rows = await stress(
        market,
        BOOK,
        scenario({ spot: 0, days: null, dynamics: "sticky-delta" }),
        options,
      );
      expect(rows.map((row) => [row.status, row.s])).toEqual(Array(5).fill(["ok", 0]));
      expect(rows[0].value).toBeCloseTo(-300 * (await single(market, 100, 105, 1, 0.05, "put")), 8);
    },
  );

  test("on a flat volatility each cell is the difference of two single calls", async () => {
    const rows = await stress(
      0.2,
      BOOK,
      scenario({ spot: "-10%", vol: 0.05, rate: 0.01, days: 73 }),
      options,
    );
    const change = async (strike, years, type) =>
      (await single(0.25, 90, strike, years - 0.2, 0.06, type)) -
      (await single(0.2, 100, strike, years, 0.05, type));
    const european = (spot, volatility, rate, years) =>
      Math.exp(-rate * years) *
      blackPrice("put", spot * Math.exp((rate - 0.01) * years), 100, volatility * Math.sqrt(years));
    const expected = [
      -300 * (await change(105, 1, "put")),
      2 * (await change(95, 0.5, "call")),
      50 * (european(90, 0.25, 0.06, 0.05) - european(100, 0.2, 0.05, 0.25)),
      400,
    ];
    [...expected, expected.reduce((a, b) => a + b)].forEach((profit, row) =>
      expect(rows[row].s).toBeCloseTo(profit, 5),
    );
  });

  test("on quotes a cell is the single call on the quotes shocked by hand", async () => {
    const [row] = await stress(
      GRID,
      PUT,
      scenario({ spot: 0.03, vol: 0.02, skew: -0.03, rate: -0.01 }),
      options,
    );
    const shocked = (strike, years) =>
      skewed(strike, years) + 0.02 - 0.03 * (Math.log(strike / 103) - 0.03 * years);
    const byHand = await single(volatilityGrid(shocked, [0.25, 0.5, 1]), 103, 105, 1, 0.04, "put");
    // The two surfaces agree at the quotes, and are interpolated on different forwards between them.
    expect(Math.abs(row.value + row.s - byHand)).toBeLessThan(measure === "replicate" ? 2e-3 : 1e-4);
  });

  test.each([
    ["European quotes with a yield that is too low", EUROPEAN, 0.01],
    ["European quotes with a yield that is too high", EUROPEAN, 0.03],
    ["American quotes", AMERICAN, 0.02],
    ["American quotes without their dividends", AMERICAN, null],
  ])("on %s a tiny shock makes a tiny profit", async (_name, market, dividends) => {
    const book = [...PUT, ["call", 1, "call", 100, 1], ["european", 1, "call", 100, 1, 1, "european"]];
    const rows = await stress(market, book, scenario({ spot: 1e-8, days: 1e-5 }), options, dividends);
    for (const row of rows) expect([typeof row.s, Math.abs(row.s) < 5e-4]).toEqual(["number", true]);
    const fair = blackPrice("call", 100 * Math.exp(0.03), 100, 0.25) * Math.exp(-0.05);
    if (market === AMERICAN) expect(Math.abs(rows[2].value - fair)).toBeLessThan(0.03);
  });

  test("a small skew on a flat volatility has a small effect", async () => {
    const [row] = await stress(0.2, PUT, scenario({ skew: -1e-4 }), options);
    expect(row.status).toBe("ok");
    expect(Math.abs(row.s)).toBeLessThan(2e-3);
  });
});

test.each([
  ["measure=bound", 0.02],
  ["measure=lower; bound=modelfree", -0.02],
])("with %s, American quotes stay American after a shock", async (options, halfSpread) => {
  const [row] = await stress(AMERICAN, PUT, scenario({ spot: -0.08, vol: 0.05, days: 36.5 }), options, 0.02);
  const fair = americanPrice({ type: "put", strike: 105, years: 0.9 }, 92, 0.05, 0.02, 0.3);
  expect(Math.abs(row.value + row.s - (fair + halfSpread))).toBeLessThan(0.05);
});

test("a lattice follows a skew that takes the far wing's volatility below 0", async () => {
  const shock = scenario({ spot: -0.1, vol: 0.1, skew: -0.1 });
  const options = "measure=bound; method=lattice; steps=10";
  const surface = volatilityGrid(() => 0.25, [0.25, 0.5, 1]);
  const [[onPrices], [onVolatilities]] = await Promise.all(
    [AMERICAN, surface].map((market) => stress(market, PUT, shock, options, 0.02)),
  );
  expect(onPrices.s).toBeCloseTo(onVolatilities.s, 1);
});

test("a scenario's own rule moves the surface and values both sides", async () => {
  const [row] = await stress(GRID, PUT, scenario({ spot: -0.08, dynamics: "relative-floating" }));
  const floated = volatilityGrid((strike, years) => skewed(strike / 0.92, years), [0.25, 0.5, 1], 0.92);
  const worth = (market, spot) =>
    value("REPLICATE", market, spot, 105, 1, 0.05, 0.01, "put", "dynamics=sticky-delta");
  expect(row.s).toBeCloseTo((await worth(floated, 92)) - (await worth(GRID, 100)), 5);
});

test("bids and asks keep their spread in volatility", async () => {
  const quotes = (shift) => [
    ["expiry", "strike", "type", "bid", "ask"],
    ...[0.5, 1].flatMap((years) =>
      [70, 80, 90, 100, 105, 110, 120, 135].map((strike) => {
        const price = (side) =>
          Math.exp(-0.05 * years) *
          blackPrice(
            "put",
            100 * Math.exp(0.04 * years),
            strike,
            (skewed(strike, years) + shift + side) * Math.sqrt(years),
          );
        return [years, strike, "put", price(-0.005), price(0.005)];
      }),
    ),
  ];
  const [row] = await stress(quotes(0), PUT, scenario({ vol: 0.04 }), "measure=bound");
  expect(row.value + row.s).toBeCloseTo(await value("AMERBOUND", quotes(0.04), 100, 105, 1, 0.05, 0.01), 6);
});

describe("as days pass", () => {
  test("an option that has expired settles at its intrinsic value", async () => {
    const book = [
      HEADER,
      ["early", 2, "put", 105, 10 / 365],
      ["on the day", 1, "call", 80, 30 / 365, 1, "european"],
    ];
    const rows = await stress(GRID, book, scenario({ spot: -0.1, days: 30 }));
    expect(rows[0].value + rows[0].s).toBeCloseTo(30, 12);
    expect(rows[1].value + rows[1].s).toBeCloseTo(10, 12);
  });

  test("dividends keep their dates", async () => {
    const cash = (...times) => [["years", "amount"], ...times.map((years) => [years, 2])];
    const [row] = await stress(0.2, PUT, scenario({ days: 73 }), null, cash(0.1, 0.6));
    expect(row.value + row.s).toBeCloseTo(await value("REPLICATE", 0.2, 100, 105, 0.8, 0.05, cash(0.4)), 8);
    const yields = (...rows) => [["years", "yield"], ...rows];
    const [rolled] = await stress(0.2, PUT, scenario({ days: 73 }), null, yields([0.2, 0.1], [1, 0.028]));
    expect(rolled.value + rolled.s).toBeCloseTo(await value("REPLICATE", 0.2, 100, 105, 0.8, 0.05, 0.01), 8);
  });

  test("Bermudan dates come nearer", async () => {
    const [row] = await stress(0.2, PUT, scenario({ days: 73 }), "measure=bound; exercise=0.1|0.6");
    const later = await value("AMERBOUND", 0.2, 100, 105, 0.8, 0.05, 0.01, "put", "exercise=0.4");
    expect(row.value + row.s).toBeCloseTo(later, 5);
  });
});

describe("what goes wrong is reported", () => {
  test.each([
    [["bad", 1, "swap", 100, 1], /row 3 column 3.*swap/],
    [["bad", 1, null, 100, 1], /type is blank/],
    [["bad", "#N/A", "put", 100, 1], /row 3 column 2.*not a number/],
    [["bad", 1, "put", -5, 1], /strike.*not positive/],
    [["bad", 1, "put", 100, null], /expiry is blank/],
    [["bad", 1, "put", 100, "2020-01-17"], /in the past/],
    [["bad", 1, "put", 100, 1, 1, "asian"], /asian/],
  ])("the position %j leaves the others standing", async (bad, reason) => {
    const shock = scenario({ spot: 0.05 });
    const [sound] = await stress(0.2, PUT, shock);
    const rows = await stress(0.2, [...PUT, bad], shock, "asof=2025-03-14");
    expect(rows).toEqual([
      sound,
      { name: "bad", value: "", status: expect.stringMatching(reason), s: "" },
      { ...sound, name: "total", status: expect.stringMatching(/^incomplete.*1 of 2/) },
    ]);
  });

  test("a measure's refusal is the status of the positions that it concerns", async () => {
    const rows = await stress(
      volatilityGrid(skewed, [0.25, 0.5]),
      BOOK,
      scenario({ spot: 0.05 }),
      "measure=lower",
      [
        ["years", "amount"],
        [0.7, 1],
      ],
    );
    expect(rows.map((row) => row.status)).toEqual([
      expect.stringContaining("past the cash dividend"),
      "ok",
      "ok",
      "ok",
      expect.stringContaining("incomplete"),
    ]);
  });

  test("a volatility shifted below zero leaves no value", async () => {
    const [row, total] = await stress(0.2, PUT, scenario({ vol: -0.25 }));
    expect(row).toMatchObject({
      s: "",
      status: expect.stringMatching(/"s".*inadmissible.*negative volatility/),
    });
    expect(total).toMatchObject({
      s: "",
      status: expect.stringMatching(/incomplete.*inadmissible surface in "s"/),
    });
  });

  test("an inadmissible smile is valued, and named", async () => {
    const [row, total] = await stress(0.2, PUT, scenario({ skew: -1.5 }));
    expect(row.status).toMatch(/inadmissible surface in "s": a .* at strike/);
    expect(total).toMatchObject({ s: expect.any(Number), status: 'inadmissible surface in "s"' });
  });

  test.each([
    [scenario({ spot: -10 }), /scenarios, row 2 column 2.*percentage/],
    [scenario({ spot: "-100%" }), /leaves no spot/],
    [scenario({ vol: "up" }), /not a number/],
    [scenario({ days: -1 }), /out of range/],
    [scenario({ dynamics: "sticky" }), /Did you mean/],
    [scenario({ spot: 0.1, vl: 0.1 }), /"vl".*Did you mean vol/],
    [scenario({ "spot %": -0.1 }), /percentages or fractions/],
    [scenario({ price: 0.1 }), /no column is a shift/],
    [[["name", "spot"]], /no row under/],
    [[["s", 0.1]], /no row has the header name/],
  ])("the scenarios %j are refused", (scenarios, reason) =>
    expect(stress(0.2, PUT, scenarios)).rejects.toThrow(reason),
  );
});

test("untidy tables give the same result as clean ones", async () => {
  const positions = [
    ["Book"],
    [],
    ["Expiry ", "QTY", "desk", "Strike", "Put/Call", "Name"],
    ["1", "1,000", "x", "105", "P", "007"],
    [null, 1000, null, null, null, "Total"],
    [0, 0, 0, 0, 0, 0],
  ];
  const scenarios = [
    ["Vol (%)", "Scenario", "note", "Spot %"],
    [5, "s", "crash", "-10%"],
    [null, null, null, null],
  ];
  const clean = [HEADER, ["007", 1000, "put", 105, 1]];
  expect(await stress(0.2, positions, scenarios)).toEqual(
    await stress(0.2, clean, scenario({ vol: 0.05, spot: -0.1 })),
  );
});
