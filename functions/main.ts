/** The shared runtime's page: the formulas first, and the pane after them. */
import { messageOf } from "../src/errors";
import { WorkerPool } from "../src/pool/pool";
import type { Host } from "./host";
import { officeHost } from "./office/host";
import { start } from "./start";
import { spawnWebThread } from "./web-thread";

/** Each worker holds its own copy of the market and of the solvers. */
const MOST_WORKERS = 8;

function findHost(): Host {
  if (typeof Office !== "undefined") return officeHost();
  // Inside Excel on the web the parent has another origin, and reading from it throws.
  const host = window.frameElement && window.parent.amerboundHost;
  if (!host) throw new Error("Office.js did not load. Check the connection");
  return host;
}

async function main(element: HTMLElement): Promise<void> {
  try {
    const pool = new WorkerPool(spawnWebThread, Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS));
    const runtime = await start(findHost(), pool);
    const { mountPane } = await import(/* webpackChunkName: "pane" */ "../taskpane/mount");
    mountPane(element, runtime);
  } catch (error) {
    element.textContent = `amerbound could not start; reopen the workbook. ${messageOf(error)}`;
    throw error;
  }
}

void main(document.getElementById("pane") as HTMLElement);
