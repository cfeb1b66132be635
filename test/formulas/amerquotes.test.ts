import { readOptions } from "../../src/formulas/options";
import { rangeDescription } from "../../src/reader/describe-range";
import { ASOF, cleanList, list, PAIRS, QUOTES, RATE, SPOT } from "../reader/chain-fixture";
import { call } from "../support/formulas";

test("rangeDescription needs no spot, rate or valuation date", () => {
  const board = list(
    ["Expiry", "Bid", "Ask", "Strike", "Bid", "Ask", "Volume"],
    ({ c, p, ...q }) => [q.iso, c.bid, c.ask, q.strike, p.bid, p.ask, 1],
    PAIRS,
  );
  const options = readOptions("AMERQUOTES", null);
  const { columns, ...rest } = rangeDescription(board, options);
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
    middleStrike: 100,
    expiries: [45_793, 45_919, 46_101].map((date) => ({ date, quotes: 14 })),
  });
  const titled = rangeDescription([["XYZ Corp", "Last: 1,100.25"], ["Date", 45_730], ...board], options);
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
