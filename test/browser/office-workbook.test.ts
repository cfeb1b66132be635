import { buildSync } from "esbuild";
import { FIGURE_FORMAT } from "../../functions/host";
import { blockAt, formatAddress, parseAddress } from "../../src/text/address";
import { afterMove } from "../../src/text/moves";
import { launchBrowser } from "../support/browser";
import { openExcel } from "../support/excel";

const DESK = "Ann's desk";
const ON_DESK = "'Ann''s desk'";
let browser, excel;

/** Calls a method of the `Workbook` in the page. */
const ask = (method, ...args) =>
  excel.page
    .evaluate(
      async ([name, text]) =>
        JSON.stringify({ answer: await window.tested.officeWorkbook[name](...JSON.parse(text)) }),
      [method, JSON.stringify(args)],
    )
    .then((text) => JSON.parse(text).answer);
const range = (sheet, address) => excel.workbook.sheet(sheet).GetRange(address);

beforeAll(async () => {
  browser = await launchBrowser();
  excel = await openExcel(browser, {
    sheets: { Sheet1: [], [DESK]: [[], [null, "strike", "price"], [null, 90, "#N/A"], [null, null, true]] },
  });
  const options = {
    entryPoints: ["functions/office/workbook.ts"],
    bundle: true,
    globalName: "tested",
    write: false,
  };
  const body = buildSync(options).outputFiles[0].text;
  await excel.page.route("**/tested.js", (route) => route.fulfill({ body, contentType: "text/javascript" }));
  await excel.page.addScriptTag({ url: "tested.js" });
});

afterAll(async () => {
  await excel?.close();
  await browser?.close();
});

test("gives the selection without its values, and reads a range with blanks as null and errors as their text", async () => {
  await excel.select(DESK, "B2:C4");
  expect(await ask("selection")).toEqual({ address: `${ON_DESK}!B2:C4` });
  expect(await ask("read", `${ON_DESK}!B2:C4`)).toEqual({
    address: `${ON_DESK}!B2:C4`,
    sheetId: DESK,
    values: [
      ["strike", "price"],
      [90, "#N/A"],
      [null, true],
    ],
  });
});

test("cuts whole columns at their last value, and keeps leading blanks so that rows keep their numbers", async () => {
  expect(await ask("read", `${ON_DESK}!A:F`)).toMatchObject({
    address: `${ON_DESK}!A:F`,
    values: [
      [null, null, null],
      [null, "strike", "price"],
      [null, 90, "#N/A"],
      [null, null, true],
    ],
  });
  expect((await ask("read", `${ON_DESK}!H:K`)).values).toEqual([[null]]);
});

test("reads a defined name, and says when a sheet is gone", async () => {
  excel.workbook.names.Chain = range(DESK, "B3:C3");
  expect(await ask("read", "Chain")).toMatchObject({ address: `${ON_DESK}!B3:C3`, values: [[90, "#N/A"]] });
  await expect(ask("read", "Gone!A1")).rejects.toThrow("Gone!A1 is not in this workbook");
  await expect(ask("read", "my_spot")).rejects.toThrow("my_spot is not a range");
});

test.each([
  ["Chain[#All]", "B2:C4"],
  ["Chain", "B3:C4"],
  ["Chain[[#Headers],[#Data]]", "B2:C4"],
  ["Chain[price]", "C3:C4"],
  ["Chain[[#All],[strike]:[price]]", "B2:C4"],
  [`${ON_DESK}!$B$2#`, "B2:C3"],
])("reads %s", async (reference, address) => {
  excel.workbook.names = {};
  excel.workbook.tables.Chain = range(DESK, "B2:C4");
  excel.workbook.spills[`${ON_DESK}!B2`] = range(DESK, "B2:C3");
  expect((await ask("read", reference)).address).toBe(`${ON_DESK}!${address}`);
});

test("says when a table, a column or a spill is not there", async () => {
  await expect(ask("read", "Gone[#All]")).rejects.toThrow("Gone[#All] is not in this workbook");
  await expect(ask("read", "Chain[bid]")).rejects.toThrow("Chain[bid] is not in this workbook");
  await expect(ask("read", "Sheet1!A1#")).rejects.toThrow("Nothing spills from Sheet1!A1.");
});

