import { readOptions } from "../../src/sheet/options";
import { describeRange, readMarket } from "../../src/sheet/read-market";
import { call } from "../support/formulas";
import { ASOF, cleanList, list, PAIRS, QUOTES, RATE, SPOT } from "./reader/chain-fixture";

const read = ({ options = ASOF, defaults = {}, ...args } = {}) =>
  readMarket(
    { market: 0.2, spot: SPOT, rate: RATE, dividends: undefined, ...args },
    readOptions("AMERLOWER", options, defaults),
  );
const carry = (args) => read(args).market.carry;
const hours = (years) => Math.round(years * 365 * 24 * 1e6) / 1e6;

/** May has both contracts, September only the morning one, and March only the afternoon one. */
const CLASSES = { 63: ["SPX", "SPXW"], 189: ["SPX"], 371: ["SPXW"] };
const INDEX = [
  ["symbol", "bid", "ask"],
  ...QUOTES.flatMap((q) => CLASSES[q.days].map((root) => [root + q.occ, q.bid, q.ask])),
];

describe("time", () => {
  test.each([
    [0.5, 4380],
    ["0.5", 4380],
    ["6M", 4380],
    [0, 0],
    [45_731, 24],
    ["45731", 24],
    [45_731.5, 20],
    ["2025-03-14", 0],
    ["15 March 2025 09:30", 17.5],
  ])("the expiry %s is %d hours away", (cell, expected) => {
    expect(hours(read().calendar.yearsTo(cell, "expiry"))).toBe(expected);
  });

  test.each([
    [4500, /expiry: 4500 is neither years .* nor an Excel date/],
    [-1, /in the past/],
    ["2025-03-13", /2025-03-13 16:00 is in the past, before the valuation time 2025-03-14 16:00/],
    ["03/04/2026", /ambiguous/],
    ["put", /"put" is not a date or a number of years/],
    ["5%", /not a date/],
    ["2199-01-01", /over 100 years/],
  ])("the expiry %s is refused", (cell, message) => {
    expect(() => read().calendar.yearsTo(cell, "expiry")).toThrow(message);
  });

  test("a past time has negative years where that is allowed", () => {
    expect(hours(read().calendar.signedYearsTo("2025-03-13", "expiry"))).toBe(-24);
  });

  test("the valuation date is the option's, else the range's, else the workbook's", () => {
    const titled = [["Date: March 13, 2025 at 12:00 PM EDT"], ...cleanList()];
    const defaults = { asof: "2025-03-12" };
    expect(read({ market: titled, defaults }).calendar.asof).toBeCloseTo(45_730 + 16 / 24, 9);
    expect(read({ market: titled, defaults, options: null }).calendar.asof).toBe(45_729.5);
    expect(read({ market: cleanList(), defaults, options: null }).calendar.asof).toBeCloseTo(
      45_728 + 16 / 24,
      9,
    );
    expect(() => read({ options: null }).calendar.yearsTo(45_800, "expiry")).toThrow(/Add the option asof/);
    expect(() => read({ options: "asof=today" })).toThrow(/options, asof: "today" is not a date/);
  });

  test.each([[[45_730]], [["XYZ options", 45_730]], [["XYZ_20250314"]], [["All expiries, 14 March 2025"]]])(
    "the title %j gives the valuation date",
    (title) =>
      expect(
        read({ market: [title, ...cleanList()], options: null }).calendar.yearsTo(45_731, "expiry"),
      ).toBe(1 / 365),
  );

  test.each([
    [["Volume", 45_730], /needs a valuation date\./],
    [["XYZ", 41_000], /needs a valuation date\./],
    [["XYZ close 03/04/2025"], /may be day\/month or month\/day.*asof/],
    [["2025-03-13", "2025-03-14"], /any of its titles' dates/],
    [["Next dividend 2025-04-10"], /needs a valuation date\./],
    [["XYZ March 2025"], /needs a valuation date\./],
  ])("the title %j gives no valuation date", (title, message) => {
    const market = [title, ...cleanList()];
    expect(() => read({ market, options: null, defaults: {} })).toThrow(message);
    expect(read({ market }).calendar.asof).toBeDefined();
  });

  test("a bare date means the contract that the range quotes, the later of two", () => {
    const { calendar } = read({ market: INDEX });
    const away = (cell) => hours(calendar.yearsTo(cell, "expiry"));
    expect(["2025-05-16", "2025-05-16 09:30", "2025-09-19", "2025-09-18"].map(away)).toEqual([
      1512, 1505.5, 4529.5, 4512,
    ]);
  });

  test("an expiry cell reads back as the very same contract", () => {
    const { calendar, market } = read({ market: INDEX, options: "asof=2025-03-14 15:47:13" });
    const midnight = calendar.yearsTo("2025-06-02 23:00", "expiry") + 1 / (365 * 24);
    const times = [
      ...market.expiries.map(({ years }) => years),
      calendar.yearsTo("2025-09-19 16:00", "expiry"),
    ];
    expect(times.map((years) => calendar.yearsTo(calendar.expiryCell(years), "expiry"))).toEqual(times);
    expect(times.map((years) => Number.isInteger(calendar.expiryCell(years)))).toEqual([
      false,
      true,
      true,
      true,
      false,
    ]);
    expect(calendar.yearsTo(calendar.expiryCell(midnight), "expiry")).toBeCloseTo(midnight, 12);
  });

  test("years that differ from a quoted expiry only by rounding are that expiry", () => {
    const market = [
      ["strike / vol", 0.083333333],
      [95, 0.2],
      [105, 0.2],
    ];
    expect(read({ market }).calendar.yearsTo(1 / 12, "expiry")).toBe(0.083333333);
  });
});

describe("carry", () => {
  // prettier-ignore
  test.each([
    [[["years", "rate"], [2, 0.05], [1, -0.01]]],
    [[["USD curve"], ["date", "days", "Rate %"], [20250314, 365, -1], [], [20250314, 730, 5], [20250314, 900, "#N/A"], ["Source: desk"]]],
    [[["Maturity", "ZCRate"], ["2025-01-01", 0.09], ["2026-03-14", "-1%"], [46_460, "5%"], [0, 0]]],
    [[["tenor", "12M", "2Y"], ["zero rate (%)", -1, 5]]],
    [[["term (months)", "discount factor"], [12, Math.exp(0.01)], [24, Math.exp(-0.1)]]],
  ])("the zero curve %j", (rate) => {
    expect(carry({ rate }).discount(1)).toBeCloseTo(Math.exp(0.01), 14);
    expect(carry({ rate }).discount(2)).toBeCloseTo(Math.exp(-0.1), 14);
  });

  test("a blank rate in a curve is 0", () => {
    expect(
      carry({
        rate: [
          ["years", "rate"],
          [1, null],
          [2, 0.01],
        ],
      }).discount(1),
    ).toBe(1);
  });

  test("yields", () => {
    expect(carry({ dividends: "1%" }).forward(2)).toBeCloseTo(100 * Math.exp(0.06), 12);
    expect(
      carry({
        dividends: [
          ["years", "yield %"],
          [1, 1],
          [2, 3],
        ],
      }).forward(2),
    ).toBeCloseTo(100 * Math.exp(0.02), 12);
  });

  test("cash dividends are sorted and summed, without past and zero ones", () => {
    // prettier-ignore
    const dividends = [
      ["Ex-Date", "Amount", "Pay date"], ["2026-03-14", "$1.50"], ["2024-12-01", 9], ["2025-03-14", 9], [0.5, 1], [0.5, 0.25], [2, 0],
    ];
    expect(carry({ dividends, options: "asof=2025-03-14" }).dividends).toEqual([
      { years: 0.5, amount: 1.25 },
      { years: 1, amount: 1.5 },
    ]);
    expect(carry({ dividends, options: "asof=2025-03-14 11:00" }).dividends).toHaveLength(2);
  });

  test("a morning contract that expires on an ex-date does not get the dividend", () => {
    const { market } = read({
      market: INDEX,
      dividends: [
        ["date", "amount"],
        ["2025-05-16", 0.01],
      ],
    });
    expect(market.carry.dividends[0].years).toBe(market.expiries[0].years);
  });

  test("omitted dividends take the range's forwards, and a blank or a table of zeros means none", () => {
    const forward = (years) => 100 * Math.exp(0.039 * years);
    const market = cleanList().map((row, index) => [
      ...row,
      index ? forward(QUOTES[index - 1].days / 365) : "Fwd",
    ]);
    expect(carry({ market }).forward(1)).toBeCloseTo(forward(1), 9);
    for (const dividends of [
      0,
      "",
      [[null]],
      [
        [0, 0],
        [0, 0],
      ],
      [
        ["years", "amount"],
        [0.5, 0],
      ],
    ])
      expect(carry({ market, dividends }).forward(1)).toBeCloseTo(100 * Math.exp(RATE), 9);
  });

  test("the rate that parity implies", () => {
    expect(carry({ market: cleanList(), rate: " Implied" }).rates.zeroRate(1)).toBeCloseTo(RATE, 2);
  });

  // prettier-ignore
  test.each([
    [{ rate: 5 }, /rate: 5 looks like a percentage/],
    [{ rate: "implied" }, /needs a range of calls and puts/],
    [{ rate: "sofr" }, /a zero curve, or "implied"/],
    [{ rate: [[1, 0.05], [2, 0.05]] }, /rate: a curve needs headers/],
    [{ rate: [["years", "rate"], [1, 4.5]] }, /rate, row 2 column 2: 4.5 looks like a percentage. Add %/],
    [{ rate: [["days", "rate"], [7, 0.1], [3000, 0.9]] }, /look like percentages.*"rate %"/],
    [{ rate: [["term", "rate"], [30, 0.04], [90, 0.04]] }, /may be days, months or years/],
    [{ rate: [["years", "rate"], [1, 0.04], [1, 0.05]] }, /row 3 column 1: 1 has two different values/],
    [{ rate: [["years", "rate"], [1, 0.04], [0, 0.05]] }, /row 3 column 1: this row has no time/],
    [{ dividends: 2 }, /dividends: 2 looks like a percentage/],
    [{ dividends: "put" }, /belongs to a later argument/],
    [{ dividends: [["date", "dividend"], [0.5, 1]] }, /either yield or amount/],
    [{ dividends: [["years", "amount"], [0.5, -1]] }, /row 2 column 2: -1 is not a cash amount/],
    [{ dividends: [["years", "amount"], [0.5, "#N/A"]] }, /row 2 column 2: "#N\/A" is not a number/],
    [{ dividends: [["years", "amount"], [0.5, 150]] }, /not below the spot/],
    [{ market: -0.2 }, /market: the volatility -0.2 is negative/],
    [{ market: 20 }, /market: 20 looks like a percentage/],
    [{ market: "A1:F40" }, /neither a range of quotes nor a volatility/],
    [{ market: 100, spot: cleanList() }, /The quotes come first, then the spot/],
    [{ spot: 0 }, /spot: 0 is not positive/],
  ])("%j is refused", (args, message) => {
    expect(() => read(args)).toThrow(message);
  });

  test("a flat volatility may be 0", () => {
    expect(read({ market: 0 }).market.volatility).toBe(0);
  });
});

describe("recent markets", () => {
  test("equal content shares one market, and an edit in place does not", () => {
    const market = cleanList();
    const first = read({ market }).market;
    expect(read({ market: cleanList().map((row) => [...row, 0]) }).market).toBe(first);
    market[1][4] += 0.01;
    expect(read({ market }).market.outcomes[0].source.ask).toBe(market[1][4]);
    expect(read({ market: cleanList() }).market).toBe(first);
  });

  test.each([
    { spot: 100.01 },
    { rate: 0.0401 },
    { dividends: 0 },
    { options: "asof=2025-03-13" },
    { options: `${ASOF}; style=american` },
  ])("%j makes another market", (change) =>
    expect(read({ market: cleanList(), ...change }).market).not.toBe(read({ market: cleanList() }).market),
  );

  test("only a few are kept", () => {
    const first = read({ market: cleanList() }).market;
    for (let step = 1; step <= 4; step++) read({ market: cleanList(), spot: 100 + step / 1000 });
    expect(read({ market: cleanList() }).market).not.toBe(first);
  });
});

test("describeRange needs no spot, rate or valuation date", () => {
  const board = list(
    ["Expiry", "Bid", "Ask", "Strike", "Bid", "Ask", "Volume"],
    ({ c, p, ...q }) => [q.iso, c.bid, c.ask, q.strike, p.bid, p.ask, 1],
    PAIRS,
  );
  const options = readOptions("AMERQUOTES", null);
  const { columns, ...rest } = describeRange(board, options);
  expect(columns.map(({ use }) => use)).toEqual([
    "expiry",
    "call bid",
    "call ask",
    "strike",
    "put bid",
    "put ask",
  ]);
  expect(rest).toEqual({
    layout: "board",
    holds: "price",
    quotes: 42,
    expiries: [45_793, 45_919, 46_101].map((date) => ({ date, quotes: 14 })),
  });
  const titled = describeRange([["XYZ Corp", "Last: 1,100.25"], ["Date", 45_730], ...board], options);
  expect([titled.spot, titled.asof, titled.expiries[0].years]).toEqual([1100.25, 45_730, 63 / 365]);
});

describe("AMERQUOTES", () => {
  test("shows each quote as it was read, and what became of it", async () => {
    const range = [...cleanList(), ["2025-03-07", 100, "put", 1, 2]];
    range[8] = ["2025-05-16", 100, "put", 5.2, 5.3];
    const [header, first, ...rest] = await call("AMERQUOTES", range, SPOT, RATE, 0, ASOF);
    expect(header).toEqual([
      "expiry",
      "years",
      "strike",
      "type",
      "bid",
      "ask",
      "forward",
      "vol",
      "status",
      "symbol",
    ]);
    const [{ bid, ask }] = QUOTES;
    const forward = expect.closeTo(100 * Math.exp((RATE * 63) / 365), 9);
    expect(first).toEqual([
      45_793,
      63 / 365,
      85,
      "call",
      bid,
      ask,
      forward,
      expect.closeTo(0.315, 2),
      "used",
      "",
    ]);
    expect(rest[6].slice(4, 6)).toEqual([5.2, 5.3]);
    expect(rest[6][8]).toMatch(/^(loosened|left out)/);
    expect(rest.at(-1)).toEqual([45_723, -7 / 365, 100, "put", 1, 2, "", "", "left out: expired", ""]);
  });

  test("refuses a flat volatility", async () => {
    await expect(call("AMERQUOTES", 0.2, SPOT, RATE)).rejects.toThrow(/Select a range of quotes/);
  });
});
