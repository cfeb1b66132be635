/** Slips in a call that would get a plausible number, or be blamed on something else. */
import { ceiling, createMarket } from "../../src/api";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { generateStockChain, SAMPLE_STOCK } from "../../src/sample/stock-chain";
import { amerbound, file, joined } from "../cli/terminal";
import { DOWN, stressOn, table } from "../support/books";
import { call, records } from "../support/formulas";

const CHAIN = generateChain({ expiries: 3, quotes: 90 });
const { spot: SPOT } = SAMPLE_MARKET;
const EXPIRY = CHAIN.at(-1)[0];
const FLAT = [0.2, 100, 100, 1, 0.05];

const warningsOf = async (...args) =>
  (await call(...args)).flatMap(([name, text]) => (name === "warning" ? text : []));
const totalOf = async (...args) => records(await call("AMERRISK", ...args)).at(-1);

describe("asof against a date in a range", () => {
  const STATEMENT = table(
    "Positions for account 1 as of 2025-09-12||",
    "Symbol|Qty|Mark",
    "AAA|100|100",
    "AAA   260116P00100000|-1|6.43",
  );
  const DOUBT = /it is dated 2025-09-12, but asof values it on 2025-03-14/;

  test("a chain's is named, unless it is the same day", async () => {
    const on = (asof) =>
      warningsOf("AMERLOWER", CHAIN, SPOT, 5000, EXPIRY, 0.045, null, "put", `asof=${asof}; output=detail`);
    expect((await on("2025-03-13"))[0]).toMatch(
      /^market: it is dated 2025-03-14, but asof values it on 2025-03-13/,
    );
    expect(await on("2025-03-14 15:00")).toEqual([]);
  });

  test.each([
    ["marks", null],
    [0.3, 100],
  ])("a statement's is named in the total's status, on %s", async (market, spot) => {
    const status = async (options) => (await totalOf(market, spot, STATEMENT, 0.04, null, options)).status;
    expect(await status("asof=2025-03-14")).toMatch(DOUBT);
    expect([await status("asof=2025-09-12"), await status(null)]).toEqual(["ok", "ok"]);
  });

  test("and in a stress test's", async () => {
    expect((await stressOn("marks", STATEMENT, DOWN, "asof=2025-03-14")).at(-1).status).toMatch(DOUBT);
  });

  test("yesterday's statement on today's chain is no cause for doubt", async () => {
    const positions = table("as of 2025-03-13|", "quantity|type", "1|stock");
    expect((await totalOf(CHAIN, SPOT, positions, 0.045)).status).toBe("ok");
  });
});