test("writes a date in the workbook's own date system, as one step to undo", async () => {
  await excel.page.evaluate(() => {
    const { run } = Excel;
    Excel.run = (options, action) => run((window.runOptions = options), action);
  });
  excel.workbook.is1904 = true;
  await ask("write", "Sheet1!A31", [[{ value: 36_526, format: "date" }, 36_526]]);
  excel.workbook.is1904 = false;
  expect(range("Sheet1", "A31:B31").Values).toEqual([[35_064, 36_526]]);
  expect(await excel.page.evaluate(() => window.runOptions.mergeUndoGroup)).toBe(true);
});

test("text stays text, and only a formula is entered as one", async () => {
  const texts = ["=1+1", "+SUM(A1)", "-A1", "@name", "007", "'quoted"];
  await ask("write", "Sheet1!A1:Z9", [
    texts,
    [{ formula: "=AMERLOWER(0.2,100,100,1,0.05)" }, { value: "=2", format: "heading" }],
  ]);
  expect(range("Sheet1", "A1:F1").Values).toEqual([texts]);
  expect(range("Sheet1", "A1:F1").map((cell) => cell.formula)).toEqual([texts.map(() => undefined)]);
  expect(excel.workbook.sheet("Sheet1").cell(1, 1)).toEqual({ value: "=2", format: "General", bold: true });
  expect((await ask("read", "Sheet1!A1")).formula).toBeUndefined();
  expect((await ask("read", "Sheet1!A2:B2")).formula).toBe("=AMERLOWER(0.2,100,100,1,0.05)");
});

test("writing keeps the cells past a short row and the user's formats, but not a text format", async () => {
  range("Sheet1", "A11:C12").NumberFormat = [
    ["@", "0.0", null],
    [null, null, null],
  ];
  range("Sheet1", "B12").Formulas = [["mine"]];
  await ask("write", "Sheet1!A11", [[{ formula: "=B11" }, 1.5, { value: 45000, format: "date" }], [2]]);
  expect(range("Sheet1", "A11:C11").NumberFormat).toEqual([["General", "0.0", "yyyy-mm-dd"]]);
  expect(excel.workbook.sheet("Sheet1").cell(10, 0).formula).toBe("=B11");
  expect(range("Sheet1", "A12:B12").Values).toEqual([[2, "mine"]]);
});

test("a block is empty only without values and formulas", async () => {
  expect(await ask("isEmpty", `${ON_DESK}!A1:E1`)).toBe(true);
  expect(await ask("isEmpty", `${ON_DESK}!A1:B2`)).toBe(false);
  excel.workbook.sheet("Sheet1").cells.set("20,0", { value: "", formula: '=""' });
  expect(await ask("isEmpty", "Sheet1!A21")).toBe(false);
});

test("selects a range on another sheet, and tells a listener until it stops listening", async () => {
  await ask("select", `${ON_DESK}!C3`);
  expect([excel.workbook.active.Name, excel.workbook.selection.Address]).toEqual([DESK, `${ON_DESK}!C3`]);

  const pause = () => excel.page.waitForTimeout(100);
  await excel.page.evaluate(() => {
    window.heard = 0;
    window.stopListening = window.tested.officeWorkbook.onSelectionChanged(() => window.heard++);
  });
  await pause();
  await excel.select("Sheet1", "A1");
  await excel.page.evaluate(() => window.stopListening());
  await pause();
  await excel.select("Sheet1", "A2");
  expect(await excel.page.evaluate(() => window.heard)).toBe(1);
});

test("tells a listener of edits, moved cells, calculations and deleted sheets", async () => {
  await excel.page.evaluate(() => {
    window.changes = [];
    window.tested.officeWorkbook.onCellsChanged((change) => window.changes.push(change));
  });
  // Registering takes a moment, and the pane's own registration hides its end.
  while (await excel.page.evaluate(() => window.changes.splice(0).length === 0))
    await excel.announce("deleted", { worksheetId: "Old" });
  await excel.announce("changed", { worksheetId: DESK, address: "B3", changeType: "RangeEdited" });
  await excel.announce("changed", { worksheetId: DESK, address: "2:2", changeType: "RowInserted" });
  await excel.announce("calculated", { worksheetId: DESK, address: "A1:A2, D:D" });
  await excel.announce("calculated", { worksheetId: DESK, address: null });
  await excel.announce("deleted", { worksheetId: "Old" });
  await excel.page.waitForFunction(() => window.changes.length >= 5);
  expect(await excel.page.evaluate(() => window.changes)).toEqual([
    { sheetId: DESK, blocks: [blockAt(2, 1)] },
    { sheetId: DESK },
    { sheetId: DESK, blocks: [blockAt(0, 0, 2), blockAt(0, 3, Infinity)], isCalculation: true },
    { sheetId: DESK, isCalculation: true },
    {},
  ]);
});

