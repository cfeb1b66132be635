/** A result that Excel cannot take would leave its cell busy for ever, so it is refused. */
import { AmerboundError } from "../src/errors";
import type { Job, Table } from "../src/sheet/job";
import { resultCells } from "../src/sheet/parts";
import { EXCEL_COLUMNS } from "../src/text/address";

/** Excel caps a request at 5 MB, envelope included. */
const MOST_BYTES = 4_500_000;
/** A number takes about 18 bytes as text. */
const MOST_CELLS = MOST_BYTES / 18;

function tooLarge({ formula }: Job, size: string): AmerboundError {
  return new AmerboundError(
    `${formula}: a result of ${size} is too large for Excel. Use smaller ranges, or the command line: amerbound ${formula} with the same arguments.`,
  );
}

/** Spares the user the wait, where the size is known beforehand. */
export function checkExpectedSize(job: Job): void {
  const cells = resultCells(job) ?? 0;
  if (cells > MOST_CELLS) throw tooLarge(job, `${cells} cells`);
}

export function checkSize(job: Job, table: Table): Table {
  const columns = table[0]?.length ?? 0;
  if (columns > EXCEL_COLUMNS || new TextEncoder().encode(JSON.stringify(table)).length > MOST_BYTES)
    throw tooLarge(job, `${table.length} rows by ${columns} columns`);
  return table;
}
