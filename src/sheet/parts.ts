/** How one call is shared among workers. The caller's thread loads this, so it imports no pricing. */
import { isBlank, toRange } from "./cells";
import { joinShares } from "./formulas/amerstress/shares";
import type { Argument, Job, Result } from "./job";
import { readOptions } from "./options";

/** About as many prices as take the time that another worker needs to start. */
const PRICES_A_PART = { replicate: 500, lower: 500, bound: 2 };

function filledRows(table: Argument): number {
  return toRange(table).reduce((count, row) => count + Number(Array.isArray(row) && !row.every(isBlank)), 0);
}

/** At most how many cells a stress test spills, without reading its market. Undefined for the other formulas. */
export function resultCells(job: Job): number | undefined {
  if (job.formula !== "AMERSTRESS") return undefined;
  // Each table's header stands in for one of the result's own rows or columns.
  return (filledRows(job.args[2]) + 1) * (filledRows(job.args[3]) + 2);
}

function filledCells(range: Argument): number {
  return toRange(range).reduce(
    (count, row) => count + (Array.isArray(row) ? row.filter((cell) => !isBlank(cell)).length : 0),
    0,
  );
}

function stressParts({ formula, args, defaults }: Job): number {
  const positions = filledRows(args[2]) - 1;
  const scenarios = filledRows(args[3]) - 1;
  try {
    const { measure } = readOptions(formula, args[6], defaults);
    return Math.min((positions * (scenarios + 1)) / PRICES_A_PART[measure], Math.max(positions, scenarios));
  } catch {
    return 1; // The formula itself says what is wrong with its options.
  }
}

/** Into how many parts the job is worth splitting, given the workers there are. */
export function countParts(job: Job, workers: number): number {
  const ceilings = job.formula === "AMERBOUND" ? filledCells(job.args[2]) * filledCells(job.args[3]) : 0;
  const worthwhile = job.formula === "AMERSTRESS" ? stressParts(job) : ceilings / PRICES_A_PART.bound;
  return Math.max(1, Math.min(workers, Math.floor(worthwhile)));
}

/** The whole result from the results of all its parts. */
export function mergeParts({ formula }: Job, results: readonly Result[]): Result {
  const tables = results.filter((result) => typeof result !== "number");
  if (formula === "AMERSTRESS") return joinShares(tables);
  // Each part of a grid of prices leaves the others' cells empty.
  return tables[0].map((cells, row) =>
    cells.map((_, column) => tables.find((table) => table[row][column] !== "")?.[row][column] ?? ""),
  );
}