test("tells where cells go when rows, columns or cells are inserted or deleted", async () => {
  await excel.page.evaluate(() => {
    window.moves = [];
    window.tested.officeWorkbook.onCellsMoved((move) => window.moves.push(move));
  });
  for (const [address, changeType] of [
    ["B3", "RangeEdited"],
    ["2:3", "RowInserted"],
    ["A:A", "ColumnDeleted"],
    ["2:2,7:7", "RowDeleted"],
  ])
    await excel.announce("changed", { worksheetId: DESK, address, changeType });
  await excel.page.waitForFunction(() => window.moves.length >= 4);
  const places = [parseAddress(`${ON_DESK}!C6`)];
  for (const move of await excel.page.evaluate(() => window.moves))
    places.push(afterMove(places.at(-1), move));
  expect(places.map(({ block }) => formatAddress({ block }))).toEqual(["C6", "C8", "B8", "B7", "B6"]);
});

test("fits a block: widens what is narrow, and formats what is General", async () => {
  const sheet = excel.workbook.sheet("Sheet1");
  [sheet.columnWidths[21], range("Sheet1", "V42").NumberFormat] = [200, [["0%"]]];
  const figure = (value) => ({ value, format: "figure" });
  await ask("fit", "Sheet1!U41", [
    ["cost", "vol"],
    [figure(-51_003_374.9), figure(0.2)],
  ]);
  expect(sheet.columnWidths.slice(20)).toEqual([0.75 * (8 * "-51,003,375.00".length + 12), 200]);
  expect(range("Sheet1", "U41:V42").NumberFormat).toEqual([
    ["General", "General"],
    [FIGURE_FORMAT, "0%"],
  ]);
  expect(await ask("isEmpty", "Sheet1!U41:V42")).toBe(true);
});

test("gives the block that a cell spills into, if it does", async () => {
  excel.workbook.spills["Sheet1!U50"] = range("Sheet1", "U50:W55");
  expect([await ask("spillOf", "Sheet1!U50"), await ask("spillOf", "Sheet1!U51")]).toEqual([
    "Sheet1!U50:W55",
    undefined,
  ]);
});

test("adds sheets and shows the first, but adds none if a name is taken", async () => {
  await expect(
    ask("addSheets", [
      { name: "New", rows: [] },
      { name: "SHEET1", rows: [] },
    ]),
  ).rejects.toThrow("SHEET1 already exists");
  expect(await ask("sheetNames")).toEqual(["Sheet1", DESK]);

  await ask("addSheets", [
    { name: "Prices", rows: [[], ["put", 1]], columnWidths: [120] },
    { name: "Blank", rows: [] },
  ]);
  expect(await ask("sheetNames")).toEqual(["Sheet1", DESK, "Prices", "Blank"]);
  expect(range("Prices", "A2:B2").Values).toEqual([["put", 1]]);
  expect([excel.workbook.active.Name, excel.workbook.active.columnWidths]).toEqual(["Prices", [90]]);
});

test("writes and reads a block that is larger than one request may be", async () => {
  const rows = Array.from({ length: 30_000 }, (_, row) =>
    Array.from({ length: 5 }, () => `${row}`.padEnd(36, "x")),
  );
  expect(JSON.stringify(rows).length).toBeGreaterThan(5e6);
  await ask("addSheets", [{ name: "Large", rows }]);
  expect(JSON.stringify((await ask("read", "Large!A:E")).values) === JSON.stringify(rows)).toBe(true);
});

test("saves and loads settings, sees a co-author's, and recalculates in full", async () => {
  expect(await ask("loadSettings")).toBeUndefined();
  await ask("saveSettings", "ours");
  expect(await excel.savedSettings()).toBe("ours");
  expect(await ask("loadSettings")).toBe("ours");
  await excel.page.evaluate(() => (window.standIn.settings.amerbound = '{"not":"text"}'));
  expect(await ask("loadSettings")).toBe('{"not":"text"}');

  await ask("recalculate");
  expect(excel.workbook.calculations).toEqual(["Full"]);
});
