/** How one call is shared among workers. The caller's thread loads this, so it imports no pricing. */
import { isBlank, toRange } from "./cells";
import { joinShares } from "./formulas/amerstress/shares";
import type { Argument, Job, Part, Result } from "./job";
import { readOptions } from "./options";

/** About as many prices as take the time that another worker needs to start. */
const PRICES_A_PART = { replicate: 500, lower: 2000, bound: 2 };

/** Each part brings its own copy of the ranges, so one that only evens out the finish must be this much larger. */
const LEAST_WORTH_OF_LATER_PART = 6;
const MOST_HALVINGS = 4;

const NO_WORK = { worth: 0, items: 0 };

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

/** The work in a call, in parts that are each just worth a worker, and how many items there are to deal out. */
function workOf({ formula, args, defaults }: Job): { worth: number; items: number } {
  if (formula === "AMERBOUND") {
    const ceilings = filledCells(args[2]) * filledCells(args[3]);
    return { worth: ceilings / PRICES_A_PART.bound, items: ceilings };
  }
  if (formula !== "AMERSTRESS") return NO_WORK;
  const positions = filledRows(args[2]) - 1;
  const scenarios = filledRows(args[3]) - 1;
  try {
    const { measure } = readOptions(formula, args[6], defaults);
    return {
      worth: (positions * (scenarios + 1)) / PRICES_A_PART[measure],
      items: Math.max(positions, scenarios),
    };
  } catch {
    return NO_WORK; // The formula itself says what is wrong with its options.
  }
}

/**
 * The parts to queue, or one if the job is not worth splitting. Cores differ in speed and have other work, so each
 * round of parts takes only half of what is left: a fast worker comes back for more, and all finish together.
 */
export function partsOf(job: Job, workers: number): Part[] {
  const { worth, items } = workOf(job);
  const hands = Math.max(1, Math.floor(Math.min(workers, worth, items)));
  const finest =
    hands > 1 ? Math.min(worth / LEAST_WORTH_OF_LATER_PART, items, hands * 2 ** MOST_HALVINGS) : 1;
  const round = (first: number, count: number) =>
    Array.from({ length: hands }, (_, hand) => ({ index: first + hand, count }));
  // What is left are the last `hands` remainders on division by `count`.
  const dealFrom = (count: number): Part[] =>
    2 * count > finest
      ? round(count - hands, count)
      : [...round(count - hands, 2 * count), ...dealFrom(2 * count)];
  return dealFrom(hands);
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
