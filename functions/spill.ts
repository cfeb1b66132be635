/** An answer as the cells that a host is given. One that Excel cannot take would leave its cell busy, so is refused. */
import { refusal } from "../src/findings/error";
import { NOWHERE } from "../src/findings/finding";
import type { Job } from "../src/formulas/job";
import { resultCells } from "../src/formulas/parts";
import { present } from "../src/formulas/present";
import type { Answered } from "../src/pool/dispatch";
import { EXCEL_COLUMNS } from "../src/text/address";
import type { Host, Spill } from "./host";
import { isFigure } from "./workbook";

/** Excel caps a request at 5 MB, envelope included. */
const MOST_BYTES = 4_500_000;
/** A number takes about 18 bytes as text. */
const MOST_CELLS = MOST_BYTES / 18;

/** Spares the user the wait, where the size is known beforehand. */
export function checkExpectedSize(job: Job): void {
  const cells = resultCells(job) ?? 0;
  if (cells > MOST_CELLS) throw refusal("too-large-for-excel", NOWHERE, { formula: job.formula, cells });
}

export function fitsInRequest(table: readonly (readonly unknown[])[]): boolean {
  const isNarrow = (table[0]?.length ?? 0) <= EXCEL_COLUMNS;
  return isNarrow && new TextEncoder().encode(JSON.stringify(table)).length <= MOST_BYTES;
}

function datedCells({ job, answer }: Answered, host: Pick<Host, "date">, daysLate: number): Spill {
  const serials = present(job, answer);
  if (typeof serials !== "object") return [[serials]];
  // A date is the one kind of cell that can also be laid out as text.
  const texts = present(job, answer, "iso") as typeof serials;
  const withDates = <Date>(toDate: (serial: number) => Date) =>
    serials.map((cells, row) =>
      cells.map((cell, column) =>
        typeof cell === "number" && cell !== texts[row][column] ? toDate(cell - daysLate) : cell,
      ),
    );
  const formatted = withDates((serial) => host.date(serial));
  if (fitsInRequest(formatted)) return formatted;
  const bare = withDates(Number);
  if (fitsInRequest(bare)) return bare;
  const size = { cells: bare.length * bare[0].length, columns: bare[0].length };
  throw refusal("too-large-for-excel", NOWHERE, { formula: job.formula, ...size });
}

/** `daysLate` is how far the workbook's serials lag the usual ones. */
export function toSpill(answered: Answered, host: Pick<Host, "date" | "figure">, daysLate: number): Spill {
  const spill = datedCells(answered, host, daysLate);
  const { figure } = host;
  if (!figure) return spill;
  return spill.map((cells) =>
    cells.map((cell, column) =>
      typeof cell === "number" && isFigure(cell, spill[0], column) ? figure(cell) : cell,
    ),
  );
}
