/** A price history: one column or row of closes, oldest first, or a table of dates and closes in any order. */
import { AmerboundError } from "../../../errors";
import { isMissing, shown } from "../../cells";
import type { Cell, Range } from "../../job";
import { dateStyleOf, FIRST_SERIAL, isoDate, parseDate } from "../../reader/dates";
import { findHeaderTable } from "../../reader/header-table";
import { wordsOf } from "../../reader/labels";
import { place, tidy } from "../../reader/tidy";
import { doubtError } from "../../reader/times";

const NAME = "variation";

const HISTORY = {
  columns: {
    // Adjusted closes come last: they hold the dividends already, and the yield is added to the returns.
    close: [
      "close",
      "closes",
      "closing price",
      "close price",
      "close/last",
      "px last",
      "last",
      "last price",
      "price",
      "prices",
      "settle",
      "spot",
      "adj close",
      "adjusted close",
    ],
    date: ["date", "dates", "trade date", "day", "datetime", "timestamp", "time"],
  },
  required: ["close"],
} as const;

const OTHER_SERIES = new Set([
  "open",
  "high",
  "low",
  "volume",
  "vol",
  "volatility",
  "return",
  "returns",
  "change",
]);

/** A weekend with a holiday on each side. */
const LONGEST_USUAL_GAP = 5;

interface Entry {
  readonly close: Cell;
  readonly closePlace: string;
  /** Absent where the history has no dates. */
  readonly date?: { readonly cell: Cell; readonly place: string };
}

/** Without known headers: a row, a column, or a column of dates and then one of closes. */
function entriesByPosition(range: Range): Entry[] {
  const { rows } = tidy(range, NAME);
  const numeric = rows.flatMap((cells, row) => (cells.some((cell) => typeof cell === "number") ? [row] : []));
  if (numeric.length === 0) return [];
  const [top] = numeric;
  if (numeric.length === 1) {
    const first = rows[top].findIndex((cell) => typeof cell === "number");
    return rows[top].map((close, column) => ({ close, closePlace: place(NAME, top, column) })).slice(first);
  }
  const columns = [
    ...new Set(
      numeric.flatMap((row) => rows[row].flatMap((cell, column) => (cell === null ? [] : [column]))),
    ),
  ].sort((a, b) => a - b);
  if (columns.length > 2) {
    throw new AmerboundError(
      `${NAME}: ${columns.length} columns, and none is headed close. Select the column of closes, or add that header.`,
    );
  }
  const [closeColumn, dateColumn] = columns.toReversed();
  const header = rows[top - 1]?.[closeColumn];
  if (wordsOf(header).some((word) => OTHER_SERIES.has(word))) {
    throw new AmerboundError(
      `${place(NAME, top - 1, closeColumn)}: this column is headed ${shown(header)}. Select the closes, or head it close.`,
    );
  }
  return rows.slice(top).map((cells, offset) => ({
    close: cells[closeColumn] ?? null,
    closePlace: place(NAME, top + offset, closeColumn),
    date:
      columns.length === 2
        ? { cell: cells[dateColumn] ?? null, place: place(NAME, top + offset, dateColumn) }
        : undefined,
  }));
}

function entriesOf(range: Range): Entry[] {
  const table = findHeaderTable(range, NAME, HISTORY);
  if (!table?.rows.length) return entriesByPosition(range);
  return table.rows.map((row) => ({
    close: row.cells.close,
    closePlace: row.place("close"),
    date: table.columns.date && { cell: row.cells.date, place: row.place("date") },
  }));
}

function readClose({ close, closePlace }: Entry): number {
  if (typeof close === "number" && close > 0) return close;
  throw new AmerboundError(
    `${closePlace}: ${shown(close)} is not a price. Give daily closes above 0, not returns.`,
  );
}

function inDateOrder(entries: readonly Entry[]): Entry[] {
  const style = dateStyleOf(entries.map(({ date }) => date?.cell));
  const dated = entries.map((entry) => {
    const { cell, place: at } = entry.date ?? { cell: null, place: NAME };
    const date = parseDate(cell, style);
    if (!date)
      throw new AmerboundError(
        `${at}: ${shown(cell)} is not a date. Give dates and then closes, or select the closes alone.`,
      );
    if (date.doubt) throw doubtError(cell, date.doubt, at);
    return { entry, at, day: date.day };
  });
  dated.sort((a, b) => a.day - b.day);
  const gaps = dated.slice(1).map(({ day }, index) => day - dated[index].day);
  if (gaps.includes(0)) {
    const { at, day } = dated[gaps.indexOf(0) + 1];
    throw new AmerboundError(`${at}: ${isoDate(day)} appears twice. Give one close a day.`);
  }
  if (2 * gaps.filter((gap) => gap > LONGEST_USUAL_GAP).length > gaps.length)
    throw new AmerboundError(`${NAME}: most of these closes are a week or more apart. Give daily closes.`);
  return dated.map(({ entry }) => entry);
}

function looksLikeDates(values: readonly number[]): boolean {
  const steps = values
    .slice(1)
    .map((value, index) => (value - values[index]) * Math.sign(values[1] - values[0]));
  return (
    steps.length >= LONGEST_USUAL_GAP &&
    values.every((value) => Number.isInteger(value) && value >= FIRST_SERIAL) &&
    steps.every((step) => step >= 1 && step <= LONGEST_USUAL_GAP)
  );
}

/** Oldest first. A blank or a feed's "no value" is a day without trading. */
export function readCloses(range: Range): number[] {
  const entries = entriesOf(range).filter(({ close }) => close !== null && !isMissing(close));
  if (entries.length < 2)
    throw new AmerboundError(
      `${NAME}: the range has fewer than two closes. Select a column of daily closes, or one number.`,
    );
  const closes = (entries[0].date ? inDateOrder(entries) : entries).map(readClose);
  if (looksLikeDates(closes))
    throw new AmerboundError(`${NAME}: these numbers look like dates. Select the column of closes.`);
  return closes;
}
