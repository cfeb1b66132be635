/** Opens the built add-in under the real Office.js, with a stand-in for Excel's side. */
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import sirv from "sirv";
import { installBridge } from "./bridge";
import { Workbook } from "./object-model";
import { requestAnswerer } from "./requests";

const ROOT = resolve(__dirname, "../../..");
export const ADDIN_FOLDER = resolve(ROOT, process.env.AMERBOUND_OUT ?? "dist/addin");
export const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
/** Not the root, since a deployed site need not be. */
const SITE_PATH = "/desk/amerbound";

const EVENT = { selection: 2, message: 33 };
const SHEET_EVENT = { category: 65_536, changed: 10, deleted: 15, calculated: 16 };
const MESSAGE = { invoke: 1000, cancel: 1001 };
const FLAG = { cancelable: 1, allowErrors: 4 };
const ERRORS = { 1: "#N/A", 7: "#VALUE!" };

export const readMetadata = () => JSON.parse(readFileSync(join(ADDIN_FOLDER, "functions.json"), "utf8"));
export const errorCell = (code) => ({ type: "CustomFunctionError", code });

async function serveAddin(served) {
  if (!existsSync(join(ADDIN_FOLDER, "index.html")))
    throw new Error("The add-in is not built. Run npm run build.");
  const files = sirv(ADDIN_FOLDER, { dev: true });
  const server = createServer((request, response) => {
    served.push(request.url);
    request.url = request.url.startsWith(SITE_PATH) ? request.url.slice(SITE_PATH.length) : "/missing";
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.unref();
}

/** The message in which Excel would call the function, going by the built metadata alone. */
function invocation(metadata, id, { name, args, address = `Sheet1!Z${id}` }) {
  const { parameters, options } = metadata.functions.find((each) => each.name === name);
  const values = parameters.map(({ dimensionality }, index) => {
    const value = args[index] ?? null;
    return value === null || Array.isArray(value) || dimensionality !== "matrix" ? value : [[value]];
  });
  const flags =
    (options.cancelable ? FLAG.cancelable : 0) | (metadata.allowErrorForDataTypeAny ? FLAG.allowErrors : 0);
  return [id, name, values, options.requiresAddress ? address : null, flags];
}

/** `settings` is the text saved in the document, and `prepare` sees the page before it loads. */
export async function openExcel(browser, { sheets = { Sheet1: [] }, settings, prepare } = {}) {
  const metadata = readMetadata();
  const workbook = new Workbook(sheets);
  const waiting = new Map();
  const [served, requested, pageErrors] = [[], [], []];
  let lastId = 0;
  let announce;
  const ready = new Promise((resolve) => (announce = resolve));
  const services = {
    _SetOsfControlContainerReadyForCustomFunctions: announce,
    NotifyActionHandlerReady() {},
    SetInvocationArrayResults(results) {
      for (const [id, succeeded, value, code] of results)
        waiting.get(id)(succeeded ? { value } : { error: ERRORS[code], message: value });
    },
  };

  const server = await serveAddin(served);
  const site = `http://127.0.0.1:${server.address().port}${SITE_PATH}/`;
  const context = await browser.newContext({ viewport: { width: 320, height: 800 } });
  context.on("request", (request) => requested.push(request.url()));
  await context.route(`${OFFICE_CDN}**`, (route) => {
    const path = join(
      ROOT,
      "node_modules/@microsoft/office-js/dist",
      route.request().url().slice(OFFICE_CDN.length),
    );
    return existsSync(path) ? route.fulfill({ path }) : route.abort();
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => pageErrors.push(error.message));
  // React reports what its error boundaries catch only to the console.
  page.on("console", (message) => /^\w*Error\b/.test(message.text()) && pageErrors.push(message.text()));
  await page.exposeFunction("answerRequest", requestAnswerer(workbook, services));
  await page.addInitScript(
    installBridge,
    settings === undefined ? {} : { amerbound: JSON.stringify(settings) },
  );
  await prepare?.(page);
  await page.goto(`${site}index.html`, { waitUntil: "domcontentloaded" });
  await ready;

  const raise = (event, rows) =>
    page.evaluate(([id, text]) => window.standIn.raise(id, JSON.parse(text)), [event, JSON.stringify(rows)]);
  const send = (type, messages) =>
    raise(
      EVENT.message,
      messages.map((message) => [1, type, "", JSON.stringify(message), "", false]),
    );

  /** Sends the calls in one batch. Each `outcome` is `{ value }` or `{ error, message }`. */
  async function begin(...calls) {
    const messages = calls.map((call) => invocation(metadata, ++lastId, call));
    const begun = messages.map(([id]) => ({
      id,
      outcome: new Promise((resolve) => waiting.set(id, resolve)),
    }));
    await send(MESSAGE.invoke, messages);
    return begun;
  }

  return {
    page,
    site,
    workbook,
    served,
    requested,
    pageErrors,
    begin,
    call: async (name, ...args) => (await begin({ name, args }))[0].outcome,
    cancel: (...calls) =>
      send(
        MESSAGE.cancel,
        calls.map(({ id }) => ({ invocationId: id })),
      ),
    select(sheet, address) {
      workbook.sheet(sheet).GetRange(address).Select();
      return raise(EVENT.selection, []);
    },
    /** Raises an event of the workbook's sheets, once the add-in has registered for it. */
    async announce(event, details) {
      while (workbook.registrations[event] === 0) await page.waitForTimeout(25);
      const message = [
        SHEET_EVENT.category,
        SHEET_EVENT[event],
        "Workbook",
        JSON.stringify(details),
        "",
        false,
      ];
      await raise(EVENT.message, [message]);
    },
    savedSettings: () => page.evaluate(() => JSON.parse(window.standIn.settings.amerbound ?? "null")),
    violations: () => page.evaluate(() => window.standIn.violations),
    async close() {
      await context.close();
      server.closeAllConnections();
      server.close();
    },
  };
}
