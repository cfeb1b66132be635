/** A table of values by time, which may run down or across. */
import { refusal } from "../../findings/error";
import type { CellCalendar } from "../cell-calendar";
import type { Range } from "../cells/range";
import { transposed } from "../cells/tidy";
import { checkNotDays, parseTime, readTime, unitIn } from "../cells/times";
import { parseNumber } from "../cells/values";
import type { Remarks } from "../remarks";
import { isSummary } from "../tables/columns";
import { findHeaderTable, type HeaderTable, type TableShape } from "../tables/header-table";

const MOST_POINTS = 50_000;

/** What the readers of one market's rates and dividends share. */
export interface CarryContext extends Remarks {
  readonly calendar: CellCalendar;
}

export function findTimedTable<Key extends string>(rows: Range, shape: TableShape<Key>) {
  if (rows.length > MOST_POINTS) throw refusal("too-many-rows", shape.where, { limit: MOST_POINTS });
  return findHeaderTable(rows, shape) ?? findHeaderTable(transposed(rows), shape);
}

/** The rows of a table with their times. Notes under the table are passed over. */
export function timedRows<Key extends string>(table: HeaderTable<Key | "time">, key: NoInfer<Key>) {
  const cells = table.rows.map((row) => row.cells.time);
  const style = { ...table.dateStyle(), unit: unitIn(table.columns.time?.header) };
  if (!style.unit) checkNotDays(cells, table.where);
  return table.rows.flatMap((row, index) => {
    const { time, [key]: value } = row.cells;
    if (parseTime(time, style) === undefined && (parseNumber(value) === undefined || isSummary([time])))
      return [];
    // A blank is 0 years, which only the first row can mean.
    if (time === null && index > 0) throw refusal("row-without-time", row.place("time"));
    return { ...row, time: readTime(time ?? 0, row.place("time"), style) };
  });
}
