import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { call, records, value } from "../support/formulas";
import { startWorkbench } from "../support/workbench";
import { FLAT_OPTION, openPane } from "./pane/driver";

/** A name that needs quoting, and holds a quote. */
const SHEET = "'Bob''s desk'";
const at = (cell) => `${SHEET}!${cell}`;

const [title, header, ...quotes] = generateChain({ expiries: 3, quotes: 90 });
const CHAIN = [title, [...header, "symbol"], ...quotes.map((quote, index) => [...quote, `=1+${index}`])];
const CHAIN_ADDRESS = at(`A1:F${CHAIN.length}`);
const EXPIRY = quotes.at(-1)[0];
const ARGS = [CHAIN, SAMPLE_MARKET.spot, 5000, EXPIRY, 0.045, null, "put"];

let workbench, grid, pane;
beforeAll(async () => {
  workbench = await startWorkbench();
  ({ grid, pane } = await openPane(workbench, { sheet: "Bob's desk" }));
  await grid.write(at("A1"), CHAIN);
});
afterEach(() => expect(grid.errors).toEqual([]));
afterAll(() => workbench.close());

async function insertAt(cell, button = "Insert formula") {
  await grid.select(at(cell));
  await pane.click(button);
  await pane.notice(`Inserted at ${at(cell)}.`);
}

