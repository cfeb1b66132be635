import { CATALOG } from "../../src/formulas/catalog";
import { isTouched } from "../../taskpane/model/readings";
import { startWorkbench } from "../support/workbench";
import { openProbe } from "../support/workbench-probe";

let workbench;
let probe;

beforeAll(async () => {
  workbench = await startWorkbench();
  probe = await openProbe(workbench);
});
afterEach(async () => {
  await probe.clear();
  expect(probe.errors).toEqual([]);
});
afterAll(() => workbench?.close());

/** The shape of an exchange's board: 22 columns under a title with commas in it. */
function board(height) {
  const line = (row) => [`DEMO25032${row}`, "Fri Mar 21 2025", ...new Array(20).fill(row + 0.05)];
  return [["Date: March 14, 2025", "Last: 5012.4"], ...Array.from({ length: height }, (_, row) => line(row))];
}

const csvOf = (rows) =>
  rows.map((row) => row.map((cell) => (String(cell).includes(",") ? `"${cell}"` : cell)).join()).join("\r\n");

describe("the add-in's workbook", () => {
  test("writes text as text, and reads numbers without their format", async () => {
    const text = ["=1+1", "007", "5%", "2024-06-21", "TRUE", "'quoted", "#N/A", "<b>"];
    const numbers = [
      { value: 45464, format: "date" },
      { value: 0.05512, format: "percent" },
      { formula: "=1/3" },
    ];
    await probe.write("A1", [text, numbers]);
    const [first, second] = await probe.values("Probe!A1:Z99");
    expect(first).toEqual(text);
    expect(second.slice(0, 4)).toEqual([45464, 0.05512, 1 / 3, null]);
    expect(await probe.workbook("read", "A1")).toEqual({
      address: "Probe!A1",
      sheetId: expect.any(String),
      values: [["=1+1"]],
    });
    expect((await probe.workbook("read", "C2:D3")).formula).toBe("=1/3");
  });

  test("counts a formula that shows nothing as content", async () => {
    await probe.write("B2", [[{ formula: '=""' }]]);
    expect(await probe.workbook("isEmpty", "A1:B2")).toBe(false);
    expect(await probe.workbook("isEmpty", "C1:BJ5000")).toBe(true);
  });

  test("follows the selection, whole columns and other sheets included", async () => {
    await probe.write("A1", [[1, 2]]);
    await probe.page.evaluate(() => {
      const { workbook } = window.amerboundHost;
      const note = async () => (window.lastSelection = (await workbook.selection()).address);
      window.stopListening = workbook.onSelectionChanged(note);
    });
    const reaches = (address) =>
      probe.page.waitForFunction((wanted) => window.lastSelection === wanted, address);
    await probe.select("Quotes!B2:C4");
    await reaches("Quotes!B2:C4");
    await probe.page.getByRole("tab", { name: "Probe" }).click();
    await reaches("Probe!A1");
    const grid = await probe.page.locator("canvas[id^=univer-sheet-main]").boundingBox();
    await probe.page.mouse.click(grid.x + 160, grid.y + 10);
    await reaches("Probe!B:B");
    expect(await probe.workbook("selection")).toEqual({ address: "Probe!B:B" });
    await probe.page.evaluate(() => window.stopListening());
    await probe.select("C3");
    expect(await probe.page.evaluate(() => window.lastSelection)).toBe("Probe!B:B");
  });

  test("announces an edit, and then the cells that it recalculates", async () => {
    await probe.write("A1", [[1], [], ["", "", { formula: "=SEQUENCE(A1)" }]]);
    await probe.calculated();
    await probe.page.evaluate(() => {
      window.changes = [];
      window.stopListening = window.amerboundHost.workbook.onCellsChanged((change) =>
        window.changes.push(change),
      );
    });
    await probe.write("A1", [[3]]);
    await probe.calculated();
    const changes = await probe.page.evaluate(() => (window.stopListening(), window.changes));
    const isAnnounced = async (address) => {
      const reading = await probe.workbook("read", address);
      return changes.some((change) => isTouched(reading, change));
    };
    const addresses = ["Probe!A1", "Probe!C5", "Probe!B1:B9", "Quotes!A:E"];
    expect(await Promise.all(addresses.map(isAnnounced))).toEqual([true, true, false, false]);
  });

  test("reads a defined name, and refuses what it cannot find", async () => {
    await probe.write("A1", [[1], [2]]);
    await probe.select("A1:A2");
    const nameBox = probe.page.locator('[data-u-comp="defined-name"] input');
    await nameBox.fill("my_chain");
    await nameBox.press("Enter");
    expect(await probe.workbook("read", "MY_CHAIN")).toMatchObject({
      address: "Probe!A1:A2",
      values: [[1], [2]],
    });
    await expect(probe.workbook("read", "Gone!A1")).rejects.toThrow('no sheet named "Gone"');
    await expect(probe.workbook("read", "gone")).rejects.toThrow("not a range");
  });

  test("adds all the sheets or none", async () => {
    const first = { name: "My sheet", rows: [[{ formula: "=Later!A1*2" }]] };
    const before = await probe.workbook("sheetNames");
    await expect(probe.workbook("addSheets", [first, { name: "QUOTES", rows: [] }])).rejects.toThrow(
      "QUOTES",
    );
    expect(await probe.workbook("sheetNames")).toEqual(before);
    await probe.workbook("addSheets", [first, { name: "Later", rows: [[4]] }]);
    await probe.calculated();
    expect(await probe.workbook("selection")).toEqual({ address: "'My sheet'!A1", formula: "=Later!A1*2" });
    expect(await probe.value("A1")).toBe(8);
  });
});

