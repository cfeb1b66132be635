/** Formulas as a user types them, and what the workbench then shows and says. */
import fc from "fast-check";
import { startWorkbench } from "../support/workbench";
import { openPane } from "./pane/driver";

const PUT = '=AMERBOUND(Quotes!A1:E302, 5012.40, 5000, "2025-12-19", 4.5%, 1.4%, "put")';
const FLAT = "20%, 100, 100, 1, 5%";

let workbench, grid, pane;
beforeAll(async () => {
  workbench = await startWorkbench();
  ({ grid, pane } = await openPane(workbench));
  await pane.show("Diagnostics");
});
afterEach(async () => {
  await grid.write("Work!A1", new Array(40).fill(new Array(14).fill("")));
  expect(grid.errors).toEqual([]);
});
afterAll(() => workbench.close());

async function statusOf(cell, formula) {
  await grid.type(cell, formula);
  await grid.calculated();
  return grid.status(cell);
}

describe("what is typed is what is kept", () => {
  test("with a number that could be shorter, and after F2 and Enter", async () => {
    await grid.type("Work!G1", PUT);
    expect([await grid.formula("G1"), await grid.value("G1")]).toEqual([PUT, expect.closeTo(271.09, 2)]);
    await grid.write("G2", [[{ formula: PUT }]]);
    await grid.goTo("G2");
    for (const key of ["F2", "End", "Space", "Backspace", "Enter"]) await grid.page.keyboard.press(key);
    expect([await grid.formula("G2"), await grid.value("G2")]).toEqual([PUT, expect.closeTo(271.09, 2)]);
  });

  test("whatever the numbers, texts and spaces, and each has its value", async () => {
    const numbers = Object.entries({
      "4.50%": 0.045,
      ".045": 0.045,
      "007": 7,
      "5012.40": 5012.4,
      "1E3": 1000,
      "-0.50": -0.5,
    });
    const others = [
      ["DATE(2025,09,19)", 45919],
      ["date(2025,1,02)", 45659],
      ["quotes!b3*0", 0],
      ["true", true],
    ];
    const text = fc
      .string({ unit: fc.constantFrom(..."ab1.0%,;=()'! ß\""), minLength: 1, maxLength: 12 })
      .map((each) => `x${each.replace(/"+/g, '"')}`);
    const term = fc.oneof(
      fc.constantFrom(...numbers, ...others),
      text.map((each) => [`"${each.replaceAll('"', '""')}"`, each]),
    );
    const terms = fc.array(fc.tuple(fc.constantFrom("", " ", "  "), term), { minLength: 2, maxLength: 6 });
    for (const [row, drawn] of fc.sample(terms, { seed: 22, numRuns: 30 }).entries()) {
      const formula = `=HSTACK(${drawn.map(([space, [source]]) => space + source).join(",")})`;
      await grid.type(`Work!A${row + 1}`, formula);
      expect([await grid.formula(`A${row + 1}`), (await grid.values(`A${row + 1}:F${row + 1}`))[0]]).toEqual([
        formula,
        drawn.map(([, [, value]]) => value),
      ]);
    }
  });

  test("but for a closing bracket that was left out", async () => {
    await grid.type("Work!A1", '=LEN(CONCAT(0.50,"a(b"');
    expect([await grid.formula("A1"), await grid.value("A1")]).toEqual(['=LEN(CONCAT(0.50,"a(b"))', 6]);
  });

  test("and when an inserted row moves its references", async () => {
    await grid.write("Work!B3", [[100]]);
    await grid.type("Work!C3", '=amerlower(.20, b3, 100.0, 1, 5.00%, , "put")');
    await grid.insertRow("Work", 2);
    expect(await grid.formula("C4")).toMatch(/^=amerlower\(\.20, ?B4, ?100\.0, ?1, ?5\.00%, ?, ?"put"\)$/);
    expect(await grid.value("C4")).toBeCloseTo(6.09, 2);
  });
});

