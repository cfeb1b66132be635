/** Every choice of every control, and the settings that must not say one thing and do another. */
import { startWorkbench } from "../support/workbench";
import { FLAT_OPTION, openPane } from "./pane/driver";

let workbench, grid, pane;
beforeAll(async () => (workbench = await startWorkbench()));
beforeEach(async () => ({ grid, pane } = await openPane(workbench)));
afterEach(async () => {
  expect([grid.errors, await pane.text("This part failed to show").count()]).toEqual([[], 0]);
  await grid.close();
});
afterAll(() => workbench.close());

async function load(cell) {
  await grid.select(cell);
  await pane.notice(`from ${cell}.`);
}

async function settled() {
  const busy = grid.pane().getByRole("tabpanel").getByRole("progressbar");
  do await busy.first().waitFor({ state: "hidden" });
  while (await busy.count());
  expect(await pane.text("This part failed to show").allTextContents()).toEqual([]);
}

/** Makes each choice of each control on show, and of those that a choice brings out. Gives the controls' names. */
async function tryEverything(tried = new Set()) {
  const panel = grid.pane().getByRole("tabpanel");
  const nameOf = (control) =>
    control.evaluate(
      (element) => (element.labels[0] ?? element.closest("[role=radiogroup] > div")).textContent,
    );
  for (const closed of await panel.locator("button[aria-expanded=false]:not([aria-label])").elementHandles())
    await closed.click();
  const controls = panel.locator("select, input[type=checkbox], input[type=range], input[type=radio]");
  for (let place = 0; place < (await controls.count()); place++) {
    const control = controls.nth(place);
    const [name, type, first] = [
      await nameOf(control),
      await control.getAttribute("type"),
      await control.inputValue(),
    ];
    if (tried.has(name)) continue;
    tried.add(name);
    let choices = type === "radio" ? [true] : [true, false];
    if (type === null)
      choices = [
        ...(await control.locator("option").evaluateAll((all) => all.map(({ value }) => value))),
        first,
      ];
    if (type === "range")
      choices = [...Array(1 + Number(await control.getAttribute("max"))).keys(), first].map(String);
    for (const choice of choices) {
      if (type === null) await control.selectOption(choice);
      else await (type === "range" ? control.fill(choice) : control.click());
      await settled();
      if (type !== "range" && type !== "radio") await tryEverything(tried);
    }
  }
  return [...tried];
}

test.each([
  ["Price", ["Type", expect.stringMatching(/^AMERBOUND/), expect.stringMatching(/^European/)]],
  ["Hedge", ["Hedge of", "Whole contracts of listed options", "Most legs", "Date"]],
  ["Lattice", ["Method", "Solver"]],
  ["Smile", ["Smile rule", "Spot move", "Time passed", "Spacing", "Matching"]],
  ["Diagnostics", ["Load the formula in the selected cell"]],
])(
  "%s takes every choice",
  async (view, controls) => {
    await pane.fill({
      ...FLAT_OPTION,
      Quotes: "Quotes!A1:E122",
      Spot: "5012.4",
      Strike: "5000",
      Expiry: "0.09",
    });
    await pane.values();
    await pane.show(view);
    await settled();
    expect(await tryEverything()).toEqual(expect.arrayContaining(controls));
  },
  300_000,
);

test("Stress takes every choice, and runs the longest ladder", async () => {
  await load("Stress!A20");
  await pane.figure("Book value");
  const controls = ["Scenarios from", "Measure", "Spot steps", "Vol steps", "Smile rule"];
  expect(await tryEverything()).toEqual(expect.arrayContaining(controls));
  await pane.choose("Scenarios from", "ladder");
  await pane.choose("Spot steps", "10");
  await pane.click("Run");
  expect(await pane.rows("Total profit and loss by spot and volatility")).toHaveLength(21);
});

test("a long array typed into a field is priced", async () => {
  const points = Array.from({ length: 120 }, (_, index) => `${(index + 1) / 100},0.041`);
  await pane.fill({ ...FLAT_OPTION, Rate: `{"years","rate";${points.join(";")}}` });
  const onCurve = await pane.values();
  await pane.fill({ Rate: "4.1%" });
  expect(onCurve["European no early exercise"]).toBeCloseTo(
    (await pane.values())["European no early exercise"],
    5,
  );
});

test("a floor shows as the lattice, and choosing listed prices as listed", async () => {
  await load("Prices!E7");
  const listed = await grid.value("Prices!E7");
  await pane.show("Lattice");
  await pane.fill({ Floor: "5%", Steps: "12" });
  expect(await pane.field("Method").inputValue()).toBe("lattice");
  await pane.click("Apply");
  await pane.notice("Settings saved.");
  expect(await grid.value("Prices!E7")).not.toBeCloseTo(listed, 0);
  await pane.choose("Method", "listed");
  await pane.fill({ Steps: "" });
  expect(await pane.field("Floor").inputValue()).toBe("");
  await pane.click("Apply");
  await pane.text("In force.").waitFor();
  expect(await grid.value("Prices!E7")).toBe(listed);
});

test("a future smile in error cannot be applied", async () => {
  await load("Prices!E7");
  await pane.show("Smile");
  for (const future of [
    "Nowhere!A1:C3",
    "Prices!A4:B10",
    "Prices!A1",
    "Work!A1:C3",
    "-20%",
    "StockQuotes!A1:E132",
  ]) {
    await pane.fill({ "Future smile": "25%" });
    await pane.text("Not applied yet.").waitFor();
    await pane.fill({ "Future smile": future });
    await pane.text("The future smile needs correcting.").waitFor();
    expect([future, await pane.role("button", "Apply").isDisabled()]).toEqual([future, true]);
  }
});

test("quick Applies are not taken for a feed", async () => {
  await load("Prices!E7");
  await pane.show("Smile");
  await grid.pane().evaluate(() => {
    window.seen = [];
    const note = () =>
      window.seen.push(...(/keep changing|Fill in Spot/.exec(document.body.innerText) ?? []));
    new MutationObserver(note).observe(document.body, {
      childList: true,
      subtree: true,
      characterData: true,
    });
  });
  for (const rule of ["relative-floating", "absolute-floating", "absolute-sticky"]) {
    await pane.choose("Smile rule", rule);
    await pane.click("Apply");
    await pane.notice("Settings saved.");
    await grid.calculated();
  }
  await pane.text("After the move, absolute-sticky").waitFor();
  expect(await grid.pane().evaluate(() => window.seen)).toEqual([]);
});
