/** Whole columns may hold several tables, one under another. This finds where each starts, without reading any. */
import type { Cell, Range } from "../job";
import { isHeaderRow, isWords } from "./columns";
import { parseDate } from "./dates";
import { axesNamed, isAside, isAxisCell, isCaption } from "./grid-frame";
import { folded } from "./labels";

/** Rows count from 0. */
export interface StackedTable {
  readonly isGrid: boolean;
  /** One row, a band and a row, or none where a title alone opens it. */
  header: number[];
  /** The rows of text between the table before and its own first quote. */
  readonly titles: number[];
  /** Whether a blank row or a title parts it from the table before. */
  readonly isApart: boolean;
  readonly body: number[];
}

const INPUT_TITLE =
  /^(?:(?:my|our|open|pricing|model) )?(?:inputs?|positions?|portfolio|trades?|book|(?:options? )?to price|results?|outputs?|scenarios?|hedge|legs|amerbound|amerlower|replicate)\W*$/;

const isFilled = (cell: Cell | undefined) => cell !== null && cell !== undefined;

/** Whether a row is a title, such as "Inputs" or "My trades", that no chain would have. */
export function titlesInputs(cells: readonly Cell[] | undefined): boolean {
  const title = cells?.find(isFilled);
  return typeof title === "string" && INPUT_TITLE.test(folded(title));
}

/** Text, a label and its value, or a date alone. */
function isTitle(cells: readonly Cell[]): boolean {
  const first = cells.findIndex(isFilled);
  return isWords(cells) || isCaption(cells) || (first === cells.length - 1 && !!parseDate(cells[first]));
}

/** A corner, blank or labelled, with an edge to its right and another under it. */
function opensGrid(rows: Range, row: number, isApart: boolean): boolean {
  const cells = rows[row];
  const first = cells.findIndex(isFilled);
  if (!isApart && (typeof cells[first] !== "string" || typeof rows[row - 1][first] !== "number"))
    return false;
  const isLabelled = !isAxisCell(cells[first]);
  const edge = isLabelled ? first : first - 1;
  const corner = cells[edge] ?? null;
  const axes = axesNamed(corner);
  if (edge < 0 || (axes.length === 0 && (!isApart || (isAside(corner) && !/vol/i.test(String(corner))))))
    return false;
  const labels = cells.slice(edge + 1).filter(isFilled);
  if (labels.length < (axes.includes("strike") ? 1 : 2) || !labels.every(isAxisCell)) return false;
  const under = rows.slice(row + 1, row + 6).filter((below) => below.length > 0);
  // A second line of labels, such as the days to each date, may come first.
  const lines = under.slice(isLabelled && isAside(under[0]?.[edge] ?? null) ? 1 : 0).slice(0, 2);
  return lines.length > 0 && lines.every((below) => isAxisCell(below[edge]));
}

/** The tables that have rows under them. `rows` are tidy. */
export function stackedTables(rows: Range): StackedTable[] {
  const tables: StackedTable[] = [];
  let titles: number[] = [];
  let isApart = true;
  const open = (header: number[], isGrid = false) =>
    tables.push({ isGrid, header, titles, isApart, body: [] });

  for (let row = 0; row < rows.length; row++) {
    const cells = rows[row];
    const last = tables.at(-1);
    const isUnfilled = last?.body.length === 0;
    if (cells.length === 0) {
      isApart = true;
      continue;
    }
    if (opensGrid(rows, row, isApart)) {
      if (!(isUnfilled && last.isGrid)) open([row], true);
    } else if (isHeaderRow(cells)) {
      if (isUnfilled && !isApart && !last.isGrid) last.header = [row - 1, row];
      else open([row]);
    } else if (isTitle(cells)) {
      (isUnfilled ? last.titles : titles).push(row);
      isApart = true;
      continue;
    } else {
      if (last && titles.some((title) => titlesInputs(rows[title]))) open([]);
      tables.at(-1)?.body.push(row);
    }
    titles = [];
    isApart = false;
  }
  return tables.filter(({ body }) => body.length > 0);
}
