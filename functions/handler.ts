/** Turns a call from a cell into a job, and its outcome into a spill or one of Excel's errors. */
import { describeFinding } from "../src/findings/describe";
import { failure, toAmerboundError } from "../src/findings/error";
import { NOWHERE } from "../src/findings/finding";
import { isErrorText } from "../src/findings/format";
import { byParameter, type FormulaName } from "../src/formulas/catalog";
import type { Job } from "../src/formulas/job";
import type { Answered, Dispatch } from "../src/pool/dispatch";
import type { Control } from "../src/pool/protocol";
import type { Argument } from "../src/reader/cells/range";
import { isSingle, toRange } from "../src/reader/cells/values";
import { originOf } from "../src/text/address";
import type { Activity } from "./activity";
import { toArguments } from "./arguments";
import type { DateSystem } from "./date-system";
import type { Handler, Host, Invocation } from "./host";
import type { SettingsKeeper } from "./settings";
import { toSpill } from "./spill";

export interface Services {
  readonly host: Pick<Host, "error" | "date" | "figure">;
  readonly dates: DateSystem;
  readonly settings: SettingsKeeper;
  readonly activity: Activity;
  price(job: Job, control: Control, caller: Pick<Dispatch, "owner" | "origins">): Promise<Answered>;
}

/** Excel for Mac cuts a message near 255 characters. The pane's log keeps the whole of it. */
const LONGEST_MESSAGE = 254;
const LONGEST_PREVIEW_MS = 2000;

const shortened = (message: string) =>
  message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message;

/** Such a call fails only because another cell has. #NAME? is more often a slip in the formula itself. */
const isFailedCell = (argument: Argument) => {
  const cell = isSingle(argument) && toRange(argument)[0][0];
  return isErrorText(cell) && cell !== "#NAME?";
};

export function createHandler(formula: FormulaName, services: Services): Handler {
  const { host, dates, settings, activity, price } = services;
  return async (...given) => {
    const invocation = given.pop() as Invocation;
    const controller = new AbortController();
    const abort = () => controller.abort();
    let wanted = true;
    invocation.onCanceled = () => {
      wanted = false;
      abort();
    };
    // A preview is not the cell's own call: it must not replace the cell's handle or its error, nor hold up a worker.
    const isPreview = Boolean(invocation.isInValuePreview);
    const address = isPreview ? undefined : invocation.address;
    const call = isPreview ? undefined : activity.begin(formula, address ?? "", abort);
    const timer = isPreview ? setTimeout(abort, LONGEST_PREVIEW_MS) : undefined;
    let args: Argument[] = [];
    try {
      args = toArguments(given);
      const job = { formula, args, defaults: await settings.defaults() };
      const origins = byParameter(formula, (invocation.parameterAddresses ?? []).map(originOf));
      const control = { signal: controller.signal, onProgress: call?.report };
      const done = await price(job, control, { owner: address, origins });
      invocation.onWarnings?.(done.answer.warnings.map(describeFinding));
      return toSpill(done, host, dates.daysLate);
    } catch (error) {
      const isCutShort = isPreview && controller.signal.aborted;
      const { kind, message } = isCutShort
        ? failure("timeout", "not-previewed", NOWHERE)
        : toAmerboundError(error);
      if (wanted) call?.fail(message, args.some(isFailedCell));
      throw host.error(kind === "cancelled" || kind === "timeout" ? "#N/A" : "#VALUE!", shortened(message));
    } finally {
      clearTimeout(timer);
      call?.end();
      // Office.js keeps every invocation that it did not cancel, and so whatever this refers to.
      invocation.onCanceled = undefined;
    }
  };
}
