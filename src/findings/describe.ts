/** Puts a finding into words, in full. */
import type { Finding, Origin } from "./finding";
import { brief, columnName, type Dating, type Locating } from "./format";
import { isoDate } from "./serial";
import { WORDING } from "./wording";

const locating = (origin: Origin | undefined): Locating => ({
  address: origin?.address,
  row: (row) => row + (origin?.rowsAbove ?? 0),
  column: (column) => (origin ? columnName(origin.columnsBefore + column - 1) : String(column)),
});

/** As in "positions, row 3 column 2 (strike)" or "options, asof". */
function describePlace({ argument = "", key, cell, origin }: Finding): string {
  if (argument === "settings") return `workbook setting ${key}`;
  if (!cell) return key === undefined ? argument : `${argument}, ${key}`;
  const at = locating(origin);
  const column = cell.column === undefined ? "" : ` column ${at.column(cell.column)}`;
  return `${argument}, row ${at.row(cell.row)}${column}${key === undefined ? "" : ` (${key})`}`;
}

/** Without its place. */
export function statement({ code, figures, cause, dates, origin }: Finding): string {
  const word = WORDING[code] as (figures: object, cause: string, when: Dating, at: Locating) => string;
  const when = (years: number) => {
    const serial = dates?.find(([time]) => time === years)?.[1];
    return serial === undefined ? `${brief(years)} years` : isoDate(serial).replace("T", " ");
  };
  return word(figures, cause ? describeFinding(cause) : "", when, locating(origin));
}

/** The place, what is wrong there, and the remedy. */
export function describeFinding(finding: Finding): string {
  const place = describePlace(finding);
  return place === "" ? statement(finding) : `${place}: ${statement(finding)}`;
}
