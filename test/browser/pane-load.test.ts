/** Every formula of the sample, and every one that the pane inserts, loads back to its cell's value. */
import { sampleWorkbook } from "../../src/sample";
import { blockAt, formatAddress } from "../../src/text/address";
import { findCall } from "../../taskpane/model/formula-text";
import { records } from "../support/formulas";
import { startWorkbench } from "../support/workbench";
import { FLAT_OPTION, openPane } from "./pane/driver";

const SAMPLE = sampleWorkbook().flatMap(({ name: sheet, rows }) =>
  rows.flatMap((cells, row) =>
    cells.flatMap(({ formula = "" }, column) =>
      findCall(formula) ? [[formatAddress({ sheet, block: blockAt(row, column) })]] : [],
    ),
  ),
);

let workbench, grid, pane;
beforeAll(async () => {
  workbench = await startWorkbench();
  ({ grid, pane } = await openPane(workbench));
});
afterEach(() => expect(grid.errors).toEqual([]));
afterAll(() => workbench.close());

async function chosen() {
  const values = Object.values(await pane.values());
  const radios = pane.role("radiogroup", "Values").getByRole("radio");
  return values[await radios.evaluateAll((all) => all.findIndex(({ checked }) => checked))];
}

/** What the pane shows and what the cells do, for each kind of formula. */
const COMPARISONS = {
  async AMERMARKET([[handle]]) {
    await pane.text(`A list of ${/\d+ quotes/.exec(handle)[0]}`).waitFor();
    return [await pane.field("Spot").getAttribute("placeholder"), "From the handle"];
  },
  async AMERIV([[value]]) {
    // A price with no time value leaves its cell empty.
    if (value === null)
      return [
        await pane.text("Your price has no implied volatility").textContent(),
        expect.stringMatching(/intrinsic/),
      ];
    return [await pane.figure("Implied volatility of your price"), expect.closeTo(100 * value, 2)];
  },
  AMERRISK: async (cells) => [
    await pane.figure("Book value"),
    expect.closeTo(records(cells).at(-1).value, 2),
  ],
  async AMERSTRESS(cells) {
    await pane.click("Run");
    return [await pane.figure("Worst scenario"), expect.closeTo(Math.min(...cells.at(-1).slice(3)), 2)];
  },
  async AMERSIMULATE(cells) {
    await pane.click("Simulate");
    const shown = (await pane.rows("Hedge errors")).map((row) => Number(row[2]));
    return [shown, records(cells).map(({ stdev }) => Number(stdev.toPrecision(3)))];
  },
  AMERQUOTES: async (cells) => [
    await pane.figure("Used"),
    records(cells).filter(({ status }) => status === "used").length,
  ],
  async price(cells, formula) {
    const [[first]] = cells;
    if (formula.includes("output=exercise")) {
      const verdict = await pane.text(/^(Exercise today|Hold)(, for certain)?\.$/).textContent();
      return [verdict.toLowerCase().split(/\W/)[0], first];
    }
    let value = first;
    if (formula.includes("output=legs")) value = records(cells).reduce((sum, { cost }) => sum + cost, 0);
    if (formula.includes("output=rules")) value = cells[1][1];
    return [await chosen(), expect.closeTo(value, 3)];
  },
};

async function expectToLoad(cell) {
  await grid.select("Work!Z99");
  await pane.show("Price");
  await grid.calculated();
  const formula = await grid.formula(cell);
  const cells = await grid.values((await grid.workbook("spillOf", cell)) ?? cell);
  await grid.select(cell);
  await pane.notice(`from ${cell}.`);
  const [shown, expected] = await (COMPARISONS[findCall(formula).formula] ?? COMPARISONS.price)(
    cells,
    formula,
  );
  expect([formula, shown]).toEqual([formula, expected]);
}

test("the sample has its formulas", () => expect(SAMPLE.length).toBeGreaterThanOrEqual(18));
test.each(SAMPLE)("%s", expectToLoad);

describe("what the pane inserts", () => {
  let sheets = 0;
  async function inserted(press = () => pane.click("Insert formula")) {
    const name = `New_${++sheets}`;
    await grid.workbook("addSheets", [{ name, rows: [] }]);
    await press();
    await pane.notice(`Inserted at ${name}!A1.`);
    return `${name}!A1`;
  }
  async function start(cell, view) {
    await grid.select(cell);
    await pane.notice(`from ${cell}.`);
    await pane.show(view);
  }

  test("each value on the scale", async () => {
    await start("Prices!E7", "Price");
    await pane.click("More inputs");
    await pane.fill({ Variation: "0.04" });
    const labels = Object.keys(await pane.values());
    expect(labels).toHaveLength(9);
    const cells = [];
    for (const label of labels) {
      await pane.pick(label);
      cells.push(await inserted());
    }
    for (const cell of cells) await expectToLoad(cell);
  });

  test("a handle, and the list of quotes", async () => {
    await start("Prices!E7", "Price");
    await pane.fill({ Quotes: "Quotes!A1:E302", Rate: "4.5%" });
    await pane.fieldIs("Spot", "5012.4");
    await expectToLoad(await inserted(() => pane.click("Make a handle in the selected cell")));
    await pane.show("Diagnostics");
    await expectToLoad(await inserted());
  });

  test("a simulation, and an implied volatility", async () => {
    await start("Prices!E7", "Price");
    await pane.fill({ ...FLAT_OPTION, Options: "paths=2000; steps=8; floors=0" });
    await pane.show("Hedge");
    await pane.click("Use example parameters");
    await pane.click("Simulate");
    await expectToLoad(await inserted());
    await pane.show("Price");
    await pane.fill({ Quotes: "", Options: "", "Your price": "8" });
    await expectToLoad(await inserted());
  });

  test("a risk sheet, a range of scenarios, and a ladder, which loads as that ladder", async () => {
    await start("Stress!A20", "Stress");
    await expectToLoad(await inserted(() => pane.click("Insert risk sheet")));
    await pane.click("Run");
    await expectToLoad(await inserted());
    await pane.choose("Scenarios from", "ladder");
    await pane.choose("Spot steps", "3");
    await pane.click("Run");
    const map = await pane.rows("Total profit and loss by spot and volatility");
    const cell = (await inserted()).replace("!A1", "!E1");
    await pane.choose("Spot steps", "1");
    await expectToLoad(cell);
    expect(await pane.rows("Total profit and loss by spot and volatility")).toEqual(map);
  });
});
