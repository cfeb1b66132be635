import { readOptions } from "../../src/formulas/options";
import { readCalendar } from "../../src/reader/cell-calendar";
import { readLevelGrid } from "../../src/reader/layouts/grid";
import {
  ASOF,
  atMid,
  expected,
  EXPIRIES,
  fairPrice,
  QUOTES,
  quotesTable,
  STRIKES,
  transpose,
  used,
  volatilityAt,
} from "./chain-fixture";

const ofType = (wanted) => atMid(QUOTES.filter(({ type }) => type === wanted));
const price =
  (type) =>
  (strike, { days }) =>
    ofType(type).find((q) => q.strike === strike && q.days === days).mid;
const grid = (corner, label = (e) => e.days / 365, cell = price("call")) => [
  [corner, ...EXPIRIES.map(label)],
  ...STRIKES.map((strike) => [strike, ...EXPIRIES.map((expiry) => cell(strike, expiry))]),
];
const indented = (rows) => rows.map((row) => [0, 0, ...row, 0]);
const edited = (range, row, column, cell) => range.with(row, range[row].with(column, cell));

describe("grids of call prices", () => {
  // prettier-ignore
  test.each(Object.entries({
    "strikes down": grid("strike"),
    "expiries down": transpose(grid("Expiry")),
    "no corner label": grid(null),
    "no corner label, expiries down": transpose(grid(0, (e) => e.serial)),
    "a name in the corner": grid("XYZ calls", (e) => e.words),
    "both words in the corner": grid("Strike \\ Maturity", (e) => e.us),
    "both words, in the other order": grid("Expiry / Strike", (e) => e.iso),
    "days": grid("strike / days", (e) => e.days),
    "days down": transpose(grid("days", (e) => e.days)),
    "T= before the years": grid("K", (e) => `T=${e.days / 365}`),
    "inputs below": [...grid("strike"), [], ["Spot", 100], ["Vol", 0.3]],
    "tenors": grid("K", (e) => `${e.days}D`),
    "a caption above the top edge": [[null, "Days to expiry"], ...grid("Strike", (e) => e.days)],
    "a title and a corner with no unit in them": [["End of day prices, 30 days delayed"], ...grid("Strike (M)x")],
    "a label for each edge": grid("Expiry").toSpliced(1, 0, ["Strike"]),
    "titles and inputs": [["Call prices at 30% vol"], ["Spot", 100], ["Strike", 95], ["Vol", 0.3], [], ...grid(null), [], ["Source: model"]],
    "an offset and whole columns": [[], ["Spot", 100], ...indented(grid("strike")), ...Array(5000).fill([0, 0, 0, 0, 0, 0, 0])],
    "blank rows and columns inside": grid("strike").flatMap((row) => [row.toSpliced(2, 0, null), []]),
    "unsorted edges": [grid("strike")[0], ...grid("strike").slice(1).reverse()].map(([edge, a, b, c]) => [edge, c, a, b]),
    "numbers as text": grid("strike").map((row) => row.map(String)),
    "a row of days under the dates": grid("strike", (e) => e.iso).toSpliced(1, 0, ["days", 63, 189, 371]),
    "a repeated header": grid("strike").toSpliced(4, 0, grid("strike")[0]),
    "an index column": grid("strike").map((row, index) => [index || null, ...row]),
    "workings on the right": grid("strike").map((row, index) => (index === 2 ? [...row, null, "check", 7] : row)),
  }))("%s", async (_, range) => {
    expect(await used(range)).toEqual(expected(ofType("call")));
  });

  test("gaps", async () => {
    const range = edited(edited(grid("strike"), 1, 1, "#N/A"), 2, 1, 0);
    expect(await used(range)).toEqual(expected(ofType("call").slice(2)));
  });

  test.each([1, 2, 3])("column %d emptied, with its expiry or without", async (column) => {
    const others = expected(ofType("call").filter(({ days }) => days !== EXPIRIES[column - 1].days));
    for (const corner of ["strike", null]) {
      for (const from of [0, 1]) {
        const range = grid(corner).map((row, index) => (index < from ? row : row.with(column, 0)));
        expect(await used(range)).toEqual(others);
      }
    }
  });

  test("one expiry, and one strike", async () => {
    expect(await used(grid("strike").map((row) => row.slice(0, 2)))).toEqual(
      expected(ofType("call").slice(0, 7)),
    );
    expect(await used(grid("strike").slice(0, 2))).toEqual(
      expected(ofType("call").filter((q) => q.strike === 85)),
    );
  });

  test.each(["Puts", "Opción de venta", "プット"])(
    "a block headed %s under a block of calls",
    async (label) => {
      const range = [["Calls"], ...grid("strike"), [], [label], ...grid("strike", undefined, price("put"))];
      expect(await used(range)).toEqual(expected(atMid()));
    },
  );

  test("a title's date is the valuation date", async () => {
    const range = [["Valuation date", 45730], ["Expiry", 45919], ...grid("strike", (e) => e.serial)];
    expect(await used(range, null)).toEqual(expected(ofType("call")));
  });

  test("strikes as large as date serials, under a corner label", async () => {
    const range = grid("strike", (e) => e.serial).map((row, index) =>
      index ? row.map((cell) => cell * 460) : row,
    );
    expect((await quotesTable(range, ASOF, 46_000))[0]).toMatchObject({ strike: 39_100, expiry: 45_793 });
    await expect(quotesTable(edited(range, 0, 0, 0), ASOF, 46_000)).rejects.toThrow(
      /row 1 column 1: either edge.*Type strike or expiry/,
    );
  });
});

