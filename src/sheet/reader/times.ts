/** A time as a range gives it: years, days, a tenor or a date. No valuation date is needed yet. */
import { AmerboundError } from "../../errors";
import { DAYS_A_YEAR } from "../../market/day-count";
import { parseNumber, isPercentText, shown } from "../cells";
import type { Cell } from "../job";
import { FIRST_SERIAL, parseDate, type DateStyle, type Instant } from "./dates";
import { wordsOf } from "./labels";

/** Years from now, or a date. */
export type Time = number | Instant;

export const MOST_YEARS = 100;

const PER_YEAR = { days: DAYS_A_YEAR, weeks: DAYS_A_YEAR / 7, months: 12, years: 1 };
export type TimeUnit = keyof typeof PER_YEAR;

const UNIT_WORDS: readonly (readonly [TimeUnit, RegExp])[] = [
  ["days", /^(?:d|days?|dte|dtm)$/],
  ["weeks", /^(?:w|wks?|weeks?)$/],
  ["months", /^(?:m|mos?|mths?|months?)$/],
  ["years", /^(?:y|yrs?|years?|yte)$/],
];

const TIME_WORD =
  /^(?:exp\w*|maturit\w+|time|tenors?|term|t|tt[em]|tau|to|in|until|calendar|fraction|strikes?|k)$/;

const unitNamed = (word: string) => UNIT_WORDS.find(([, pattern]) => pattern.test(word))?.[0];

/** The unit that a header names. A letter, or a word such as "day", counts only where it cannot mean anything else. */
export function unitIn(label: Cell | undefined): TimeUnit | undefined {
  const words = wordsOf(label);
  const others = words.filter((word) => !unitNamed(word));
  const isPlain = others.length === words.length - 1 && others.every((word) => TIME_WORD.test(word));
  return words
    .filter((word) => isPlain || /^(?:\w+s|dte|dtm|yte)$/.test(word))
    .map(unitNamed)
    .find((unit) => unit);
}

/** Whether a title is no more than the caption of an axis, such as "Days to expiry". */
export function isTimeCaption(title: Cell): boolean {
  return wordsOf(title).every((word) => unitNamed(word) ?? TIME_WORD.test(word));
}

function parseTenor(text: string): number | undefined {
  if (/^o\/?n$|^overnight$/i.test(text)) return 1 / PER_YEAR.days;
  const named = /^t ?= ?([\d.]+)$/i.exec(text);
  if (named) return parseNumber(named[1]);
  const match = /^(\d+(?:\.\d+)?)[ -]?([a-z]+)$/i.exec(text);
  const unit = match && unitNamed(match[2].toLowerCase());
  return match && unit ? Number(match[1]) / PER_YEAR[unit] : undefined;
}

export interface TimeStyle extends DateStyle {
  /** Of the numbers that are too small to be dates. Years, unless a header names another. */
  readonly unit?: TimeUnit;
}

/** The time in a cell, which may be past, or a date in doubt. */
export function parseTime(cell: Cell | undefined, style: TimeStyle = {}): Time | undefined {
  if (isPercentText(cell)) return undefined;
  const value = parseNumber(cell);
  if (value === undefined)
    return typeof cell === "string" ? (parseTenor(cell.trim()) ?? parseDate(cell, style)) : undefined;
  if (value >= FIRST_SERIAL) return parseDate(value);
  const years = value / PER_YEAR[style.unit ?? "years"];
  return years <= MOST_YEARS ? years : undefined;
}

export function ambiguityError(subject: string, doubt: string, name: string): AmerboundError {
  return new AmerboundError(`${name}: ${subject} is ambiguous: it ${doubt}. Write dates as 2025-03-21.`);
}

export function doubtError(cell: Cell | undefined, doubt: string, name: string): AmerboundError {
  return ambiguityError(shown(cell), doubt, name);
}

export function readTime(cell: Cell | undefined, name: string, style: TimeStyle = {}): Time {
  const time = parseTime(cell, style);
  if (typeof time === "object" && time.doubt) throw doubtError(cell, time.doubt, name);
  if (time !== undefined) return time;
  const value = parseNumber(cell);
  if (value === undefined || value < MOST_YEARS || value >= FIRST_SERIAL) {
    throw new AmerboundError(
      `${name}: ${shown(cell)} is not a date or a number of years. Write, say, 2025-03-21 or 0.5.`,
    );
  }
  throw new AmerboundError(
    `${name}: ${value} is neither years (up to 100) nor an Excel date (from 20,000). If it is days, divide by 365 or head its column "days"; if it is a strike, check the order.`,
  );
}

/** Under a header that names no unit, 7, 30, 90 are more likely days than years, and 1, 3, 6 more likely months. */
export function checkNotDays(cells: Iterable<Cell | undefined>, name: string): void {
  const numbers = [...new Set(cells)].filter(
    (cell): cell is number => typeof cell === "number" && cell > 0 && cell < FIRST_SERIAL,
  );
  if (numbers.length === 0 || !numbers.every(Number.isInteger)) return;
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const areMonths = numbers.includes(3) && numbers.includes(6) && !numbers.includes(5);
  if (least >= 7 || most > 50 || areMonths) {
    throw new AmerboundError(
      `${name}: times such as ${most} may be days, months or years. Put the unit in their header or the corner label, as in "days".`,
    );
  }
}