describe("on a chain taken from the selection", () => {
  beforeAll(async () => {
    await grid.select(CHAIN_ADDRESS);
    await pane.click("Use selection for Quotes");
    await pane.text("A list of 90 quotes on 3 expiries").waitFor();
    await pane.fill({ Strike: "5000", Expiry: String(EXPIRY), Rate: "4.5%" });
  });

  test("shows how it was read, and fills in its spot and date", async () => {
    expect(await pane.field("Spot").inputValue()).toBe(String(SAMPLE_MARKET.spot));
    expect(await pane.field("Valuation date").inputValue()).toBe("2025-03-14");
    await pane.click("A list of 90 quotes on 3 expiries");
    expect(await pane.rows("Columns")).toContainEqual(["2", "strike", "strike"]);
  });

  test("refuses to write into the quotes, which are still selected", async () => {
    await pane.values();
    await pane.click("Insert formula");
    await pane.notice("would cover the pane's own inputs");
    expect(await grid.value(at("A1"))).toBe(title[0]);
  });

  test("every value on the scale is reproduced by its inserted formula", async () => {
    const shown = await pane.values();
    expect(Object.keys(shown)).toEqual([
      "AMERBOUND no arbitrage",
      "REPLICATE sticky-strike",
      "REPLICATE absolute-sticky",
      "REPLICATE absolute-floating",
      "REPLICATE relative-floating",
      "AMERLOWER Black-Scholes",
      "AMERLOWER no arbitrage",
      "European no early exercise",
    ]);
    expect(new Set(Object.values(shown)).size).toBe(8);
    expect(shown["REPLICATE sticky-strike"]).toBeCloseTo(await value("REPLICATE", ...ARGS), 4);
    for (const [index, [label, price]] of Object.entries(shown).entries()) {
      await pane.pick(label);
      await insertAt(`H${index + 1}`);
      expect(await grid.value(at(`H${index + 1}`))).toBeCloseTo(price, 4);
    }
  });

  test("says when a price is outside the model-free band", async () => {
    await pane.fill({ "Your price": "9999" });
    await pane.text(/Your price is outside the model-free band, above the ceiling/).waitFor();
    await pane.fill({ "Your price": "" });
  });

  test("says when the chosen value was moved into the band", async () => {
    await pane.click("More inputs");
    await pane.fill({ "Future smile": "2%" });
    await pane.pick("REPLICATE sticky-strike, own smile");
    await pane.text(/Here the model's value of [\d.]+ is lowered to/).waitFor();
    const shown = await pane.values();
    expect(shown["REPLICATE sticky-strike, own smile"]).toBeLessThanOrEqual(shown["AMERBOUND no arbitrage"]);
    await pane.fill({ "Future smile": "" });
    await pane.pick("AMERBOUND no arbitrage");
  });

  test("asks before it overwrites a cell", async () => {
    const { "AMERLOWER no arbitrage": floor } = await pane.values();
    await pane.pick("AMERLOWER no arbitrage");
    await grid.write(at("H12"), [["keep me"]]);
    await grid.select(at("H12"));
    await pane.click("Insert formula");
    await pane.text(`${at("H12")} is not empty.`).waitFor();
    await pane.click("Cancel");
    expect(await grid.value(at("H12"))).toBe("keep me");
    await pane.click("Insert formula");
    await pane.click("Overwrite");
    await pane.notice("Inserted at");
    expect(await grid.value(at("H12"))).toBeCloseTo(floor, 4);
  });

  test("Diagnostics follows an edit that spoils a quote", async () => {
    await pane.show("Diagnostics");
    expect(await pane.figure("Used")).toBe(90);
    await grid.write(at("D20"), [[2000, 2001]]);
    const [[option, status]] = await pane.rows("Loosened and dropped quotes");
    expect(option.split("\n")[0]).toBe(`${CHAIN[19][1].toLocaleString("en-US")} ${CHAIN[19][2]}`);
    expect(status).toMatch(/^(left out|loosened): /);
  });
});

describe("with formulas in the sheet", () => {
  const FLAT = [0.2, 100, 105, 0.5, 0.041];

  test("selecting one loads it with its references, and Undo goes back", async () => {
    await pane.show("Price");
    await pane.fill({ Strike: "77" });
    const formula = '=2*REPLICATE(20%,$H$20,H21,0.5,0.041,,"C","dynamics=absolute-floating; slices=8")';
    await grid.write(at("H20"), [[100], [105], [{ formula }]]);
    await grid.select(at("H22"));
    await pane.notice(`Loaded REPLICATE from ${at("H22")}.`);
    expect(await pane.field("Spot").inputValue()).toBe(at("H20"));
    const shown = (await pane.values())["REPLICATE absolute-floating"];
    expect(shown).toBeCloseTo((await grid.value(at("H22"))) / 2, 4);
    expect(await grid.pane().getByRole("radio", { checked: true }).locator("..").textContent()).toMatch(
      /absolute-floating/,
    );

    await grid.select(at("H23"));
    await grid.write(at("H20"), [[110]]);
    await pane.text(/^110$/).waitFor();
    expect((await pane.values())["REPLICATE absolute-floating"]).toBeGreaterThan(shown + 1);

    await pane.fill({ Strike: "1" });
    await grid.select(at("H1"));
    await pane.notice(`Loaded AMERBOUND from ${at("H1")}.`);
    await pane.click("Undo");
    expect(await pane.field("Strike").inputValue()).toBe("1");
  });

  test("an edit that cannot be read yet is owned up to, until it is", async () => {
    await pane.fill({ Spot: at("H20") });
    await pane.text(/^110$/).waitFor();
    await grid.page.evaluate(() => {
      const { workbook } = window.amerboundHost;
      const read = workbook.read.bind(workbook);
      const free = new Promise((resolve) => (window.letRead = resolve));
      workbook.read = (reference) => free.then(() => read(reference));
    });
    await grid.write(at("H20"), [[100]]);
    const warning = pane.text("The sheet has changed. These figures may be out of date.");
    await warning.waitFor();
    await grid.page.evaluate(() => window.letRead());
    await warning.waitFor({ state: "detached" });
    expect(await pane.text(/^110$/).count()).toBe(0);
  });

  test("an expression is named, and nothing is priced without it", async () => {
    await grid.write(at("H25"), [[{ formula: "=AMERLOWER(0.2,100,105,0.5,0.041,H20/10000)" }]]);
    await grid.select(at("H25"));
    await pane.notice("Its dividends argument is an expression");
    await pane.text(/^Dividends: The pane cannot calculate an expression/).waitFor();
    expect(await pane.role("radiogroup", "Values").count()).toBe(0);
  });

  test("AMERCLAIM is not loaded, and the pane says why", async () => {
    await grid.write(at("H26"), [[{ formula: "=AMERCLAIM(0.2,100,1)" }]]);
    await grid.select(at("H26"));
    await pane.notice(`${at("H26")} holds AMERCLAIM. The pane has no fields for its arguments`);
    expect(await pane.field("Strike").inputValue()).toBe("105");
    await grid.write(at("H26"), [[""]]);
  });

  test("a changed input takes the old values away at once", async () => {
    await pane.fill({ ...FLAT_OPTION, Dividends: "" });
    const before = (await pane.values())["AMERLOWER Black-Scholes"];
    expect(before).toBeCloseTo(await value("AMERLOWER", ...FLAT), 4);
    await pane.fill({ Strike: "95" });
    expect(await pane.role("radiogroup", "Values").textContent()).not.toContain(before.toFixed(2));
  });

  test("the hedges' errors are plotted, and inserted as AMERSIMULATE", async () => {
    await pane.show("Price");
    await pane.fill({ ...FLAT_OPTION, Dividends: "" });
    if (!(await pane.field("Options").isVisible())) await pane.click("More inputs");
    await pane.fill({ Options: "paths=2000; steps=8; floors=0|10%" });
    await pane.show("Hedge");
    await pane.click("Use example parameters");
    await pane.click("Simulate");
    await pane.role("img", "The distribution of each hedge's error").waitFor();
    const shown = await pane.rows("Hedge errors");
    expect(shown.map(([name]) => name)).toEqual(["Delta-gamma", "No floor", "Floor 10%"]);
    await insertAt("U1");
    const spilled = records(await grid.values(at("U1:AA9")));
    expect(spilled.map(({ stdev }) => Number(stdev.toPrecision(3)))).toEqual(
      shown.map((row) => Number(row[2])),
    );
  });

  test("a failed formula is listed with its cell and its whole message", async () => {
    await grid.write(at("H27"), [[{ formula: "=AMERLOWER(0.2,100,105,0.5,5)" }]]);
    await pane.show("Diagnostics");
    const { message } = await call("AMERLOWER", 0.2, 100, 105, 0.5, 5).catch((error) => error);
    await pane.text(message).first().waitFor();
    await pane.click(at("H27"));
    await pane.notice(`Loaded AMERLOWER from ${at("H27")}.`);
  });
});