describe("the page", () => {
  test("pastes tab-separated text as it stands, in one step of Undo", async () => {
    await probe.write("B2", [["old"], ["", "old"]]);
    await probe.paste("B2", "03/04/2025\t1.5\t=1+1\n007\n");
    expect(await probe.values("B2:E5")).toEqual([
      ["03/04/2025", 1.5, "=1+1"],
      ["007", null, null],
    ]);
    await probe.page.keyboard.press("ControlOrMeta+Z");
    expect((await probe.values("B2:E5")).flat()).toEqual(["old", null, null, "old"]);
  });

  test.each(["=SUM(1,2)", "=SUM(1,2)\n"])("pastes the lone formula %j as a formula", async (text) => {
    await probe.paste("B2", text);
    expect(await probe.values("B2:C3")).toEqual([[3]]);
  });

  test("pastes CSV from the menu too", async () => {
    await probe.page.evaluate(() => navigator.clipboard.writeText("a,b\n1,2"));
    await probe.goTo("B2");
    await probe.page.getByText("Paste", { exact: true }).first().click();
    await probe.page.getByText("Paste Value").click();
    await probe.shows("C3", 2);
  });

  test("draws a number rounded to its column, and copies every digit, spilled cells too", async () => {
    const drawn = await probe.watchDrawing();
    await probe.write("A5", [[{ formula: "=AMERBOUND(1)" }]]);
    await drawn(/^#BUSY!$/);
    await probe.answer(0, [[213.675123456], [-0.4110215101]]);
    await drawn(/^213\.675\d{0,4}$/);
    await drawn(/^-0\.411\d{0,5}$/);

    await probe.goTo("A5:A6");
    await probe.page.keyboard.press("ControlOrMeta+C");
    await probe.goTo("C5");
    await probe.page.keyboard.press("ControlOrMeta+Shift+V");
    await probe.shows("C5", 213.675123456);
    expect(await probe.page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /^213.675123456\s+-0.4110215101\s*$/,
    );

    await probe.goTo("A6");
    await probe.page.keyboard.press("ControlOrMeta+C");
    await probe.goTo("C6");
    await probe.page.keyboard.press("ControlOrMeta+V");
    await probe.shows("C6", -0.4110215101);
  });

  test("refuses broken CSV and changes nothing", async () => {
    await probe.paste("A1", 'a,b\n"1,2\n3,4');
    expect(await probe.page.locator("#notice").textContent()).toContain("row 2: a quotation mark");
    expect(await probe.workbook("isEmpty", "A1:B3")).toBe(true);
    await probe.page.getByRole("button", { name: "Dismiss" }).click();
  });

  test("completes the add-in's names with their help", async () => {
    await probe.goTo("A1");
    await probe.page.keyboard.type("=AMERQU", { delay: 30 });
    await probe.page.getByText(CATALOG.AMERQUOTES.summary).first().waitFor();
    // The list lags behind the keys.
    await probe.page.getByText(CATALOG.AMERBOUND.summary).waitFor({ state: "hidden" });
    await probe.page.keyboard.press("Tab");
    // Univer moves the caret a moment after it completes the name, and then shows the first argument's help.
    await probe.page.getByText("market", { exact: true }).first().waitFor();
    await probe.page.keyboard.type("7)", { delay: 30 });
    await probe.page.keyboard.press("Enter");
    expect((await probe.calls(1))[0]).toMatchObject({
      name: "AMERQUOTES",
      args: [[[7]], null, null, null, null],
    });
  });

  test("resizes the pane from 320 px by keyboard and by pointer", async () => {
    const { page } = probe;
    const width = () => probe.pane().evaluate(() => innerWidth);
    expect(await width()).toBe(320);
    await page.locator("#splitter").press("ArrowLeft");
    expect(await width()).toBe(340);
    await page.locator("#splitter").hover();
    await page.mouse.down();
    await page.mouse.move(1270, 400);
    await page.mouse.up();
    expect(await width()).toBe(280);
  });

  test("follows the system's colour scheme", async () => {
    const isDark = () => document.documentElement.classList.contains("univer-dark");
    expect(await probe.page.evaluate(isDark)).toBe(false);
    await probe.page.emulateMedia({ colorScheme: "dark" });
    await probe.page.waitForFunction(isDark);
  });

  test("opens a CSV file in a new sheet", async () => {
    const rows = board(3);
    const buffer = Buffer.from(`\uFEFF${csvOf(rows)}`, "utf16le");
    const chooser = probe.page.waitForEvent("filechooser");
    await probe.page.getByRole("button", { name: "Open CSV" }).click();
    await (await chooser).setFiles({ name: "my chain.csv", mimeType: "text/csv", buffer });
    await probe.page.getByRole("tab", { name: "my_chain" }).waitFor();
    expect((await probe.values("my_chain!A:V")).slice(1)).toEqual(rows.slice(1));
  });

  test("pastes raw CSV of 10,000 rows by 22 columns, growing the sheet", async () => {
    const rows = board(10_000);
    await probe.workbook("addSheets", [{ name: "Board", rows: [] }]);
    await probe.paste("Board!Z1", csvOf(rows));
    await probe.calculated();
    // As text, since Playwright is slow to carry this many values.
    const pasted = await probe.page.evaluate(async () =>
      JSON.stringify((await window.amerboundHost.workbook.read("Board!Z:AZ")).values),
    );
    expect(pasted).toBe(JSON.stringify([[...rows[0], ...new Array(20).fill(null)], ...rows.slice(1)]));
  });
});
