import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { readArgument } from "../../src/cli/arguments";
import { readChain } from "../../src/reader/chain/chain";
import { decodeText } from "../../src/text/decode";
import { checkLineCount, expiryNote } from "../../src/text/chain-file";
import { call, records } from "../support/formulas";
import { workbook } from "../support/xlsx";
import { caseFile, codesOf, lines } from "./case-files";
import { ASOF, atMid, cleanList, expected, list, PAIRS, QUOTES, quotesTable, used } from "./chain-fixture";

const folder = mkdtempSync(path.join(tmpdir(), "amerbound-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, rows) {
  writeFileSync(path.join(folder, name), rows.map((cells) => cells.join(",")).join("\n"));
  return readArgument(path.join(folder, name), "market");
}

const SEPTEMBER = QUOTES.filter(({ iso }) => iso === "2025-09-19");
const NSE = [
  ["CALLS", "", "PUTS"],
  ...lines(",OI,IV,LTP,BID QTY,BID,ASK,ASK QTY,STRIKE,BID QTY,BID,ASK,ASK QTY,LTP,IV,OI,"),
  ...PAIRS.filter(({ iso }) => iso === "2025-09-19").map(({ c, p }) => [
    "",
    9,
    "-",
    c.mid,
    75,
    c.bid,
    c.ask,
    75,
    c.strike,
    75,
    p.bid,
    p.ask,
    75,
    p.mid,
    "-",
    9,
    "",
  ]),
];
const BARCHART = [
  ...list(
    ["Strike", "Moneyness", "Bid", "Mid", "Ask", "Latest", "IV", "Type", "Time"],
    (q) => [q.strike, "+1.00%", q.bid, q.mid, q.ask, q.mid, "30%", q.type, "03/12/25"],
    SEPTEMBER,
  ),
  ["Downloaded from Barchart.com as of 03-14-2025 04:00pm CDT"],
];

describe("a download of one expiry", () => {
  test.each([
    ["option-chain-ED-NIFTY-19-Sep-2025.csv", NSE, ASOF],
    ["xyz-options-exp-2025-09-19-monthly-show-all-stacked-03-14-2025.csv", BARCHART, null],
  ])("takes it from the name %s, or from the option", async (name, rows, asof) => {
    expect(await used(await saved(name, rows), asof)).toEqual(expected(SEPTEMBER));
    expect(await used(rows, `${asof ?? ""}; expiry=2025-09-19`)).toEqual(expected(SEPTEMBER));
    await expect(used(rows, asof)).rejects.toThrow(/no expiry. Add the option "expiry=/);
  });

  test("takes a sheet's name before its file's", async () => {
    const book = path.join(folder, "saved 2025-03-14.xlsx");
    writeFileSync(book, await workbook({ sheets: [{ name: "19 Sep 2025", rows: NSE }] }));
    expect(await used(await readArgument(book, "market"))).toEqual(expected(SEPTEMBER));
  });

  test("yields its name to the option, and its title's bare date is then the valuation date", async () => {
    const rows = await saved("NIFTY_16-May-2025.csv", NSE);
    expect(await used(rows, `${ASOF}; expiry=2025-09-19`)).toEqual(expected(SEPTEMBER));
    expect(await used([["NIFTY 14-Mar-2025"], ...NSE], "expiry=2025-09-19")).toEqual(expected(SEPTEMBER));
  });

  test.each([
    "chain.csv",
    "03-04-2025.csv",
    "SEP25",
    "2025-03-14 to 2025-09-19",
    "option-chain-ED-NIFTY-19-Sep-20",
  ])("finds none in the name %s", (name) => {
    expect(expiryNote(NSE, [name])).toEqual([]);
  });

  test("a range with its own expiries ignores the name, and refuses the option", async () => {
    expect(expiryNote(cleanList(), ["spy_2025-03-14.csv"])).toEqual([]);
    await expect(used(cleanList(), `${ASOF}; expiry=2025-09-19`)).rejects.toThrow(/row 2: .*another expiry/);
  });
});

test("Cboe's dated title gives the valuation date", async () => {
  const quotes = await quotesTable(await caseFile("chain_dated_title"), null);
  expect(quotes.map(({ years }) => years)).toEqual(Array(10).fill(126 / 365));
});

test("a header without cells is named as the fault", async () => {
  await expect(used(await caseFile("chain_extra_header"))).rejects.toThrow(/15 headers stand over 14 cells/);
});

test("a Chinese board is read at its last prices", async () => {
  const quotes = records(
    await call("AMERQUOTES", await caseFile("chain_chinese"), 2.9, 0.02, null, "asof=2025-09-12"),
  );
  expect(quotes).toHaveLength(10);
  expect(quotes.slice(0, 2)).toMatchObject([
    { type: "call", strike: 2.7, ask: 0.268, years: 126 / 365 },
    { type: "put", strike: 2.7, ask: 0.0495 },
  ]);
});

test.each([
  ["到期日,行权价,期权类型,买价,卖价", "认购", "认沽"],
  ["満期日,権利行使価格,種別,買気配,売気配", "コール", "プット"],
  ["Verfallsdatum,Basispreis,Typ,Geldkurs,Briefkurs", "Kaufoption", "Verkaufsoption"],
  ["Date d'échéance,Prix d'exercice,Type,Achat,Vente", "Option d'achat", "Option de vente"],
  ["Vencimiento,Precio de ejercicio,Tipo,Compra,Venta", "Opción de compra", "Opción de venta"],
  ["Data de vencimento,Preço de exercício,Tipo,Compra,Venda", "OPÇÃO DE COMPRA", "OPÇÃO DE VENDA"],
])("a list headed %s", async (header, call, put) => {
  expect(
    await used(list(header.split(","), (q) => [q.iso, q.strike, { call, put }[q.type], q.bid, q.ask])),
  ).toEqual(expected());
});

test("a title in another language gives the type", async () => {
  const puts = QUOTES.filter(({ type }) => type === "put");
  expect(
    await used([
      ["Verkaufsoptionen"],
      ...list(["Verfall", "Basispreis", "Letzter Preis"], (q) => [q.iso, q.strike, q.mid], puts),
    ]),
  ).toEqual(expected(atMid(puts)));
});

test.each([
  ["d0d0c8a8bcdb2cd7eed0c2bcdb", "行权价,最新价"],
  ["8ca097988d738e6789bf8a692c8f49926c", "権利行使価格,終値"],
  ["c96368e9616e63652c507269782080", "Échéance,Prix €"],
])("the code page of %s is the one that spells known headers", (hex, text) => {
  expect(decodeText(Buffer.from(hex, "hex"), "market")).toBe(text);
});

test.each([
  ["Kotierung", undefined, ["numbers-passed-over"]],
  ["Kotierung", "vol", []],
  ["Delta", undefined, []],
])("numbers under %s beside volatilities, with quotes=%s, warn of %j", (header, quotes, codes) => {
  const rows = list(["T", "strike", header, "IV"], (q) => [q.days / 365, q.strike, q.mid, 0.3]);
  expect(codesOf(readChain(rows, { quotes, stated: new Set() }, "market").warnings ?? [])).toEqual(codes);
});

test("lines are counted before they are parsed, a board's twice and padding not at all", () => {
  const check = (header, line, count) => () =>
    checkLineCount(`${header}\n${`${line}\n`.repeat(count)}`, "market");
  expect(check("T,strike,price", "1,100,5", 600_000)).toThrow(/limit of 500,000 quotes/);
  expect(check("T,strike,call,put", "1,100,5,4", 300_000)).toThrow(/limit of 500,000 quotes/);
  expect(check("T,strike,price", "1,100,5", 300_000)).not.toThrow();
  expect(check("T,strike,price\n1,100,5", ",,", 600_000)).not.toThrow();
});

test("a few duplicates that disagree are left out", async () => {
  const twins = QUOTES.slice(0, 7).map((q) => ({ ...q, bid: q.bid + 1, ask: q.ask + 1 }));
  expect(await used(cleanList([...QUOTES, ...twins]))).toEqual(expected(QUOTES.slice(7)));
});

test.each(["Total", "合计"])(
  "a row of sums headed %s is no quote, though it has a strike and prices",
  async (label) => {
    const sums = [label, 63, null, 70, null, 69, 71, null, 700, null, 59, 61, null, 60];
    expect(await used([...NSE, sums], `${ASOF}; expiry=2025-09-19`)).toEqual(expected(SEPTEMBER));
  },
);
