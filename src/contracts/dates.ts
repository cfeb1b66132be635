/** Dates as a program gives and gets them. The product knows no time zones: every time is on the exchange's clock. */
import { refusal } from "../findings/error";
import type { Where } from "../findings/finding";
import { toGiven } from "../findings/format";
import { DAY, isoDate, UNIX_EPOCH } from "../findings/serial";
import { MOST_YEARS, serialOf, type Calendar, type Instant, type Time } from "./calendar";

/** As in 2025-03-21, or 2025-03-21T09:30 where the time of day matters. */
export type IsoDate = string;

/**
 * Years from now, or a date. A `Date` at midnight, in UTC or on the local clock, means that day; any other is read
 * on the local clock.
 */
export type When = number | Date | IsoDate;

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?)?$/;
const DAY_MS = 1000 * DAY;

function instantOfDate(date: Date): Instant | undefined {
  const utc = date.getTime();
  if (Number.isNaN(utc)) return undefined;
  const clock = utc % DAY_MS === 0 ? utc : utc - 60_000 * date.getTimezoneOffset();
  const days = Math.floor(clock / DAY_MS);
  return { day: UNIX_EPOCH + days, seconds: Math.floor((clock - days * DAY_MS) / 1000) || undefined };
}

function instantOfText(text: string): Instant | undefined {
  const [, date, hours, minutes, seconds = 0] = ISO_DATE.exec(text) ?? [];
  const day = UNIX_EPOCH + Date.parse(date) / DAY_MS;
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(day) || isoDate(day) !== date) return undefined;
  return hours === undefined
    ? { day }
    : { day, seconds: 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) };
}

export function instantOf(date: Date | IsoDate, where: Where): Instant {
  // Unlike instanceof, this knows a Date that was made in another realm.
  const isDate = Object.prototype.toString.call(date) === "[object Date]";
  const instant = isDate ? instantOfDate(date as Date) : instantOfText(String(date));
  if (instant) return instant;
  throw refusal("not-a-typed-date", where, { given: toGiven(date) });
}

export function timeOf(when: When, where: Where): Time {
  if (typeof when !== "number") return instantOf(when, where);
  if (Math.abs(when) <= MOST_YEARS) return when;
  throw refusal("not-years", where, { given: when });
}

/** There is none without a valuation date. */
export function expiryOf(calendar: Calendar, years: number | undefined): IsoDate | undefined {
  const serial = years === undefined ? undefined : calendar.expiryDate(years);
  return serial === undefined ? undefined : isoDate(serial);
}

export function excelSerial(date: IsoDate): number {
  const { day, seconds } = instantOf(date, "date");
  return seconds === undefined ? day : serialOf(day * DAY + seconds);
}