describe("grids of volatilities", () => {
  const decimals = (corner) => grid(corner, undefined, volatilityAt);
  const percents = (corner) => grid(corner, undefined, (strike) => 100 * volatilityAt(strike));

  // prettier-ignore
  test.each([
    ["the corner", decimals("strike / vol"), null],
    ["a title, in percent", [["Implied volatility surface, spot price 100"], ...percents("Strike")], null],
    ["the option", transpose(percents("expiry")), "quotes=vol"],
    ["the corner, as text", grid("IV", undefined, (strike) => `${100 * volatilityAt(strike)}%`), null],
    ["a title, by moneyness", [["Vols by moneyness, 2025-03-14"], ...percents(null)], null],
    ["the corner, with strikes in percent", percents("Strike (%) / vol"), null],
    ["a title, with forwards", [["XYZ vols"], ...transpose(decimals("Tenor").toSpliced(1, 0, ["ImpFwd", 100.69, 102.09, 104.15]))], null],
  ])("named by %s", async (_, range, options) => {
    const rows = await quotesTable(range, options);
    expect(rows).toHaveLength(21);
    for (const { strike, years, vol, ask } of rows) {
      expect(vol).toBeCloseTo(volatilityAt(strike), 12);
      expect(ask).toBeCloseTo(fairPrice("call", strike, years), 9);
    }
  });

  // prettier-ignore
  test.each([
    ["unlabelled decimals", decimals("strike"), /look like volatilities.*quotes=vol/],
    ["unlabelled percents", percents("strike"), /look like volatilities.*quotes=vol/],
    ["unlabelled % text", grid("strike", undefined, () => "30%"), /row 2 column 2: "30%" is a percentage.*quotes=vol/],
    ["decimals among percents", percents("vol").with(1, decimals("vol")[1]), /row 2 column 2: this is out of scale/],
    ["a title that says both", [["Prices and vols"], ...decimals("strike")], /both prices and volatilities/],
    ["prices by moneyness", [["Prices by moneyness, 2025-03-14"], ...grid(null)], /moneyness or delta/],
    ["a title of delta over strikes", [["Delta one vols"], ...percents(null).slice(0, 4)], /moneyness or delta/],
    ["prices under a title that says vol", [["Equity vol desk"], ...grid("strike").slice(0, 7)], /look like call prices.*quotes=price/],
    ["months with no unit", [["strike / vol", 1, 3, 6], [100, 0.2, 0.2, 0.2]], /may be days, months or years/],
    ["no top edge", [["strike"], [100]], /no quotes were found under this header/],
    ["no top row", grid("strike").slice(1), /no header row/],
    ["inputs in place of the top row", [["Spot", 100, "Vol", 0.3], ...grid("strike").slice(1)], /no header row|no column holds strikes/],
    ["no first column", grid("strike").map((row) => row.slice(1)), /row 1: the grid has a top row but no first column/],
    ["an empty first column", grid("strike").map((row) => row.with(0, 0)), /row 2 column 1: the grid's first column is empty/],
    ["an empty column under the corner", grid("strike").map((row, index) => (index ? row.with(0, null) : row)), /row 2 column 1: the grid's first column is empty/],
    ["an empty column of expiries", [["Calls"], ...transpose(grid(null, () => ""))], /row 3 column 1: the grid's first column is empty/],
    ["a wrong corner label", grid("expiry"), /corner label "expiry" does not fit.*type strike here/],
    ["a repeated strike", edited(grid("strike"), 2, 0, 85), /quotes the same call differently/],
    ["a missing strike", edited(grid("strike"), 2, 0, 0), /row 3 column 1: these quotes have no strike/],
    ["a missing expiry", edited(grid("strike"), 0, 3, 0), /row 1 column 4: these quotes have no expiry/],
    ["a mistyped strike", edited(grid("strike"), 2, 0, "9O"), /row 3 column 1: "9O" is neither/],
    ["a mistyped first strike", edited(grid("strike"), 1, 0, "8S"), /row 2 column 1: "8S" is neither/],
    ["a mistyped price", edited(grid("strike"), 2, 2, "abc"), /row 3 column 3: "abc" is not a number/],
    ["days with no unit", grid("strike", (e) => e.days), /may be days, months or years/],
    ["bid and ask under each expiry", [["strike", 0.5, null, 1, null], [null, "bid", "ask", "bid", "ask"], [100, 5, 6, 8, 9]], /one number for each strike and expiry/],
  ])("refuses %s", async (_, range, message) => {
    await expect(used(range)).rejects.toThrow(message);
  });
});

test("unlabelled moneyness is refused where the spot shows it", async () => {
  await expect(quotesTable(grid("strike / vol", undefined, volatilityAt), null, 273)).rejects.toThrow(
    /look like moneyness/,
  );
});

describe("readLevelGrid", () => {
  const read = (range) => readLevelGrid(range, "payoffs", readCalendar(readOptions("AMERCLAIM", ASOF)));
  // prettier-ignore
  const PAYOFFS = [["strike", 2, 1], [4, 8, 0], [0, 0, -3], [1, null, 1], [3, 0, 0], [0, 0, 0]];
  // prettier-ignore
  const GRID = { levels: [0, 1, 3, 4], years: [1, 2], values: [[-3, 1, 0, 0], [0, 0, 0, 8]] };

  test("sorts both edges, and keeps level 0, blanks and negative values", () => {
    expect(read(PAYOFFS)).toEqual(GRID);
    expect(read([["Payoffs"], ...transpose(edited(PAYOFFS, 0, 0, "expiry"))])).toEqual(GRID);
    expect(read(edited(PAYOFFS, 0, 0, 0))).toEqual(GRID);
    expect(read(edited(PAYOFFS, 0, 0, "price"))).toEqual(GRID);
  });

  // prettier-ignore
  test.each([["strike"], [0]])("reads a first level of 0 and a date of 0 under the corner %s", (corner) => {
    expect(read([[corner, 0, "2026-03-14"], [0, 5, 4], [2, 3, 0]])).toEqual({ levels: [0, 2], years: [0, 1], values: [[5, 3], [4, 0]] });
  });

  test("reads a grid that is nearly all zeros", () => {
    // prettier-ignore
    expect(read([[null, 1, 2, 3], [1, 0, 0, 0], [2, 0, 0, 5]]).values).toEqual([[0, 0], [0, 0], [0, 5]]);
  });

  test.each([
    [edited(PAYOFFS, 1, 1, "#N/A"), /payoffs, row 2 column 2: "#N\/A" is not a number/],
    [edited(PAYOFFS, 1, 0, 3), /appears twice/],
    [edited(PAYOFFS, 1, 0, -4), /-4 is not a price level/],
    [edited(PAYOFFS, 0, 1, "2020-01-01"), /in the past/],
    [[[1, 2]], /expected a grid/],
  ])("refuses bad grid %#", (range, message) => {
    expect(() => read(range)).toThrow(message);
  });
});
