/** How one call is shared among workers. The caller's thread loads this, so it imports no pricing. */
import { isBlank, toRange } from "./cells";
import type { Argument, Job, Result } from "./job";

/** Into how many parts the job is worth splitting, given the workers there are. */
export function countParts(job: Job, workers: number): number {
  void [job, workers];
  return 1;
}

/** The whole result from the results of two or more parts, in order. */
export function mergeParts(results: readonly Result[]): Result {
  return results[0];
}

/** At most how many cells a stress test spills, without reading its market. Undefined for the other formulas. */
export function resultCells(job: Job): number | undefined {
  if (job.formula !== "AMERSTRESS") return undefined;
  // Each table's header stands in for one of the result's own rows or columns.
  return (filledRows(job.args[2]) + 1) * (filledRows(job.args[3]) + 2);
}

function filledRows(table: Argument): number {
  return toRange(table).reduce((count, row) => count + Number(Array.isArray(row) && !row.every(isBlank)), 0);
}
