/** The `rate` and `dividends` arguments: one number, or a table by years, days or dates. */
import { AmerboundError, brief } from "../../errors";
import type { CashDividend } from "../../market/carry";
import { Curve, type CurvePoint } from "../../market/curve";
import type { MarketTerms } from "../../market/market";
import type { Calendar } from "../calendar";
import {
  isBlank,
  isMissing,
  isOmitted,
  isPercentText,
  parseNumber,
  readFraction,
  readNumber,
  readPositive,
  shown,
  toRange,
} from "../cells";
import type { Argument, Cell, Range } from "../job";
import { DIVIDEND_TABLE, RATE_TABLE } from "./carry-headers";
import { dateStyleOf, FIRST_SERIAL } from "./dates";
import { findHeaderTable, type HeaderTable, type TableRow, type TableShape } from "./header-table";
import { fromPercent } from "./numerals";
import { transposed, usedRows } from "./tidy";
import { checkNotDays, parseTime, readTime, unitIn, type Time } from "./times";

/** A bare rate or yield of this size is a probable percentage. */
const RATE_LIMIT = 1;
const AWAY_FROM_ZERO = 0.005;
const STEEP = 1.1;
const MOST_POINTS = 50_000;

/** The one value of an argument that has no other, which a merged cell or a padded range may hold. */
function onlyCell(rows: Range): Cell | undefined {
  if (rows.length === 0) return 0;
  return rows.length === 1 && rows[0].slice(1).every(isBlank) ? rows[0][0] : undefined;
}

function findTable<Key extends string>(
  rows: Range,
  name: string,
  shape: TableShape<Key>,
): HeaderTable<Key> | undefined {
  if (rows.length > MOST_POINTS)
    throw new AmerboundError(`${name}: past the limit of 50,000 rows. Select the table alone.`);
  return findHeaderTable(rows, name, shape) ?? findHeaderTable(transposed(rows), name, shape);
}

/** The rows of a table with their times. Notes under the table are passed over. */
function timedRows<Key extends string>(
  table: HeaderTable<Key | "time">,
  key: Key,
  name: string,
): { row: TableRow<Key | "time">; time: Time }[] {
  const cells = table.rows.map((row) => row.cells.time);
  const style = { ...dateStyleOf(cells), unit: unitIn(table.columns.time?.header) };
  if (!style.unit) checkNotDays(cells, name);
  return table.rows.flatMap((row, index) => {
    const { time, [key]: value } = row.cells as Record<string, Cell>;
    if (parseTime(time, style) === undefined && parseNumber(value) === undefined) return [];
    // A blank is 0 years, which only the first row can mean.
    if (time === null && index > 0)
      throw new AmerboundError(`${row.place("time")}: this row has no time. Fill it in, or remove the row.`);
    return [{ row, time: readTime(time ?? 0, row.place("time"), style) }];
  });
}

function readCurveRate(cell: Cell, name: string, isPercent: boolean): number {
  const value = readNumber(cell, name);
  if (isPercentText(cell)) return value;
  if (isPercent) return fromPercent(value);
  if (Math.abs(value) < RATE_LIMIT) return value;
  throw new AmerboundError(
    `${name}: ${value} looks like a percentage. Add % to the column's header, as in "rate %".`,
  );
}

/** Percentages below 1 pass for decimals one by one, but no real curve climbs from 10% to 90%. */
function checkNotPercent(cells: readonly Cell[], name: string): void {
  const sizes = cells.filter((cell) => typeof cell === "number").map(Math.abs);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  if (most > 0.4 && most > 3 * least) {
    throw new AmerboundError(
      `${name}: values from ${brief(least)} to ${brief(most)} look like percentages. Add % to the column's header, as in "rate %", or write them as text such as "${brief(100 * most)}%".`,
    );
  }
}

interface CurveRow extends CurvePoint {
  /** Opens a message about its value, if that is blank or 0. */
  readonly blankAt?: string;
}

/**
 * A blank is 0, but a curve that is well away from 0 at its other times does not drop to it exactly. It may start at 0
 * if it is steep, or if it is a yield that waits for the first dividend.
 */
function checkNoGap(points: readonly CurveRow[], isYield: boolean): void {
  const filled = points.filter(({ blankAt }) => !blankAt);
  const isAway = [1, -1].some((sign) => filled.every(({ rate }) => sign * rate >= AWAY_FROM_ZERO));
  if (filled.length < 2 || !isAway) return;
  const mayStartAtZero = isYield || filled[1].rate / filled[0].rate > STEEP;
  const gap = points.find(({ years, blankAt }) => blankAt && !(mayStartAtZero && years < filled[0].years));
  if (!gap) return;
  throw new AmerboundError(
    `${gap.blankAt}: this value is blank or 0, unlike the others. Fill it in or remove the row, or write the text "0%" if you mean it.`,
  );
}

