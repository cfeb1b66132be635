/** Node's door to the formulas, for the library and the command. */
import { availableParallelism } from "node:os";
import { refusal, toAmerboundError } from "../findings/error";
import { namedArguments } from "../formulas/call";
import { CATALOG, type FormulaName } from "../formulas/catalog";
import { compute } from "../formulas/evaluate";
import type { Answer, AnyResult, Job } from "../formulas/job";
import { resultCells } from "../formulas/parts";
import { present, type DateForm } from "../formulas/present";
import type { Argument, Range } from "../reader/cells/range";
import { isRange, toRange } from "../reader/cells/values";
import { cellCount } from "../reader/sealed";
import { Dispatcher, type Dispatch } from "./dispatch";
import { spawnNodeThread } from "./node-thread";
import { WorkerPool } from "./pool";
import { cancellation, type Control } from "./protocol";
import { spread } from "./spread";

/** Each worker holds its own copy of the market and of the solvers. */
const MOST_WORKERS = 16;
const MOST_QUICK_CELLS = 2000;
const MOST_QUICK_PRICES = 20;
/** Of a result. Here, about 1 GB on its way from the threads. From other machines, what Node's usual heap holds. */
const MOST_CELLS = { here: 10_000_000, elsewhere: 50_000_000 };

/** Does a job on other machines. */
export type Elsewhere = (job: Job, control: Control) => Promise<Answer>;

const pool = new WorkerPool(spawnNodeThread, Math.min(availableParallelism(), MOST_WORKERS));
const dispatcher = new Dispatcher();

const sizeOf = (argument: Argument) => cellCount(toRange(argument));

/** Whether the call ends sooner than a worker could start. A handle is one cell, and its market is ready here. */
function isQuick(job: Job, { signal }: Control): boolean {
  const { isQuick, makesHandle } = CATALOG[job.formula];
  const { strike, expiry } = namedArguments(job);
  // Only a worker can be stopped.
  if (!isQuick || (isQuick === "usually" && signal)) return false;
  // A market is built in the thread that will price on it.
  if (makesHandle) return true;
  const cells = job.args.reduce((count: number, argument) => count + sizeOf(argument), 0);
  return cells <= MOST_QUICK_CELLS && sizeOf(strike) * sizeOf(expiry) <= MOST_QUICK_PRICES;
}

const isPrimitive = (value: unknown) =>
  value === null || typeof value === "number" || typeof value === "string" || typeof value === "boolean";

/** A call must not see what its caller does to the arrays afterwards. */
function snapshot(formula: FormulaName, args: readonly Argument[]): Job {
  const copies = args.map((argument, index) => {
    try {
      if (isPrimitive(argument)) return argument;
      // Many times as quick as a clone.
      const isPlain =
        isRange(argument) && argument.every((row) => Array.isArray(row) && row.every(isPrimitive));
      return isPlain ? argument.map((row) => row.slice()) : structuredClone(argument);
    } catch {
      throw refusal("not-plain-data", CATALOG[formula].parameters[index]?.name ?? `argument ${index + 1}`);
    }
  });
  return { formula, args: copies };
}

/** `files` are those that a table of markets names, by the text of their cells. */
function withFiles(job: Job, files: ReadonlyMap<string, Range>): Job {
  if (files.size === 0) return job;
  const args = [...Object.values(namedArguments(job)), ...files.values()];
  return { ...job, args, attached: [...files.keys()].map((name) => ({ name })) };
}

function refuseHandle(key: string, parameter: string): never {
  throw refusal("unknown-handle", parameter, { handle: `#${key}`, isWorkbook: false });
}

function refuseLargeResult(job: Job, most: number): void {
  const count = resultCells(job) ?? 0;
  if (count > most) throw refusal("too-many-cells", "positions and scenarios", { count, ...MOST_CELLS });
}

/** Rejects with `AmerboundError` alone. */
export async function run(
  formula: FormulaName,
  args: readonly Argument[],
  control: Control & Pick<Dispatch, "origins"> = {},
  dates?: DateForm,
  files: ReadonlyMap<string, Range> = new Map(),
  elsewhere?: Elsewhere,
): Promise<AnyResult> {
  try {
    if (control.signal?.aborted) throw cancellation();
    const given = withFiles(snapshot(formula, args), files);
    const isInPlace = isQuick(given, control);
    const { job, answer } = await dispatcher.answer(given, {
      perform(ready) {
        refuseLargeResult(ready, elsewhere ? MOST_CELLS.elsewhere : MOST_CELLS.here);
        if (elsewhere) return elsewhere(ready, control);
        return isInPlace ? compute(ready, control.onProgress) : spread(pool, ready, control);
      },
      recover: refuseHandle,
      origins: control.origins,
    });
    const result = present(job, answer, dates);
    for (const warning of answer.warnings) control.onWarning?.(warning);
    return result;
  } catch (error) {
    throw toAmerboundError(error);
  }
}
