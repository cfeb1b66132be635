/** A newcomer's first hour in the workbench, on a real exchange's board. It needs `npm run build`. */
import { readFileSync } from "node:fs";
import { openPane } from "../browser/pane/driver";
import { records } from "../support/formulas";
import { dataPath } from "../support/shared-data";
import { startWorkbench } from "../support/workbench";

const option = "Board!A:V,4505.1,4500,DATE(2024,6,21),5.5%";
let workbench, grid, pane;

beforeAll(async () => {
  workbench = await startWorkbench();
  ({ grid, pane } = await openPane(workbench, { sheet: "Board" }));
  await grid.paste("Board!A1", readFileSync(dataPath("chains/cboe_new_spx_2023-09-14.csv"), "utf8"));
  await grid.workbook("addSheets", [{ name: "Work", rows: [] }]);
});
afterEach(() => expect(grid.errors).toEqual([]));
afterAll(() => workbench.close());

test("the June 2024 4500 put is priced three ways, in order, above its listed European bid", async () => {
  for (const [row, formula] of ["AMERLOWER", "REPLICATE", "AMERBOUND"].entries()) {
    await grid.type(`Work!A${row + 1}`, `=${formula}(${option})`);
  }
  const [lower, replicated, ceiling] = (await grid.values("Work!A1:A3")).flat();
  expect(lower).toBeGreaterThan(169.3);
  expect(replicated).toBeGreaterThan(lower);
  expect(ceiling).toBeGreaterThan(Math.max(replicated, 205));
  expect(ceiling).toBeLessThan(220);
});

test("the pane shows the ceiling's hedge", async () => {
  await grid.select("Work!A3");
  await pane.notice("Loaded AMERBOUND from Work!A3.");
  await pane.show("Hedge");
  const least = await grid.value("Work!A3");
  expect(await pane.figure("With no limits")).toBeCloseTo(least, 2);
  expect((await pane.figure("Ceiling")) / least).toBeLessThan(1.05);
  // In ten whole contracts, the smallest of six legs may round away.
  expect([5, 6]).toContain((await pane.rows("Legs")).filter(([, leg]) => /put|call/.test(leg)).length);
});

test("another smile rule changes REPLICATE", async () => {
  const before = await grid.value("Work!A2");
  await pane.show("Smile");
  await pane.choose("Smile rule", "absolute-sticky");
  await pane.click("Apply");
  await pane.notice("Settings saved.");
  expect(Math.abs((await grid.value("Work!A2")) - before)).toBeGreaterThan(0.1);
});

test("a small book is stressed", async () => {
  await grid.write("Work!C1", [
    ["quantity", "type", "strike", "expiry", "", "name", "spot"],
    [-10, "put", 4500, "2024-06-21", "", "flat", 0],
    [5, "call", 4700, "2023-12-15", "", "crash", -0.1],
  ]);
  await grid.type("Work!C6", "=AMERSTRESS(Board!A:V,4505.1,C1:F3,H1:I3,5.5%)");
  const [put, , total] = records(await grid.values("Work!C6:G9"));
  expect(put.value).toBeCloseTo(-10 * (await grid.value("Work!A2")), 6);
  expect(total.flat).toBe(0);
  expect(total.crash).toBeLessThan(-2000);
});
