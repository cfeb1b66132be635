import { launchBrowser } from "../support/browser";
import { openExcel } from "../support/excel";
import { drivePane } from "./pane/driver";

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

test("under Office.js the pane takes Office's theme over the system's, and names its host", async () => {
  const excel = await openExcel(browser, { prepare: (page) => page.emulateMedia({ colorScheme: "dark" }) });
  const pane = drivePane(() => excel.page);
  await pane.click("Get started");
  const scheme = await excel.page.locator("main").evaluate((main) => getComputedStyle(main).colorScheme);
  expect(scheme).toBe("light");
  await pane.show("Diagnostics");
  await pane.text("Running in Excel for Windows.").waitFor();
  await excel.close();
});
