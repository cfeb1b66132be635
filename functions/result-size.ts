/** A result that Excel cannot take would leave its cell busy for ever, so it is refused. */
import { AmerboundError } from "../src/errors";
import type { Job, Table } from "../src/sheet/job";

/** Excel caps a request at 5 MB, envelope included. */
const MOST_BYTES = 4_500_000;
const SHEET_COLUMNS = 16_384;

function tooLarge({ formula }: Job, size: string): AmerboundError {
  return new AmerboundError(
    `${formula}: a result of ${size} is too large for Excel. Use smaller ranges, or the command line: amerbound ${formula} with the same arguments.`,
  );
}

export function checkSize(job: Job, table: Table): Table {
  const columns = table[0]?.length ?? 0;
  if (columns > SHEET_COLUMNS || new TextEncoder().encode(JSON.stringify(table)).length > MOST_BYTES)
    throw tooLarge(job, `${table.length} rows by ${columns} columns`);
  return table;
}
