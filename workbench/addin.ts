/** The built add-in, running in a frame with the workbench as its host. */
import { DATE_FORMAT, FIGURE_FORMAT, type Handler, type Invocation } from "../functions/host";
import type { METADATA } from "../functions/metadata";
import type { Workbook } from "../functions/workbook";
import { messageOf } from "../src/findings/error";
import { CellError, type CallOutcome, type CallRequest } from "./formulas/call-board";
import { elements, showNotice } from "./page/elements";

export type FunctionMetadata = (typeof METADATA)["functions"][number];

const FOLDER = "addin";
const REMEDY = "Run npm run build, then reload.";

export async function fetchFunctions(): Promise<FunctionMetadata[]> {
  const response = await fetch(`${FOLDER}/functions.json`);
  if (!response.ok) throw new Error(`The add-in's functions.json is missing. ${REMEDY}`);
  return ((await response.json()) as typeof METADATA).functions;
}

export class Addin {
  private readonly handlers = new Map<string, Handler>();

  /** `onReady` is called each time the frame loads, since calls made to an earlier page never settle. */
  load(workbook: Workbook, onReady: () => void): void {
    window.amerboundHost = {
      workbook,
      associate: (id, handler) => void this.handlers.set(id, handler),
      error: (code, message) => new CellError(code, message),
      date: (serial) => ({ type: "Double", basicValue: serial, numberFormat: DATE_FORMAT }),
      figure: (value) => ({ type: "Double", basicValue: value, numberFormat: FIGURE_FORMAT }),
      ready: onReady,
    };
    elements.pane.onload = () => {
      if (this.handlers.size === 0) showNotice(`The add-in did not start. ${REMEDY}`);
    };
    elements.pane.src = `${FOLDER}/hosted.html`;
  }

  /** Never rejects. */
  async call(request: CallRequest, address: string, signal: AbortSignal): Promise<CallOutcome> {
    const { name, args, addresses } = request;
    const handler = this.handlers.get(name);
    if (!handler) return new CellError("#NAME?", `The add-in has not registered ${name}. ${REMEDY}`);
    let warnings: readonly string[] = [];
    const invocation: Invocation = {
      address,
      parameterAddresses: addresses,
      onWarnings: (texts) => (warnings = texts),
    };
    signal.addEventListener("abort", () => invocation.onCanceled?.());
    try {
      return { cells: await handler(...args, invocation), warnings };
    } catch (error) {
      if (error instanceof CellError) return error;
      return new CellError("#VALUE!", `${name} failed: ${messageOf(error)}`);
    }
  }
}