function readCurve<Key extends string>(
  table: HeaderTable<Key | "time">,
  key: Key,
  name: string,
  calendar: Calendar,
): Curve {
  const isPercent = table.columns[key]?.isPercent ?? false;
  const byTime = new Map<number, CurveRow>();
  for (const { row, time } of timedRows(table, key, name)) {
    const cell = row.cells[key];
    const years = calendar.yearsUntil(time, row.place("time"));
    if (years <= 0 || isMissing(cell)) continue;
    const rate =
      key === "discount"
        ? -Math.log(readDiscount(cell, row.place(key))) / years
        : readCurveRate(cell, row.place(key), isPercent);
    if ((byTime.get(years)?.rate ?? rate) !== rate) {
      throw new AmerboundError(
        `${row.place("time")}: ${shown(row.cells.time)} has two different values. Keep one day's curve, with one row a time.`,
      );
    }
    byTime.set(years, { years, rate, blankAt: isBlank(cell) ? row.place(key) : undefined });
  }
  if (byTime.size === 0)
    throw new AmerboundError(
      `${name}: the table has no value for a time after the valuation date. Check its rows and asof.`,
    );
  if (!isPercent && key !== "discount")
    checkNotPercent(
      table.rows.map((row) => row.cells[key]),
      name,
    );
  const points = [...byTime.values()].sort((a, b) => a.years - b.years);
  checkNoGap(points, key === "yield");
  return new Curve(points.map(({ years, rate }) => ({ years, rate })));
}

function readDiscount(cell: Cell, name: string): number {
  const value = readPositive(cell, name);
  if (value > 2)
    throw new AmerboundError(
      `${name}: ${value} is not a discount factor. Give the value of 1, such as 0.97.`,
    );
  return value;
}

function readCash(table: HeaderTable<"time" | "amount">, calendar: Calendar): CashDividend[] {
  const amounts = new Map<number, number>();
  for (const { row, time } of timedRows(table, "amount", "dividends")) {
    const cell = row.cells.amount;
    if (isBlank(cell)) continue;
    const years = calendar.yearsToExDate(time, row.place("time"));
    if (years <= 0) continue;
    const amount = readNumber(cell, row.place("amount"));
    if (amount < 0 || isPercentText(cell) || table.columns.amount?.isPercent) {
      throw new AmerboundError(
        `${row.place("amount")}: ${shown(cell)} is not a cash amount. Give 0 or more, in the units of the spot.`,
      );
    }
    amounts.set(years, (amounts.get(years) ?? 0) + amount);
  }
  return [...amounts].map(([years, amount]) => ({ years, amount })).sort((a, b) => a.years - b.years);
}

export function readRates(argument: Argument, calendar: Calendar): MarketTerms["rates"] {
  const rows = usedRows(toRange(argument));
  const cell = onlyCell(rows);
  if (typeof cell === "string" && cell.trim().toLowerCase() === "implied") return "implied";
  if (typeof cell === "string" && parseNumber(cell) === undefined) {
    throw new AmerboundError(
      `rate: ${shown(cell)} is not a number. Give a rate such as 5%, a zero curve, or "implied".`,
    );
  }
  if (typeof cell === "number" && cell >= FIRST_SERIAL)
    throw new AmerboundError(
      `rate: ${cell} looks like a date. Check the order: the expiry comes before the rate.`,
    );
  if (cell !== undefined) return Curve.flat(readFraction(cell, "rate", RATE_LIMIT));
  const table = findTable(rows, "rate", RATE_TABLE);
  if (table) return readCurve(table, table.columns.rate ? "rate" : "discount", "rate", calendar);
  throw new AmerboundError(
    'rate: a curve needs headers that name its units: years, days or date, and rate or "rate %". Include them in the range.',
  );
}

export function readDividends(argument: Argument, calendar: Calendar): MarketTerms["dividends"] {
  if (isOmitted(argument)) return undefined;
  const rows = usedRows(toRange(argument));
  const cell = onlyCell(rows);
  if (typeof cell === "string" && /^(?:put|call|p|c)$|=/i.test(cell.trim())) {
    throw new AmerboundError(
      `dividends: ${shown(cell)} belongs to a later argument. Leave dividends empty before it, or give a yield.`,
    );
  }
  if (typeof cell === "string" && /^implied$/i.test(cell.trim())) {
    throw new AmerboundError(
      'dividends: "implied" is for the rate. Omit dividends to take them from put-call parity.',
    );
  }
  if (cell !== undefined) return { yields: Curve.flat(readFraction(cell, "dividends", RATE_LIMIT)) };
  const table = findTable(rows, "dividends", DIVIDEND_TABLE);
  if (!table || (table.columns.yield && table.columns.amount)) {
    throw new AmerboundError(
      "dividends: a table needs the header date, years or days, and then either yield or amount (for cash). Include them in the range.",
    );
  }
  if (table.columns.yield) return { yields: readCurve(table, "yield", "dividends", calendar) };
  const cash = readCash(table, calendar);
  return cash.length > 0 ? { cash } : { yields: Curve.flat(0) };
}
