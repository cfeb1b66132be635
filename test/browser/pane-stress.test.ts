import { sampleWorkbook } from "../../src/sample";
import { records } from "../support/formulas";
import { startWorkbench } from "../support/workbench";
import { openPane } from "./pane/driver";

/** The sample's AMERSTRESS formula, and the table that it spills. */
const ROW =
  1 +
  sampleWorkbook()
    .at(-1)
    .rows.findIndex(([cell]) => cell?.formula);
const FORMULA = `Stress!A${ROW}`;
const SPILL = `Stress!A${ROW}:Z99`;

let workbench, grid, pane;
beforeAll(async () => {
  workbench = await startWorkbench();
  ({ grid, pane } = await openPane(workbench));
  await grid.select(FORMULA);
  await pane.notice(`Loaded AMERSTRESS from ${FORMULA}.`);
});
afterEach(() => expect(grid.errors).toEqual([]));
afterAll(() => workbench.close());

test("a range of scenarios gives the cell's totals, the worst first", async () => {
  await pane.click("Run");
  const [header, ...rows] = await grid.values(SPILL);
  const totals = header.map((name, column) => [name, rows.at(-1)[column]]).slice(3);
  const shown = await pane.rows("Worst scenarios");
  totals
    .sort((a, b) => a[1] - b[1])
    .forEach(([name, total], index) => {
      expect(shown[index][0]).toBe(`${index + 1}. ${name}`);
      expect(pane.numberIn(shown[index][1])).toBeCloseTo(total, 2);
    });
  expect(await pane.rows("Profit and loss by position in the worst scenarios")).toHaveLength(6);
});

test("a ladder is drawn, and inserted with a formula that reproduces it", async () => {
  await pane.choose("Scenarios from", "ladder");
  expect(await pane.role("table", "Worst scenarios").count()).toBe(0);
  await pane.choose("Measure", "lower");
  await pane.choose("Spot steps", "1");
  await pane.choose("Vol steps", "1");
  await pane.click("Run");
  const map = await pane.rows("Total profit and loss by spot and volatility");
  expect(map.map(([label]) => label)).toEqual(["−10%", "0%", "+10%"]);
  expect(map[1][2]).toBe("0");
  const [[worst, loss]] = await pane.rows("Worst scenarios");

  await grid.write("Work!H3", [["in the way"]]);
  await grid.select("Work!A1");
  await pane.click("Insert formula");
  await pane.notice("The result needs Work!E1:P7 empty.");
  await grid.select("Work!A10");
  await pane.click("Insert formula");
  await pane.notice("Inserted at Work!A10.");
  expect((await grid.values("Work!A11:C11"))[0]).toEqual(["spot −10%, vol −4", -0.1, -0.04]);
  const total = records(await grid.values("Work!E10:P16")).at(-1);
  expect(total[worst.replace("1. ", "")]).toBeCloseTo(pane.numberIn(loss), 2);
});

test("a long run shows progress, outlives a change of view, and can be cancelled", async () => {
  const positions = Array.from({ length: 200 }, (_, index) => [1, "put", 4500 + 5 * index, "2025-12-19"]);
  await grid.write("Work!A30", [["quantity", "type", "strike", "expiry"], ...positions]);
  await pane.fill({ Positions: "Work!A30:D230" });
  await pane.choose("Measure", "bound");
  await pane.click("Run");
  await pane.text(/Revaluing… \d+%/).waitFor();
  await pane.show("Diagnostics");
  await pane.show("Stress");
  await pane.click("Cancel: Revaluing");
  await pane.text("Cancelled.").waitFor();

  // The workers are free again.
  await pane.fill({ Positions: "Work!A30:D31" });
  await pane.choose("Measure", "replicate");
  await pane.click("Run");
  expect(await pane.figure("Book value")).toBeGreaterThan(0);
});

test("a cell's long formula can be cancelled from the pane", async () => {
  const formula = '=AMERSTRESS(0.2,5000,A30:D230,A10:C19,0.04,0,"measure=bound; asof=2025-03-14")';
  await grid.calculated();
  await grid.write("Work!F30", [[{ formula }]]);
  await pane.click("Cancel: AMERSTRESS in Work!F30");
  expect(await grid.value("Work!F30")).toMatch(/^#/);
});
