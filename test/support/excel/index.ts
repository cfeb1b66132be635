/** Opens the built add-in under the real Office.js, with a stand-in for Excel's side. */
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import sirv from "sirv";
import { installBridge } from "./bridge";
import { Workbook } from "./object-model";
import { MOST_BYTES, requestAnswerer } from "./requests";

const ROOT = resolve(__dirname, "../../..");
export const ADDIN_FOLDER = resolve(ROOT, process.env.AMERBOUND_OUT ?? "dist/addin");
/** Both are answered from the package, and never fetched. */
export const OFFICE_CDN = "https://officeapis.public.onecdn.static.microsoft/1/";
export const LEGACY_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
/** Not the root, since a deployed site need not be. */
const SITE_PATH = "/desk/amerbound";

const EVENT = { settings: 1, selection: 2, message: 33 };
const SHEET_EVENT = { category: 65_536, changed: 10, deleted: 15, calculated: 16 };
const VISIBILITY_EVENT = 65_539;
const MESSAGE = { invoke: 1000, cancel: 1001 };
const FLAG = { cancelable: 1, allowErrors: 4, allowData: 8 };
const ERRORS = { 1: "#N/A", 7: "#VALUE!" };

export const readMetadata = () => JSON.parse(readFileSync(join(ADDIN_FOLDER, "functions.json"), "utf8"));
export const errorCell = (code) => ({ type: "Error", basicType: "Error", basicValue: code });

async function serveAddin(folder, served) {
  if (!existsSync(join(folder, "index.html"))) throw new Error("The add-in is not built. Run npm run build.");
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    served.push(request.url);
    request.url = request.url.startsWith(SITE_PATH) ? request.url.slice(SITE_PATH.length) : "/missing";
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.unref();
}

/** A data type travels as text. */
function packed(value) {
  if (Array.isArray(value)) return value.map(packed);
  return typeof value === "object" && value !== null ? { value: JSON.stringify(value) } : value;
}

/** The message in which Excel would call the function, going by the built metadata alone. */
function invocation(metadata, id, { name, args, address = `Sheet1!Z${id}`, references = [] }) {
  const { parameters, options } = metadata.functions.find((each) => each.name === name);
  const values = parameters.map(({ dimensionality }, index) => {
    const value = packed(args[index] ?? null);
    return value === null || Array.isArray(value) || dimensionality !== "matrix" ? value : [[value]];
  });
  const flags =
    (options.cancelable ? FLAG.cancelable : 0) |
    (metadata.allowErrorForDataTypeAny ? FLAG.allowErrors : 0) |
    (metadata.allowCustomDataForDataTypeAny ? FLAG.allowData : 0);
  return [
    id,
    name,
    values,
    options.requiresAddress ? address : null,
    flags,
    options.requiresParameterAddresses ? parameters.map((_, index) => references[index] ?? "") : null,
  ];
}

/**
 * `settings` is the text saved in the document, `sets` changes the host's requirement sets, and `prepare` sees the page
 * and the workbook before they load. Without `isCapped`, arguments of any size arrive, as they can on the desktop.
 */
export async function openExcel(browser, options = {}) {
  const { sheets = { Sheet1: [] }, settings, sets, prepare } = options;
  const { folder = ADDIN_FOLDER, isCapped = true, willStart = true } = options;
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

  const server = await serveAddin(folder, served);
  const site = `http://127.0.0.1:${server.address().port}${SITE_PATH}/`;
  const context = await browser.newContext({ viewport: { width: 320, height: 800 } });
  context.on("request", (request) => requested.push(request.url()));
  for (const cdn of [OFFICE_CDN, LEGACY_CDN])
    await context.route(`${cdn}**`, (route) => {
      const file = route.request().url().slice(cdn.length).toLowerCase();
      const path = join(ROOT, "node_modules/@microsoft/office-js/dist", file);
      return existsSync(path) ? route.fulfill({ path }) : route.abort();
    });
  const page = await context.newPage();
  page.on("pageerror", (error) => pageErrors.push(error.message));
  // React reports what its error boundaries catch only to the console.
  page.on("console", (message) => /^\w*Error\b/.test(message.text()) && pageErrors.push(message.text()));
  await page.exposeFunction("answerRequest", requestAnswerer(workbook, services));
  const savedSettings = settings === undefined ? {} : { amerbound: JSON.stringify(settings) };
  await page.addInitScript(installBridge, { savedSettings, sets });
  await prepare?.(page, workbook);
  await page.goto(`${site}index.html`, { waitUntil: "domcontentloaded" });
  if (willStart) await ready;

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
    const fits = (message) => !isCapped || JSON.stringify(message).length <= MOST_BYTES;
    const passed = messages.filter(
      (message) => fits(message) || void waiting.get(message[0])({ error: "#CALC!" }),
    );
    await send(MESSAGE.invoke, passed);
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
    /** As a co-author would. Not every platform announces it. */
    async storeSettings(text, { isAnnounced = true } = {}) {
      await page.evaluate((stored) => (window.standIn.settings.amerbound = stored), JSON.stringify(text));
      if (isAnnounced) await raise(EVENT.settings, []);
    },
    showPane(isShown) {
      const details = JSON.stringify({ visibility: isShown ? "Visible" : "Hidden" });
      return raise(EVENT.message, [[SHEET_EVENT.category, VISIBILITY_EVENT, "", details, "", false]]);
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
