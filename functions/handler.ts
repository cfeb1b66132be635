/** Turns a call from a cell into a job, and its outcome into a spill or one of Excel's errors. */
import { toAmerboundError } from "../src/errors";
import type { Control } from "../src/pool/protocol";
import type { FormulaName } from "../src/sheet/catalog";
import type { Argument, Cell, Job, Range, Result } from "../src/sheet/job";
import type { Activity } from "./activity";
import type { Handler, Host, Invocation } from "./host";
import { checkExpectedSize, checkSize } from "./result-size";
import type { Settings } from "./settings";

export interface Services {
  readonly host: Pick<Host, "error">;
  readonly settings: Settings;
  readonly activity: Activity;
  price(job: Job, control: Control): Promise<Result>;
}

/** An error cell arrives as an object with a `code`, and a linked data type as one with a `basicValue`. */
function toCell(value: unknown): Cell {
  if (typeof value !== "object" || value === null) return (value ?? null) as Cell;
  const { code, basicValue } = value as { code?: unknown; basicValue?: unknown };
  return toCell(code ?? basicValue ?? "#VALUE!");
}

/** The workbench gives the same array to every cell that refers to a range. */
const converted = new WeakMap<unknown[], Range>();

function toArgument(value: unknown): Argument {
  if (!Array.isArray(value)) return toCell(value);
  const range = converted.get(value) ?? value.map((row: unknown[]) => row.map(toCell));
  converted.set(value, range);
  return range;
}

export function createHandler(formula: FormulaName, { host, settings, activity, price }: Services): Handler {
  return async (...given) => {
    const invocation = given.pop() as Invocation;
    const controller = new AbortController();
    let wanted = true;
    invocation.onCanceled = () => {
      wanted = false;
      controller.abort();
    };
    const call = activity.begin(formula, invocation.address ?? "", () => controller.abort());
    try {
      const job = { formula, args: given.map(toArgument), defaults: await settings.defaults() };
      checkExpectedSize(job);
      const result = await price(job, { signal: controller.signal, onProgress: call.report });
      return typeof result === "number" ? [[result]] : checkSize(job, result);
    } catch (error) {
      const { kind, message } = toAmerboundError(error);
      if (wanted) call.fail(message);
      throw host.error(kind === "cancelled" || kind === "timeout" ? "#N/A" : "#VALUE!", message);
    } finally {
      call.end();
      // Office.js keeps every invocation that it did not cancel, and so whatever this refers to.
      invocation.onCanceled = undefined;
    }
  };
}
