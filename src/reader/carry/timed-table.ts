/** A table of values by time, which may run down or across. */
import type { Time } from "../../contracts/calendar";
import { refusal } from "../../findings/error";
import type { Where } from "../../findings/finding";
import type { Cell, Range } from "../cells/range";
import { transposed } from "../cells/tidy";
import { checkNotDays, parseTime, readTime, unitIn } from "../cells/times";
import { parseNumber } from "../cells/values";
import { isSummary } from "../tables/columns";
import { findHeaderTable, type HeaderTable, type TableRow, type TableShape } from "../tables/header-table";

const MOST_POINTS = 50_000;

export interface TimedRow<Key extends string> {
  readonly row: TableRow<Key | "time">;
  readonly time: Time;
}

export function findTable<Key extends string>(
  rows: Range,
  where: Where,
  shape: TableShape<Key>,
): HeaderTable<Key> | undefined {
  if (rows.length > MOST_POINTS) throw refusal("too-many-rows", where, { limit: MOST_POINTS });
  return findHeaderTable(rows, where, shape) ?? findHeaderTable(transposed(rows), where, shape);
}

/** The rows of a table with their times. Notes under the table are passed over. */
export function timedRows<Key extends string>(
  table: HeaderTable<Key | "time">,
  key: NoInfer<Key>,
  where: Where,
): TimedRow<Key>[] {
  const cells = table.rows.map((row) => row.cells.time);
  const style = { ...table.dateStyle(), unit: unitIn(table.columns.time?.header) };
  if (!style.unit) checkNotDays(cells, where);
  return table.rows.flatMap((row, index) => {
    const { time, [key]: value } = row.cells as Record<string, Cell>;
    if (parseTime(time, style) === undefined && (parseNumber(value) === undefined || isSummary([time])))
      return [];
    // A blank is 0 years, which only the first row can mean.
    if (time === null && index > 0) throw refusal("row-without-time", row.place("time"));
    return [{ row, time: readTime(time ?? 0, row.place("time"), style) }];
  });
}
