/** An answer as the cells that a host is given. */
import type { Answered } from "../src/pool/dispatch";
import { present } from "../src/formulas/present";
import type { Host, Spill } from "./host";
import { checkSize, fitsInRequest } from "./result-size";
import { isFigure } from "./workbook";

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
  return fitsInRequest(formatted) ? formatted : checkSize(job, withDates(Number));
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
