/** A price history: one column or row of closes, oldest first, or a table of dates and closes in any order. */
import { refusal } from "../../findings/error";
import type { Where } from "../../findings/finding";
import { dateStyleOf, FIRST_SERIAL, parseDate } from "../cells/dates";
import { wordsOf } from "../cells/labels";
import type { Cell, Range } from "../cells/range";
import { place, tidy } from "../cells/tidy";
import { doubtError } from "../cells/times";
import { isMissing } from "../cells/values";
import { HISTORY_HEADERS } from "../vocabulary/models";
import { findHeaderTable } from "./header-table";

const NAME = "variation";

const SHAPE = { where: NAME, headers: HISTORY_HEADERS, required: [["close"]] } as const;
const OTHER_SERIES = /^(?:open|high|low|volume|vol|volatility|returns?|change)$/;

/** A weekend with a holiday on each side. */
const LONGEST_USUAL_GAP = 5;

interface Entry {
  readonly cells: { readonly close: Cell; readonly date?: Cell };
  place(key: "close" | "date"): Where;
}

/** Without known headers: a row, a column, or a column of dates and then one of closes. */
function entriesByPosition(range: Range): Entry[] {
  const { rows } = tidy(range, NAME);
  const numeric = rows.filter((cells) => cells.some((cell) => typeof cell === "number"));
  if (numeric.length === 0) return [];
  const top = rows.indexOf(numeric[0]);
  if (numeric.length === 1) {
    const entries = rows[top].map((close, at) => ({ cells: { close }, place: () => place(NAME, top, at) }));
    return entries.slice(rows[top].findIndex((cell) => typeof cell === "number"));
  }
  const filled = new Set(numeric.flatMap((cells) => cells.flatMap((cell, at) => (cell === null ? [] : at))));
  if (filled.size > 2) throw refusal("no-close-column", NAME, { columns: filled.size });
  const [close, date] = [...filled].sort((a, b) => b - a);
  const header = rows[top - 1]?.[close];
  if (wordsOf(header).some((word) => OTHER_SERIES.test(word)))
    throw refusal("other-series", place(NAME, top - 1, close), { header });
  return rows.slice(top).map((cells, offset) => ({
    cells: { close: cells[close] ?? null, date: filled.size === 2 ? (cells[date] ?? null) : undefined },
    place: (key) => place(NAME, top + offset, { close, date }[key]),
  }));
}

/** Their `date` is undefined where the history has none. */
function entriesIn(range: Range): readonly Entry[] {
  const table = findHeaderTable(range, SHAPE);
  if (!table?.rows.length) return entriesByPosition(range);
  if (table.columns.date) return table.rows;
  return table.rows.map(({ cells: { close }, place }) => ({ cells: { close }, place }));
}

function readClose({ cells: { close }, place }: Entry): number {
  if (typeof close === "number" && close > 0) return close;
  throw refusal("not-a-close", place("close"), { given: close });
}

function inDateOrder(entries: readonly Entry[]): Entry[] {
  const style = dateStyleOf(entries.map(({ cells }) => cells.date));
  const dated = entries.map(({ cells, place }) => {
    const date = parseDate(cells.date, style);
    if (!date) throw refusal("close-without-date", place("date"), { given: cells.date });
    if (date.doubt) throw doubtError(cells.date, date.doubt, place("date"));
    return { cells, place, day: date.day };
  });
  dated.sort((a, b) => a.day - b.day);
  const twin = dated.find(({ day }, index) => day === dated[index - 1]?.day);
  if (twin) throw refusal("repeated-close", twin.place("date"), { day: twin.day });
  const longGaps = dated.filter(({ day }, index) => day - dated[index - 1]?.day > LONGEST_USUAL_GAP);
  if (2 * longGaps.length > dated.length - 1) throw refusal("closes-not-daily", NAME);
  return dated;
}

function looksLikeDates(values: readonly number[]): boolean {
  const direction = Math.sign(values[1] - values[0]);
  const steps = values.slice(1).map((value, index) => (value - values[index]) * direction);
  return (
    steps.length >= LONGEST_USUAL_GAP &&
    values.every((value) => Number.isInteger(value) && value >= FIRST_SERIAL) &&
    steps.every((step) => step >= 1 && step <= LONGEST_USUAL_GAP)
  );
}

/** Oldest first. A blank or a feed's "no value" is a day without trading. */
export function readCloses(range: Range): number[] {
  const entries = entriesIn(range).filter(({ cells: { close } }) => close !== null && !isMissing(close));
  if (entries.length < 2) throw refusal("no-closes", NAME);
  const closes = (entries[0].cells.date === undefined ? entries : inDateOrder(entries)).map(readClose);
  if (looksLikeDates(closes)) throw refusal("closes-are-dates", NAME);
  return closes;
}
