/** A stand-in add-in whose calls a test can see and settle by hand. */

function probeAddin() {
  const host = parent.amerboundHost;
  const calls = (parent.probeCalls = []);
  for (const name of ["AMERBOUND", "AMERQUOTES"]) {
    host.associate(name, (...args) => {
      const invocation = args.pop();
      const call = { name, args, address: invocation.address, cancelled: false };
      invocation.onCanceled = () => (call.cancelled = true);
      if (!call.address.startsWith("Probe!")) return Promise.resolve([[0]]);
      calls.push(call);
      return new Promise((resolve, reject) => {
        const fail = (code, message) => reject(code ? host.error(code, message) : new TypeError(message));
        Object.defineProperties(call, { answer: { value: resolve }, fail: { value: fail } });
      });
    });
  }
  host.ready();
}

/** Opens the workbench with the stand-in in the pane. Only calls from the sheet "Probe" wait for the test. */
export async function openProbe(workbench) {
  const body = `<script>(${probeAddin})()</script>`;
  const driver = await workbench.open({
    prepare: (page) =>
      page.route("**/hosted.html", (route) => route.fulfill({ contentType: "text/html", body })),
  });
  const { page } = driver;
  const act =
    (method) =>
    (index, ...args) =>
      page.evaluate(([at, name, list]) => window.probeCalls[at][name](...list), [index, method, args]);
  const shown = async (address) => (await driver.workbook("read", address)).values;
  await driver.workbook("addSheets", [{ name: "Probe", rows: [] }]);
  return {
    ...driver,
    answer: act("answer"),
    fail: act("fail"),
    /** The calls so far, once there are `count`. */
    async calls(count) {
      await page.waitForFunction((least) => window.probeCalls.length >= least, count);
      return page.evaluate(() => window.probeCalls);
    },
    cancelled: (index) => page.waitForFunction((at) => window.probeCalls[at].cancelled, index),
    /** Waits for a cell to show a value while others may still be busy. */
    async shows(address, value) {
      const deadline = Date.now() + 20_000;
      while ((await shown(address))[0][0] !== value && Date.now() < deadline) await page.waitForTimeout(25);
      expect((await shown(address))[0][0]).toBe(value);
    },
    /** Leaves an empty sheet, with no calls recorded. */
    async clear() {
      await driver.write("Probe!A1", new Array(30).fill(new Array(12).fill("")));
      await driver.calculated();
      await page.evaluate(() => (window.probeCalls.length = 0));
      await driver.select("Probe!A1");
    },
  };
}