describe("dividends that are no yield", () => {
  test.each([
    "$0.85",
    "0,85 €",
    "£2",
    [
      ["years", "yield"],
      [1, "$0.20"],
    ],
  ])("%j is refused as money", (...given) =>
    expect(call("AMERLOWER", ...FLAT, given.length > 1 ? given : given[0])).rejects.toThrow(
      /^dividends.* is money.*headed date and amount/,
    ),
  );

  test("nor is money a rate or a volatility", async () => {
    await expect(call("AMERLOWER", 0.2, 100, 100, 1, "$0.05")).rejects.toThrow(/^rate: "\$0.05" is money/);
    await expect(call("AMERLOWER", "$0.20", 100, 100, 1, 0.05)).rejects.toThrow(/^market: "\$0.20" is money/);
  });

  test.each([
    [0.85, 1],
    ["26%", 1],
    [0.25, 0],
    [table("days|yield", "3|90%", "365|3%"), 0],
  ])("%j draws %d warnings", async (dividends, count) => {
    const warnings = await warningsOf("AMERLOWER", ...FLAT, dividends, "call", "output=detail");
    expect(warnings.filter((text) => /^dividends: .* is read as a yield of/.test(text))).toHaveLength(count);
  });

  test("so do the typed library, and a formula without a market", async () => {
    const { warnings } = createMarket({ volatility: 0.2, spot: 100, rate: 0.05, dividends: 0.85 });
    expect(warnings.map(({ code }) => code)).toEqual(["large-yield"]);
    expect(await warningsOf("AMERQVBOUND", 0.04, 100, 100, 1, 0.05, 0.85, "put", "output=detail")).toEqual([
      expect.stringMatching(/85.0% a year/),
    ]);
  });

  test("in a table of markets they reach the status, from cells and from a file", async () => {
    const book = table("underlying|quantity|type", "AAA|1|stock");
    const markets = (dividends) => table("underlying|market|spot|dividends", `AAA|30%|100|${dividends}`);
    expect((await totalOf(markets(0.85), null, book, 0.04)).status).toMatch(/yield of 85.0%/);
    await expect(totalOf(markets("$0.20"), null, book, 0.04)).rejects.toThrow(/is money/);
    const files = [file("markets.csv", joined(markets("$0.20"))), "", file("book.csv", joined(book))];
    expect((await amerbound("AMERRISK", ...files, "4%")).err).toMatch(/is money/);
    expect((await amerbound("AMERLOWER", ...FLAT.map(String), file("one.csv", "$0.20"))).err).toMatch(
      /is money/,
    );
  });
});

describe("a holding on another underlying", () => {
  const order = () =>
    call("AMERBOUND", CHAIN, SPOT, 5000, EXPIRY, 0.045, null, "put", "contracts=10; output=order");
  const DETAIL = "contracts=10; output=detail";
  const ofHeld = (warnings) => warnings.filter((text) => text.startsWith("held"));

  test("is doubted by its strikes, and its own is not", async () => {
    const held = await order();
    const dividends = [["ex-date", "amount"], ...SAMPLE_STOCK.exDates.map((day) => [day, 0.85])];
    const onStock = [generateStockChain(), 101.3, 100, "2025-06-20", 0.045, dividends, "put", DETAIL, held];
    expect(ofHeld(await warningsOf("AMERBOUND", ...onStock))).toEqual([
      expect.stringMatching(/far from the spot of 101.3, so this holding may be on another underlying/),
    ]);
    expect(
      ofHeld(await warningsOf("AMERBOUND", CHAIN, SPOT, 5000, EXPIRY, 0.045, null, "put", DETAIL, held)),
    ).toEqual([]);
  });

  test("is doubted by its name", async () => {
    const named = [[...CHAIN[1], "underlying"], ...CHAIN.slice(2).map((row) => [...row, "DEMO"])];
    const held = table("underlying|quantity|type", "OTHER|100|stock");
    const args = [named, SPOT, 5000, EXPIRY, 0.045, null, "put", `asof=2025-03-14; ${DETAIL}`, held];
    expect(ofHeld(await warningsOf("AMERBOUND", ...args))).toEqual([
      'held: the positions are on "OTHER", but the quotes are of "DEMO".',
    ]);
  });

  test("is doubted by the typed library", async () => {
    const quotes = [90, 100, 110].map((strike) => ({ type: "put", strike, expiry: 1, volatility: 0.2 }));
    const market = createMarket({ quotes, spot: 100, rate: 0.05, dividends: 0 });
    const held = [{ type: "put", strike: 5000, expiry: 1, quantity: 1 }];
    const { warnings } = await ceiling(market, { type: "put", strike: 100, expiry: 1 }, { held });
    expect(warnings[0].code).toBe("held-out-of-scale");
  });
});

