/** Time is actual/365, counted in whole seconds so that one contract always gets the very same number of years. */
import { AmerboundError } from "../errors";
import { DAYS_A_YEAR } from "../market/day-count";
import { isBlank, parseNumber, shown } from "./cells";
import type { Cell } from "./job";
import type { Options } from "./options";
import { CLOSE, DAY, isoDate, parseDate, type DateStyle, type Instant } from "./reader/dates";
import { doubtError, MOST_YEARS, readTime, type Time } from "./reader/times";

/** Turns dates into years from the valuation date, and back. */
export interface Calendar {
  /** The valuation time as an Excel serial, where there is one. */
  readonly asof: number | undefined;
  /** Years to an expiry given as years, an Excel date or text. Refuses one in the past. */
  yearsTo(cell: Cell, name: string): number;
  /** As `yearsTo`, but a time in the past gives negative years. */
  signedYearsTo(cell: Cell, name: string): number;
  /** Years to a time that is already read, with a bare date at 16:00 whatever the range quotes. */
  yearsUntil(time: Time, name: string): number;
  /** As `yearsUntil`, but the stock is already ex for everything else that happens on a bare ex-date. */
  yearsToExDate(time: Time, name: string): number;
  /** The `expiry` cell of a table: a serial that `yearsTo` reads back, or empty text without a valuation date. */
  expiryCell(years: number): number | "";
}

/** What a range of quotes knows about time. */
export interface RangeDates {
  /** Its own valuation date, which may be in doubt. */
  readonly valuation?: Instant;
  readonly expiries: Iterable<Time>;
  readonly style: DateStyle;
}

const YEAR = DAYS_A_YEAR * DAY;

/** A whole serial would mean 16:00, so midnight is written a tenth of a second late. */
const PAST_MIDNIGHT = 0.1 / DAY;

const secondsOf = ({ day, seconds = CLOSE }: Instant) => day * DAY + seconds;
const serialOf = (seconds: number) => seconds / DAY + (seconds % DAY === 0 ? PAST_MIDNIGHT : 0);

/** The `asof` option or setting. */
export function readAsof({ asof, stated }: Options, style: DateStyle): Instant | undefined {
  if (asof === undefined || isBlank(asof)) return undefined;
  const name = stated.has("asof") ? "options, asof" : "workbook setting asof";
  const date = parseDate(parseNumber(asof) ?? asof, style);
  if (date?.doubt) throw doubtError(asof, date.doubt, name);
  if (date && !date.isMonth) return date;
  throw new AmerboundError(`${name}: ${shown(asof)} is not a date. Write, say, asof=2025-03-14.`);
}

/** Without `range`, the calendar of a formula that has no quotes. */
export function readCalendar(options: Options, range: RangeDates = { expiries: [], style: {} }): Calendar {
  const { style } = range;
  const own = options.stated.has("asof") ? undefined : range.valuation;
  const valuation = own ?? readAsof(options, style);
  const now = valuation && !valuation.doubt ? secondsOf(valuation) : undefined;

  const quotedOn = new Map<number, Set<number>>();
  const quotedYears = new Map<number, number>();
  for (const time of range.expiries) {
    if (typeof time === "number") quotedYears.set(Math.round(time * YEAR), time);
    else quotedOn.set(time.day, (quotedOn.get(time.day) ?? new Set<number>()).add(time.seconds ?? CLOSE));
  }
  const contractTime = (day: number) => Math.max(...(quotedOn.get(day) ?? [CLOSE]));

  function yearsUntil(time: Time, name: string): number {
    if (typeof time === "number") return time;
    if (now === undefined) {
      const cause = valuation?.doubt ? `, and the one in the range ${valuation.doubt}` : "";
      throw new AmerboundError(
        `${name}: the date ${isoDate(time.day)} needs a valuation date${cause}. Add the option asof, as in "asof=2025-03-14", or set it in the pane.`,
      );
    }
    const years = (secondsOf(time) - now) / YEAR;
    if (years <= MOST_YEARS) return years;
    throw new AmerboundError(`${name}: ${isoDate(time.day)} is over 100 years away. Check it and asof.`);
  }

  function signedYearsTo(cell: Cell, name: string): number {
    const time = readTime(isBlank(cell) ? 0 : cell, name, style);
    const years = yearsUntil(
      typeof time === "number" ? time : { day: time.day, seconds: time.seconds ?? contractTime(time.day) },
      name,
    );
    // 1/12 and a header of 0.083333333 are one expiry.
    return quotedYears.get(Math.round(years * YEAR)) ?? years;
  }

  return {
    asof: now === undefined ? undefined : serialOf(now),
    signedYearsTo,
    yearsUntil,
    yearsTo(cell, name) {
      const years = signedYearsTo(cell, name);
      if (years >= 0) return years;
      if (now === undefined || (parseNumber(cell) ?? 0) < 0)
        throw new AmerboundError(`${name}: ${shown(cell)} is in the past. Give 0 years or more, or a date.`);
      const [then, today] = [now + years * YEAR, now].map((time) =>
        isoDate(serialOf(time)).replace("T", " "),
      );
      throw new AmerboundError(
        `${name}: ${then} is in the past, before the valuation time ${today}. Give a later date, or correct asof.`,
      );
    },
    yearsToExDate(time, name) {
      if (typeof time === "number" || time.seconds !== undefined) return yearsUntil(time, name);
      if (now !== undefined && time.day === valuation?.day) return 0;
      return yearsUntil({ day: time.day, seconds: Math.min(CLOSE, ...(quotedOn.get(time.day) ?? [])) }, name);
    },
    expiryCell(years) {
      if (now === undefined) return "";
      const seconds = now + Math.round(years * YEAR);
      const day = Math.floor(seconds / DAY);
      return seconds - day * DAY === contractTime(day) ? day : serialOf(seconds);
    },
  };
}
