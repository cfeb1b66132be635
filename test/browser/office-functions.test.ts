import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { launchBrowser } from "../support/browser";
import { errorCell, OFFICE_CDN, openExcel } from "../support/excel";
import { call, named } from "../support/formulas";
import { ENDLESS, PUT, PUT_VALUE } from "../support/workloads";

const chain = generateChain({ expiries: 3, quotes: 120 });
const onChain = (options) => [
  SAMPLE_MARKET.spot,
  5000,
  0.15,
  SAMPLE_MARKET.rate,
  SAMPLE_MARKET.dividendYield,
  "put",
  options,
];
let browser, excel;

beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

describe("in a new workbook", () => {
  beforeAll(async () => (excel = await openExcel(browser)));
  afterAll(() => excel?.close());
  const solversLoaded = () =>
    ["glpk", "highs"].filter((name) => excel.served.some((url) => url.includes(name)));

  test("starts no worker and loads no solver until a formula needs one", async () => {
    await excel.page.getByRole("button").first().waitFor();
    expect(excel.page.workers()).toEqual([]);
    expect(excel.served.filter((url) => /worker|chart|wasm/.test(url))).toEqual([]);
  });

  test("answers with a number, with trailing arguments omitted", async () => {
    const { value } = await excel.call("AMERLOWER", 0.2, 100, 100, 1, 0.05);
    expect(value).toEqual([[expect.closeTo(PUT_VALUE, 2)]]);
    expect(solversLoaded()).toEqual([]);
  });

  test("spills a grid as the library gives it", async () => {
    const args = [0.2, 100, [[90], [110]], [[0.5, 1, 2]], "5%"];
    const expected = await call("REPLICATE", ...args);
    expect((await excel.call("REPLICATE", ...args)).value).toEqual(
      expected.map((row) => row.map((cell) => expect.closeTo(cell, 8))),
    );
  });

  test.each([
    ["glpk", ["glpk"]],
    ["highs", ["glpk", "highs"]],
  ])("solves with %s, loaded on demand", async (solver, loaded) => {
    const args = [chain, ...onChain(`solver=${solver}; output=detail`)];
    const detail = named((await excel.call("AMERBOUND", ...args)).value);
    expect(detail.solver).toBe(solver);
    expect(detail.value / named(await call("AMERBOUND", ...args)).value).toBeCloseTo(1, 4);
    expect(solversLoaded()).toEqual(loaded);
  });

  test("prices a chain in which a feed has left #N/A", async () => {
    const withGap = (cell) => chain.with(10, [...chain[10].slice(0, 3), cell, cell]);
    const expected = await call("AMERLOWER", withGap(null), ...onChain());
    const { value } = await excel.call("AMERLOWER", withGap(errorCell("#N/A")), ...onChain());
    expect(value).toEqual([[expect.closeTo(expected, 6)]]);
  });

  test("fails with #VALUE! and the message", async () => {
    expect(await excel.call("AMERBOUND", 0.2, 100, 100, 1, 5)).toEqual({
      error: "#VALUE!",
      message: expect.stringMatching(/^rate.*percentage/),
    });
    expect(await excel.call("AMERBOUND", 0.2, errorCell("#REF!"), 100, 1, 0.05)).toEqual({
      error: "#VALUE!",
      message: expect.stringMatching(/^spot.*#REF!/),
    });
  });

  test("a cancellation settles the call and ends its worker, and the next call answers", async () => {
    const [endless] = await excel.begin({ name: "REPLICATE", args: ENDLESS });
    await excel.call("AMERLOWER", 0.21, ...PUT);
    const ended = Promise.any(
      excel.page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve))),
    );
    await excel.cancel(endless);
    expect(await endless.outcome).toEqual({ error: "#N/A", message: expect.stringContaining("Cancelled") });
    await ended;
    expect((await excel.call("REPLICATE", 0.2, ...PUT)).value).toEqual([[expect.closeTo(PUT_VALUE, 2)]]);
  });

  test("has asked for nothing but its own files and Office.js, within its content security policy", async () => {
    expect(
      excel.requested.filter((url) => !url.startsWith(excel.site) && !url.startsWith(OFFICE_CDN)),
    ).toEqual([]);
    expect(excel.requested.some((url) => url.endsWith(".wasm"))).toBe(true);
    expect([await excel.violations(), excel.pageErrors]).toEqual([[], []]);
  });

  test("has a policy that stops a request to any other origin", async () => {
    const elsewhere = excel.site.replace("127.0.0.1", "localhost");
    await expect(excel.page.evaluate((url) => fetch(url, { mode: "no-cors" }), elsewhere)).rejects.toThrow();
    await excel.page.waitForFunction(() => window.standIn.violations.length > 0);
    expect(await excel.violations()).toEqual([`connect-src ${elsewhere}`]);
  });
});

describe("in a workbook with stored settings", () => {
  afterEach(() => excel?.close());

  test("they are in force for the first formula, though the pane never loads", async () => {
    const prepare = (page) => page.route("**/pane.*.js", () => {});
    excel = await openExcel(browser, { settings: '{"version":1,"defaults":{"points":0}}', prepare });
    const [rough, usual] = [
      await call("AMERLOWER", 0.2, ...PUT, "points=0"),
      await call("AMERLOWER", 0.2, ...PUT),
    ];
    expect(usual - rough).toBeGreaterThan(1e-3);
    expect((await excel.call("AMERLOWER", 0.2, ...PUT)).value).toEqual([[expect.closeTo(rough, 8)]]);
    expect((await excel.call("AMERLOWER", 0.2, ...PUT, "points=2")).value).toEqual([
      [expect.closeTo(usual, 8)],
    ]);
  });

  test("newer ones stop the formulas, show in the pane, and stay as they are", async () => {
    excel = await openExcel(browser, { settings: '{"version":99}' });
    expect(await excel.call("AMERLOWER", 0.2, ...PUT)).toEqual({
      error: "#VALUE!",
      message: expect.stringContaining("newer amerbound"),
    });
    await excel.page.getByText("newer amerbound").first().waitFor();
    expect(await excel.savedSettings()).toBe('{"version":99}');
  });
});

test("a message gives the sheet's row and column, from the addresses that Excel sends", async () => {
  excel = await openExcel(browser);
  const args = [0.2, 100, [[90], ["oops"]], 1, 0.05];
  const calls = ["Ann's desk!C2:C3", "Sheet1!E10:E11", ""].map((strike) => ({
    name: "AMERLOWER",
    args,
    references: ["", "", strike],
  }));
  const outcomes = await Promise.all((await excel.begin(...calls)).map(({ outcome }) => outcome));
  expect(outcomes.map(({ message }) => message.split(":")[0])).toEqual([
    "strike, row 3 column C",
    "strike, row 11 column E",
    "strike, row 2 column 1",
  ]);
  await excel.close();
});
