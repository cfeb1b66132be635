import { generateChain } from "../../src/sample/chain";
import { launchBrowser } from "../support/browser";
import { OFFICE_CDN, openExcel } from "../support/excel";
import { PUT } from "../support/workloads";

const chain = generateChain({ expiries: 3, quotes: 120 });
const CHAIN = `A1:E${chain.length}`;
let browser, excel;

const button = (name) => excel.page.getByRole("button", { name, exact: true });
const field = (label) =>
  excel.page.getByRole("tabpanel").getByLabel(label, { exact: true }).and(excel.page.locator("input"));
const shown = (text) => excel.page.getByText(text).first().waitFor();
const open = (view) => excel.page.getByRole("tab", { name: view }).click();

beforeAll(async () => {
  browser = await launchBrowser();
  excel = await openExcel(browser, { sheets: { Quotes: chain } });
});

afterAll(async () => {
  await excel?.close();
  await browser?.close();
});

test("the first-run view inserts the sample sheets, with live formulas", async () => {
  await button("Insert sample sheets").click();
  await shown(/^Added /);
  const added = excel.workbook.sheets.slice(1);
  const formulas = added.flatMap(({ cells }) => [...cells.values()].flatMap((cell) => cell.formula ?? []));
  expect(formulas).toContainEqual(expect.stringMatching(/^=AMERBOUND\(/));
  expect(excel.workbook.active).toBe(added[0]);
});

test("reads the quotes from the selection, and inserts the formula that prices them", async () => {
  await excel.select("Quotes", CHAIN);
  await excel.page
    .getByRole("button", { name: /^Use selection for (market|quotes)/i })
    .first()
    .click();
  await shown(/120 quotes on 3 expiries/);
  await field("Strike").fill("5000");
  await field("Expiry").fill("0.15");
  await field("Rate").fill("4.5%");
  await button("Insert formula").waitFor();
  await excel.select("Quotes", "H2");
  await button("Insert formula").click();
  await shown("Inserted at Quotes!H2");
  const { formula } = excel.workbook.sheet("Quotes").cell(1, 7);
  expect(formula.replace(/[$ ]/g, "")).toMatch(new RegExp(`^=AMERBOUND\\(Quotes!${CHAIN},5012.4,5000,0.15,`));
});

test("follows a feed by Excel's events, says how old its figures are, and holds them on request", async () => {
  const tick = async (spot) => {
    excel.workbook.sheet("Quotes").GetRange("H5").Formulas = [[spot]];
    await excel.announce("calculated", { worksheetId: "Quotes", address: "H5" });
  };
  const spotShown = (spot) => excel.page.getByTitle(spot.toLocaleString("en-US"), { exact: true });
  await tick(5010);
  await field("Spot").fill("Quotes!H5");
  await spotShown(5010).waitFor();
  for (const spot of [5011, 5012, 5013]) {
    await tick(spot);
    // Sooner than the check that finds what Excel did not announce.
    await spotShown(spot).waitFor({ timeout: 8000 });
  }
  await shown(/The inputs keep changing. Figures are as of \d\d:\d\d:\d\d/);
  await button("Hold").click();
  await tick(5014);
  await shown("Model-free band, shaded");
  expect(await spotShown(5013).count()).toBe(1);
  await button("Resume").click();
  await spotShown(5014).waitFor();
  expect(await excel.page.getByText("Figures are as of").count()).toBe(0);
});

test("applying a setting saves it once, recalculates, and changes what a cell gets", async () => {
  const price = async () => (await excel.call("REPLICATE", 0.2, ...PUT)).value;
  const before = await price();
  await open("Smile");
  await field("Slices").fill("2");
  expect(await excel.savedSettings()).toBeNull();
  await button("Apply").click();
  while (excel.workbook.calculations.length === 0) await excel.page.waitForTimeout(50);

  expect(JSON.parse(await excel.savedSettings())).toEqual({ version: 1, defaults: { slices: "2" } });
  expect([await excel.page.evaluate(() => window.standIn.saves), excel.workbook.calculations]).toEqual([
    1,
    ["Full"],
  ]);
  expect(await price()).toEqual((await excel.call("REPLICATE", 0.2, ...PUT, "slices=2")).value);
  expect(await price()).not.toEqual(before);
});

test("Diagnostics shows a cell's failure in full", async () => {
  const [{ outcome }] = await excel.begin({
    name: "AMERLOWER",
    args: [0.2, 100, 100, 1, 5],
    address: "Quotes!K7",
  });
  const { message } = await outcome;
  await open("Diagnostics");
  await shown("Quotes!K7");
  expect(await excel.page.getByRole("tabpanel").innerText()).toContain(message);
});

test("all of that asked for nothing but the add-in's files and Office.js, and broke no policy", async () => {
  expect(excel.served.some((url) => url.includes("charts"))).toBe(true);
  expect(excel.requested.filter((url) => !url.startsWith(excel.site) && !url.startsWith(OFFICE_CDN))).toEqual(
    [],
  );
  expect([await excel.violations(), excel.pageErrors]).toEqual([[], []]);
});
