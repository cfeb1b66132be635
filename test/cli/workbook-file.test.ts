import { readFileSync } from "node:fs";
import path from "node:path";
import { readSheet, toWorkbook } from "../../src/cli/workbook-file";
import { readWithPeer, workbook } from "../support/xlsx";

const read = async (options, sheet) => readSheet(await workbook(options), sheet, "market");
const cellsOf = async (rows, more) => (await read({ sheets: [{ name: "A", rows }], ...more })).cells;

describe("reading", () => {
  test("another writer's file gives its saved values", async () => {
    const bytes = readFileSync(path.join(__dirname, "../support/peer.xlsx"));
    expect(await readSheet(bytes, undefined, "market")).toEqual({
      sheetName: "Peer",
      cells: [
        ["2025-06-20", 0.045, true],
        [null, "=text", null],
      ],
    });
  });

  test.each(["1900", "1904"])("dates that count from %s are the same days", async (dateSystem) => {
    const dates = [new Date("2025-06-20"), new Date("2025-06-20T09:30Z")];
    expect(await cellsOf([dates], { dateSystem })).toEqual([["2025-06-20", "2025-06-20T09:30:00"]]);
  });

  test("a time of day has no date, and a number too large for a date is an error", async () => {
    const sheets = [{ name: "A", rows: [[0.5, 1e12]], columns: [{ numFmt: "hh:mm" }, { numFmt: "yyyy" }] }];
    expect((await read({ sheets })).cells).toEqual([["12:00:00", "#VALUE!"]]);
  });

  test.each(["#,##0.00 [$€-de-DE]", "[$Din.-241A] #,##0.00"])(
    "amounts formatted as %s are no dates",
    async (numFmt) => {
      const amounts = [0.35, -2.5, 12.34, 59, 60, 60.5, 24000];
      const rows = amounts.map((amount) => [amount, 45828]);
      const sheets = [{ name: "A", rows, columns: [{ numFmt }, { numFmt: "[$-409]d-mmm-yy" }] }];
      expect((await read({ sheets })).cells).toEqual(amounts.map((amount) => [amount, "2025-06-20"]));
    },
  );

  test("cells keep their places, text is trimmed, and an error is its text, as in Excel", async () => {
    const rows = [[], [null, " put ", false, "#N/A", " "], [], [0], [" "]];
    const blank = [null, null, null, null];
    expect(await cellsOf(rows)).toEqual([blank, [null, "put", false, "#N/A"], blank, blank.with(0, 0)]);
  });

  test("a damaged file is refused, and never gives other numbers", async () => {
    const rows = Array.from({ length: 60 }, (_, row) => [Math.sin(row + 1)]);
    const bytes = await workbook({ sheets: [{ name: "A", rows }] });
    for (let at = 0; at < bytes.length; at += 97) {
      const outcome = await readSheet(bytes.with(at, bytes[at] ^ 4), undefined, "market").catch(
        (error) => error,
      );
      if (outcome.finding?.code !== "damaged-workbook") expect(outcome.cells).toEqual(rows);
    }
  });

  test("an empty sheet is passed over, unless it is named", async () => {
    const sheets = [
      { name: "Cover", rows: [[" "]] },
      { name: "Chain", rows: [[1]] },
    ];
    expect(await read({ sheets })).toEqual({ sheetName: "Chain", cells: [[1]] });
    expect(await read({ sheets }, "cover")).toEqual({ sheetName: "Cover", cells: [] });
    expect((await read({ sheets: sheets.slice(0, 1) })).cells).toEqual([]);
  });
});

describe("writing", () => {
  const TABLE = [
    ["name", "expiry", "#N/A"],
    ["=1+1", "2025-06-20", 0.1 + 0.2],
    ["#DIV/0!", "2025-06-20T09:30", -1e-300],
    ["2025-06-20", "", "x".repeat(60)],
  ];

  test("text stays text, numbers keep every digit, and only expiries become dates", async () => {
    const [{ data }] = readWithPeer(Buffer.from(await toWorkbook(TABLE, "A")));
    const expiries = ["expiry", new Date("2025-06-20"), new Date("2025-06-20T09:30Z"), null];
    expect(data).toEqual(TABLE.map((row, index) => row.with(1, expiries[index])));
  });

  test("the header is bold and frozen, and the columns fit their text", async () => {
    const { readXlsx } = await import("hucre/xlsx");
    const [{ cells, columns, freezePane }] = (
      await readXlsx(await toWorkbook(TABLE, "A"), { readStyles: true })
    ).sheets;
    expect(["0,0", "0,2"].map((key) => cells.get(key).style.font.bold)).toEqual([true, true]);
    expect(["1,1", "2,1"].map((key) => cells.get(key).style.numFmt)).toEqual([
      "yyyy-mm-dd",
      "yyyy-mm-dd hh:mm",
    ]);
    expect([freezePane, columns.map(({ width }) => width)]).toEqual([{ rows: 1 }, [12, 18, 50]]);
  });
});