describe("the cell of a handle", () => {
  test.each([
    ["#VALUE!", /^market: its cell gives #VALUE!\. Correct that first/],
    [[["#N/A"]], /^market: its cell gives #N\/A/],
    [[[null]], /^market: its cell is blank/],
    [0, /^market: its cell is blank/],
    [0.2, /^spot: missing/],
  ])("that holds %j is blamed rightly", async (market, message) => {
    await expect(call("AMERBOUND", market, null, 100, 1)).rejects.toThrow(message);
    await expect(call("AMERRISK", market, null, table("quantity|type", "1|stock"))).rejects.toThrow(message);
  });

  test("in a table of markets, its error does not pass for marks", async () => {
    const markets = table("underlying|market", "AAA|#VALUE!");
    await expect(stressOn(markets, table("Symbol|Qty|Mark", "AAA|100|100"))).rejects.toThrow(/gives #VALUE!/);
  });
});

describe("text without its quotes", () => {
  test.each([
    ["type", [...FLAT, 0, [["#NAME?"]]]],
    ["options", [...FLAT, 0, "put", "#NAME?"]],
    ["rate", [0.2, 100, 100, 1, "#NAME?"]],
    ["expiry", [0.2, 100, 100, 2023 - 12 - 15, 0.05]],
    ["expiry", [0.2, 100, 100, 12 - 15 - 2023, 0.05]],
    ["expiry", [0.2, 100, 100, 2025 / 12 / 19, 0.05]],
  ])("in %s is told to use them: %j", (argument, args) =>
    expect(call("AMERLOWER", ...args)).rejects.toThrow(new RegExp(`^${argument}: .*double quotes`)),
  );

  test("an error in a column of types is no misspelling", () =>
    expect(call("AMERLOWER", ...FLAT, 0, [["put"], ["#N/A"]])).rejects.toThrow(
      /Correct the error in that cell. Use one of "put", "call"/,
    ));
});

describe("a name with no row in the table of markets", () => {
  const BOOK = table(
    "Symbol|Qty|Mark",
    "AAA|100|100",
    "AAA   260116P00100000|-1|6.43",
    "BBB   260116C00050000|2|4.1",
    "CCC   260116C00050000|2|4.1",
  );

  test("falls back as a blank row does", async () => {
    const spots = ["underlying|spot", "BBB|50", "CCC|51"];
    const rows = await stressOn(table(...spots), BOOK);
    expect(rows).toEqual(await stressOn(table(...spots, "AAA|"), BOOK));
    expect(rows.at(-1)).toMatchObject({ status: "ok", value: expect.closeTo(10_000 - 643 + 4 * 410, 6) });
  });

  test("still needs one where the book has no spot, and a misspelt row is named", async () => {
    const rows = await stressOn(table("underlying|spot", "BBB|50", "AAAA|120"), BOOK);
    expect(rows[3].status).toMatch(/no row is for "CCC"/);
    expect(rows.at(-1).status).toMatch(
      /no row is for "AAA", valued at .* marks, and no position is on "AAAA"/,
    );
  });

  test("does not share another's cash dividends", async () => {
    const rows = await stressOn(
      table("underlying|spot", "BBB|50"),
      BOOK,
      DOWN,
      undefined,
      table("years|amount", "0.1|1"),
    );
    expect(rows.slice(0, 3).map(({ status }) => status)).toEqual([
      expect.stringMatching(/no row is for "AAA"/),
      expect.stringMatching(/no row is for "AAA"/),
      "ok",
    ]);
  });
});

test("the command gives the file's rows for a part of it", async () => {
  const book = file("part.csv", "notes\n\n,quantity,type,strike,expiry\n,1,put,100,1\n,1,put,oops,1");
  const { out } = await amerbound("AMERRISK", "20%", "100", `${book}#B3:E5`, "4%");
  expect(out).toContain("positions, row 5 column D (strike)");
});

test("dividends by underlying are blamed on their own row", () => {
  const dividends = table("underlying|years|amount", "AAA|0.1|1", "BBB|0.1|oops");
  const book = table("underlying|quantity|type|mark", "BBB|1|stock|50");
  return expect(stressOn("marks", book, DOWN, undefined, dividends)).rejects.toThrow(/^dividends, row 3/);
});
