/** Time is actual/365, counted in whole seconds so that one contract always gets the very same number of years. */
import { refusal } from "../findings/error";
import type { Finding, Where } from "../findings/finding";
import { DAY } from "../findings/serial";
import { DAYS_A_YEAR } from "./day-count";

export const OPENING = 9.5 * 3600;
export const CLOSE = 16 * 3600;
export const MOST_YEARS = 100;

export interface Instant {
  /** A whole Excel serial. */
  readonly day: number;
  /** Since midnight. Absent for a bare date. */
  readonly seconds?: number;
  /** Set where only a month was named, which stands for its third Friday. */
  readonly isMonth?: boolean;
  /** Set where the text has two readings, and says which. Such a date must not be used. */
  readonly doubt?: string;
}

/** Years from now, or a date. */
export type Time = number | Instant;

/** The figures of a finding that are times. */
const TIMES = ["years", "last"];

const YEAR = DAYS_A_YEAR * DAY;

/** A whole serial would mean 16:00, so midnight is written a tenth of a second late. */
const PAST_MIDNIGHT = 0.1 / DAY;

/** Serial 0 was a Saturday. Holidays differ by exchange, and are not known. */
const isWeekend = (day: number) => day % 7 < 2;
const secondsOf = ({ day, seconds = CLOSE }: Instant) => day * DAY + seconds;
export const serialOf = (seconds: number) => seconds / DAY + (seconds % DAY === 0 ? PAST_MIDNIGHT : 0);

/** Turns dates into years from the valuation date, and back. */
export class Calendar {
  /** The valuation time as an Excel serial, where there is one. */
  readonly asof: number | undefined;
  private readonly now: number | undefined;
  /** The times of day at which the quotes of each day expire. */
  private readonly quotedOn = new Map<number, Set<number>>();
  /** The expiries that are quoted in years, by their seconds. */
  private readonly quotedYears = new Map<number, number>();
  /** For each ex-date that has been placed, the last second before the fall. */
  private readonly eves = new Map<number, number>();

  constructor(
    private readonly valuation?: Instant,
    quotedExpiries: Iterable<Time> = [],
  ) {
    this.now = valuation && !valuation.doubt ? secondsOf(valuation) : undefined;
    this.asof = this.now === undefined ? undefined : serialOf(this.now);
    for (const time of quotedExpiries) {
      if (typeof time === "number") this.quotedYears.set(Math.round(time * YEAR), time);
      else {
        const times = this.quotedOn.get(time.day) ?? new Set<number>();
        this.quotedOn.set(time.day, times.add(time.seconds ?? CLOSE));
      }
    }
  }

  /** A bare date is at 16:00, whatever is quoted. A time in the past gives negative years. */
  yearsUntil(time: Time, where: Where): number {
    if (typeof time === "number") return time;
    if (this.now === undefined)
      throw refusal("no-valuation-date", where, { date: time.day, doubt: this.valuation?.doubt });
    const years = (secondsOf(time) - this.now) / YEAR;
    if (years <= MOST_YEARS) return years;
    throw refusal("date-too-far", where, { date: time.day });
  }

  /** As `yearsUntil`, but a bare date is the time of the last contract that is quoted for that day. */
  yearsToContract(time: Time, where: Where): number {
    const years = this.yearsUntil(typeof time === "number" ? time : this.contractInstant(time), where);
    // 1/12 and a header of 0.083333333 are one expiry.
    return this.quotedYears.get(Math.round(years * YEAR)) ?? years;
  }

  /** As `yearsToContract`, but refuses a time in the past. */
  yearsToExpiry(time: Time, where: Where): number {
    const years = this.yearsToContract(time, where);
    if (years >= 0) return years;
    if (this.now === undefined || typeof time === "number") throw refusal("negative-years", where, { years });
    throw refusal("date-in-past", where, {
      date: serialOf(this.now + years * YEAR),
      asof: serialOf(this.now),
    });
  }

  /**
   * The years until the price falls by a dividend. For a bare ex-date that is overnight: just after the last moment of
   * the trading day before, or just after now if that has passed. It is 0 once the ex-date has come.
   */
  yearsToExDate(time: Time, where: Where): number {
    const years = this.yearsUntil(time, where);
    if (typeof time === "number" || time.seconds !== undefined || this.now === undefined) return years;
    if (time.day * DAY <= this.now) return 0;
    const days = [time.day - 1];
    while (isWeekend(days[0])) days.unshift(days[0] - 1);
    const quoted = days.filter((day) => this.quotedOn.has(day)).map((day) => this.endOf(day));
    const eve = Math.max(this.now, this.endOf(days[0]), ...quoted);
    this.eves.set(time.day, eve);
    return (eve + 1 - this.now) / YEAR;
  }

  /** The years to today's last chance to exercise. */
  get yearsToClose(): number {
    if (this.now === undefined) return 0;
    return Math.max(this.endOf(Math.floor(this.now / DAY)) - this.now, 0) / YEAR;
  }

  /** The years to just after today's last chance to exercise, and so past any fall of tonight. */
  get yearsToNextSession(): number {
    return this.now === undefined ? 0 : this.yearsToClose + 2 / YEAR;
  }

  /** Whether a contract is quoted that expires at this very time. */
  isQuoted({ day, seconds = CLOSE }: Instant): boolean {
    return this.quotedOn.get(day)?.has(seconds) ?? false;
  }

  /** The Excel serial of an expiry, which `yearsToExpiry` reads back. There is none without a valuation date. */
  expiryDate(years: number): number | undefined {
    if (this.now === undefined) return undefined;
    const seconds = this.now + Math.round(years * YEAR);
    const day = Math.floor(seconds / DAY);
    return seconds - day * DAY === this.contractTime(day) ? day : serialOf(seconds);
  }

  /** The finding, with a date for each of its times that the user gave as one. */
  dated(found: Finding): Finding {
    const figures = found.figures as Readonly<Record<string, unknown>>;
    const dates = TIMES.map((key) => figures[key]).flatMap((years) => {
      const serial = typeof years === "number" ? this.givenDate(years) : undefined;
      return serial === undefined ? [] : [[years as number, serial] as const];
    });
    const cause = found.cause && this.dated(found.cause);
    return { ...found, ...(cause && { cause }), ...(dates.length > 0 && { dates }) };
  }

  /** An ex-date, a quoted expiry, or the close of a day. Any other time was given in years. */
  private givenDate(years: number): number | undefined {
    if (this.now === undefined || this.quotedYears.has(Math.round(years * YEAR))) return undefined;
    const seconds = this.now + Math.round(years * YEAR);
    const [exDay] = [...this.eves].find(([, eve]) => eve + 1 === seconds) ?? [];
    const instant = { day: Math.floor(seconds / DAY), seconds: seconds % DAY };
    return (
      exDay ?? (instant.seconds === CLOSE || this.isQuoted(instant) ? this.expiryDate(years) : undefined)
    );
  }

  /** The close, or a later expiry that is quoted for that day. */
  private endOf(day: number): number {
    return day * DAY + Math.max(CLOSE, this.contractTime(day));
  }

  /** An option that expires in the night or the weekend before an ex-date does not see the fall. */
  private contractInstant({ day, seconds = this.contractTime(day) }: Instant): Instant {
    for (const [exDay, eve] of this.eves) {
      if (day < exDay && day * DAY + seconds > eve) return { day: Math.floor(eve / DAY), seconds: eve % DAY };
    }
    return { day, seconds };
  }

  private contractTime(day: number): number {
    return Math.max(...(this.quotedOn.get(day) ?? [CLOSE]));
  }
}
