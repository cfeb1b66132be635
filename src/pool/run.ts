/** Node's door to the formulas, for the library and the command. */
import { availableParallelism } from "node:os";
import { AmerboundError, toAmerboundError } from "../errors";
import { CATALOG, type FormulaName } from "../sheet/catalog";
import { evaluate } from "../sheet/evaluate";
import type { Argument, Job, Result } from "../sheet/job";
import { spawnNodeThread } from "./node-thread";
import { WorkerPool } from "./pool";
import { cancellation, type Control } from "./protocol";
import { spread } from "./spread";

/** Each worker holds its own copy of the market and of the solvers. */
const MOST_WORKERS = 16;
const MOST_QUICK_CELLS = 2000;
const MOST_QUICK_PRICES = 20;

const pool = new WorkerPool(spawnNodeThread, Math.min(availableParallelism(), MOST_WORKERS));

function cellCount(argument: Argument): number {
  return Array.isArray(argument) ? argument.length * (argument[0]?.length || 1) : 1;
}

/** Whether the call ends sooner than a worker could start. */
function isQuick({ formula, args }: Job, { signal }: Control): boolean {
  if (args.reduce((cells: number, argument) => cells + cellCount(argument), 0) > MOST_QUICK_CELLS)
    return false;
  if (formula === "AMERQUOTES") return true;
  if (cellCount(args[2]) * cellCount(args[3]) > MOST_QUICK_PRICES) return false;
  // Many slices make REPLICATE slow, and only a worker can be stopped.
  return formula === "AMERLOWER" || formula === "AMERQVBOUND" || (formula === "REPLICATE" && !signal);
}

/** A queued call must not see what its caller does to the arrays afterwards. */
function snapshot({ formula, args }: Job): Job {
  const copies = args.map((argument, index) => {
    try {
      return structuredClone(argument);
    } catch {
      const name = CATALOG[formula].parameters[index]?.name ?? `argument ${index + 1}`;
      throw new AmerboundError(
        `${name}: not plain data. Use numbers, text, booleans or null, in plain arrays.`,
      );
    }
  });
  return { formula, args: copies };
}

/** Rejects with `AmerboundError` alone. */
export async function run(
  formula: FormulaName,
  args: readonly Argument[],
  control: Control = {},
): Promise<Result> {
  const job = { formula, args };
  try {
    if (control.signal?.aborted) throw cancellation();
    return await (isQuick(job, control)
      ? evaluate(job, control.onProgress)
      : spread(pool, snapshot(job), control));
  } catch (error) {
    throw toAmerboundError(error);
  }
}