describe("the line under the grid", () => {
  test.each(["Work!C5", "Work!H5"])(
    "names a mistyped sheet, whose formula has no price in %s",
    async (cell) => {
      expect(await statusOf(cell, PUT.replace("Quotes", "Quote"))).toMatch(
        /no sheet named Quote\. Did you mean Quotes\?/,
      );
      expect(await grid.value(cell)).toMatch(/^#/);
    },
  );

  test("and the formula works once there is such a sheet", async () => {
    await grid.type("Work!A1", "=SUM(Later!A1:B2)");
    expect(await grid.value("A1")).toBe("#REF!");
    await grid.workbook("addSheets", [{ name: "Later", rows: [[2]] }]);
    await grid.write("Later!B2", [[3]]);
    expect(await grid.value("Work!A1")).toBe(5);
  });

  test.each([
    [PUT.replace("Quotes!", ""), /^#REF! The formula depends on its own cell/],
    [`=AMERBOND(${FLAT})`, /^#NAME\? There is no function named AMERBOND\. Did you mean AMERBOUND\?/],
    ["=put", /^#NAME\? .*double quotes/],
    [`=AMERLOWER(${FLAT}, 0, put)`, /^#VALUE! type: .*double quotes.*"put"/],
    ["=AMERLOWER(20%, 100, 100, 2023-12-15, 5%)", /^#VALUE! expiry: .*"2025-12-19" in double quotes/],
    ["=1/0", /^#DIV\/0! /],
    [`=AMERLOWER(${FLAT}, 0.85, "call")`, /^Warning: dividends: 0.85 is read as a yield of 85.0%/],
    [`=AMERLOWER(${FLAT})`, /^Paste or open/],
  ])("explains %s", async (formula, text) => expect(await statusOf("Work!C5", formula)).toMatch(text));

  test("says what a blocked table needs", async () => {
    await grid.write("Work!B3", [["in the way"]]);
    expect(await statusOf("Work!A1", `=AMERLOWER(${FLAT}, , , "output=detail")`)).toMatch(
      /^#SPILL! The result needs A1:B\d+\./,
    );
  });

  test("gives the sheet's rows and columns, in an error and in a status, and through a handle", async () => {
    await grid.write("Work!B3", [
      ["quantity", "type", "strike", "expiry"],
      [1, "put", "oops", 1],
    ]);
    await grid.write("Work!A7", [[{ formula: "=AMERRISK(20%, 100, B3:E4, 5%)" }]]);
    expect(await grid.value("O8")).toMatch(/^positions, row 4 column D \(strike\)/);
    expect(await statusOf("Work!G1", "=AMERLOWER(20%, 100, D4:D5, 1, 5%)")).toMatch(/strike, row 4 column D/);

    const quotes = [90, 100, 110, 110].map((strike) => [1, strike, "put", "20%"]);
    await grid.write("Work!B12", [["years", "strike", "type", "vol"], ...quotes]);
    await grid.write("Work!A20", [
      [{ formula: "=AMERMARKET(B12:E16, 100, 5%, 0)" }],
      [{ formula: "=AMERQUOTES(A20)" }],
    ]);
    expect(await grid.value("I25")).toMatch(/a duplicate of row 15$/);
    await grid.insertRow("Work", 11);
    expect(await grid.value("I26")).toMatch(/a duplicate of row 16$/);
  });
});

describe("Diagnostics", () => {
  const listed = () => grid.pane().getByRole("region", { name: "Formula errors" }).getByRole("listitem");

  test("forgets an error whose cell is deleted or replaced, and follows one that moves", async () => {
    await pane.text("No formula has failed.").waitFor();
    const failing = { formula: "=AMERLOWER(20%, 100, 100, 1, 5)" };
    await grid.write("Work!A2", [[failing], [failing], [failing], [failing]]);
    await listed().nth(3).waitFor();
    await grid.goTo("Work!A2");
    await grid.page.keyboard.press("Delete");
    await grid.type("Work!A3", "7");
    await grid.type("Work!A4", `=REPLICATE(${FLAT})`);
    await grid.insertRow("Work", 1);
    await listed().nth(1).waitFor({ state: "detached" });
    await grid.calculated();
    expect(await listed().allTextContents()).toEqual([expect.stringContaining("Work!A6")]);
  });

  test("puts a handle's own error first, and the formulas on it name its cell", async () => {
    await pane.text("No formula has failed.").waitFor();
    await grid.select("Prices!E7");
    await grid.write("Prices!B5", [["oops"]]);
    await grid.calculated();
    expect(await grid.status("Prices!E7")).toMatch(/^#VALUE! market: E9 gives #VALUE!/);
    expect(await grid.status("Desk!B6")).toMatch(/^#VALUE! market: Prices!E9 gives #VALUE!/);
    await listed().nth(4).waitFor();
    expect(await listed().first().textContent()).toMatch(/^AMERMARKET Prices!E9spot: "oops"/);
    await pane.text(/^Quotes: Prices!E9 gives #VALUE!/).waitFor();
    await grid.write("Prices!E9", [[""]]);
    await grid.calculated();
    expect(await grid.status("Desk!B6")).toMatch(/^#VALUE! market: Prices!E9 is blank/);
  });
});

describe("on a new sheet", () => {
  test("a result has a number format, unless its cell has one", async () => {
    const drawn = await grid.watchDrawing();
    await grid.write("Work!A2", [[{ value: "", format: "percent" }]]);
    await grid.type("Work!A1", PUT);
    await grid.type("Work!A2", "=AMERIV(6.09, 100, 100, 1, 5%)");
    await drawn(/^271\.09$/);
    await drawn(/^20\.00%$/);
  });

  test("a copied order keeps its dates, and every digit", async () => {
    await grid.type("Work!A5", PUT.replace(/\)$/, ', "contracts=10; maxlegs=1; output=order")'));
    const [[, , , , expiry]] = await grid.values("A6:J6");
    await grid.goTo("Work!A6:J7");
    const shares = String(await grid.value("B7"));
    expect(await grid.copy()).toContain(shares);
    const html = () =>
      navigator.clipboard.read().then(async ([item]) => (await item.getType("text/html")).text());
    expect(await grid.page.evaluate(html)).toContain(shares);
    await grid.goTo("Work!A20");
    await grid.page.keyboard.press("ControlOrMeta+V");
    while (await grid.workbook("isEmpty", "E20")) await grid.page.waitForTimeout(50);
    await grid.goTo("Work!E20");
    expect([await grid.value("E20"), (await grid.copy()).trim()]).toEqual([expiry, "2025-12-19"]);
  });

  test("a reload comes back to the same cell", async () => {
    await grid.select("Work!C9");
    await grid.reload();
    expect(await grid.workbook("selection")).toEqual({ address: "Work!C9" });
  });
});
