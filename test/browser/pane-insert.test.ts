/** Inserting over what is there, and reading what was inserted. */
import { readFileSync } from "node:fs";
import { startWorkbench } from "../support/workbench";
import { openPane } from "./pane/driver";

let workbench, grid, pane, drawn;
beforeAll(async () => {
  workbench = await startWorkbench();
  ({ grid, pane } = await openPane(workbench, { viewport: { width: 1800, height: 800 } }));
  drawn = await grid.watchDrawing();
  await grid.select("Prices!E7");
  await pane.notice("from Prices!E7.");
});
afterEach(() => expect(grid.errors).toEqual([]));
afterAll(() => workbench.close());

async function insertAt(cell, button, answer) {
  await grid.select(cell);
  await pane.click(button);
  if (answer) await pane.click(answer);
  await pane.notice(`Inserted at ${cell}.`);
}
const types = async () => (await grid.values("Work!C1:C30")).flat();

describe("an order", () => {
  beforeAll(async () => {
    await pane.show("Hedge");
    await pane.fill({ "Contracts written": "500" });
    await pane.rows("Legs");
  });

  test("is inserted once by a double click, with room for its millions", async () => {
    await grid.select("Work!A1");
    await pane.role("button", "Insert order").dblclick({ delay: 60 });
    await pane.notice("Inserted at Work!A1.");
    await drawn(/^-?\d+,\d{3},\d{3}\.\d\d$/);
    expect(await grid.pane().getByRole("alertdialog").count()).toBe(0);
    expect((await types()).slice(-2)).toEqual(["stock", "cash"]);
  });

  test.each(["Work!A1", "Work!A2"])(
    "at %s takes the place of all of a longer one, but not of a note",
    async (cell) => {
      await pane.role("slider", "Most legs").fill("5");
      await pane.text("To cover").waitFor();
      await grid.write("Work!A1", new Array(12).fill(new Array(10).fill("")));
      await insertAt("Work!A1", "Insert order");
      const { length } = await types();
      await grid.write(`Work!A${length + 1}`, [["sent at ten", "", "note"]]);
      await pane.role("slider", "Most legs").fill("0");
      await grid.select(cell);
      await pane.click("Insert order");
      await pane.text(`All of the earlier table in Work!A1:J${length} will go.`).waitFor();
      await pane.click("Overwrite");
      await pane.notice(`Inserted at ${cell}.`);
      const lines = (await pane.rows("Legs")).length - 1;
      const left = (await types()).filter(Boolean);
      expect([left.length, left.filter((type) => type === "cash").length <= 1, left.at(-1)]).toEqual([
        lines + 2,
        true,
        "note",
      ]);
    },
  );
});

describe("a stress test", () => {
  beforeAll(async () => {
    await grid.workbook("addSheets", [{ name: "Runs", rows: [] }]);
    await grid.select("Stress!A20");
    await pane.notice("Loaded AMERSTRESS");
    await pane.choose("Scenarios from", "ladder");
    await pane.choose("Spot steps", "2");
    await pane.click("Run");
  });

  test("is refused, and overwrites nothing, where its result could not spill", async () => {
    await grid.write("Runs!A1", [["old"], ["", "", "", "", "", "in the way"]]);
    await grid.select("Runs!A1");
    await pane.click("Insert formula");
    await pane.notice("The result needs Runs!E1:");
    expect(await grid.value("Runs!A1")).toBe("old");
    await grid.write("Runs!F2", [[""]]);
  });

  test("has columns as wide as its headers", async () => {
    await insertAt("Runs!A1", "Insert formula", "Overwrite");
    await drawn(/^spot −10%, vol −1$/);
    const download = grid.page.waitForEvent("download");
    await grid.page.getByRole("button", { name: "Save as xlsx" }).click();
    const { readXlsx } = await import("hucre/xlsx");
    const { columns } = (await readXlsx(readFileSync(await (await download).path()))).sheets.at(-1);
    expect(Math.min(...[0, 7, 8].map((column) => columns[column].width))).toBeGreaterThan(
      "spot −10%, vol −2".length,
    );
  });

  test("takes the place of a longer one, whose own result is not in its way", async () => {
    await pane.choose("Spot steps", "1");
    await pane.click("Run");
    await insertAt("Runs!A1", "Insert formula", "Overwrite");
    expect(await grid.values("Runs!A1:C99")).toHaveLength(1 + 3 * 5);
    expect((await grid.values("Runs!E1:AZ1"))[0]).toHaveLength(3 + 3 * 5);
  });
});

test("a book of many names shows its total at once, and the heat map each name in full", async () => {
  const names = [..."ABCDEFGHIJKLMN"].map((letter) => letter.repeat(4));
  const rows = names.flatMap((name) => [
    [name, 100, 100],
    [`${name} 01/16/2026 100.00 P`, -90, 6.43],
  ]);
  await grid.workbook("addSheets", [{ name: "Many", rows: [["Symbol", "Qty", "Mark"], ...rows] }]);
  const formula = '=AMERSTRESS("marks",,A1:C29,Stress!A13:F17,4%,,"asof=2025-09-12")';
  await grid.write("Many!E1", [[{ formula }]]);
  await grid.select("Many!E1");
  await pane.notice("from Many!E1.");
  expect((await pane.rows("Greeks by underlying")).at(-1)[0]).toBe("Total");
  await pane.click("Run");
  const label = pane
    .role("table", "Profit and loss by position in the worst scenarios")
    .getByRole("rowheader")
    .first();
  expect(await label.textContent()).toMatch(/100\.00 P$/);
  expect(await label.evaluate((cell) => cell.scrollWidth <= cell.clientWidth)).toBe(true);
});
