/** How often a stock pays, and so when its next dividends will go ex. Days are serials, or counted from now. */
import { DAYS_A_YEAR } from "../../contracts/day-count";
import { median } from "../../numerics/median";

/** The commonest first. */
const PAYMENTS_A_YEAR = [4, 12, 2, 1, 52, 3, 6];
/** Only this many of the latest gaps count, since a company may change its rhythm. */
const RECENT_GAPS = 4;
/** A gap may be this share off the period. An interim and a final dividend are often four and eight months apart. */
const UNEVEN = 0.5;
/** A typical gap, or the end of a year of them, may be this share of a period off. */
const DRIFT = 0.2;
const LEAP_YEAR = 365.25;

const isNear = (gap: number, period: number, share: number) => Math.abs(gap / period - 1) <= share;

const gapsOf = (days: readonly number[]) => days.slice(1).map((day, index) => day - days[index]);
const isEven = (gap: number, frequency: number) => isNear(gap, DAYS_A_YEAR / frequency, UNEVEN);

/** The payments a year of rising `days`, or undefined where they keep no rhythm. */
export function frequencyOf(days: readonly number[]): number | undefined {
  const fillsYear = (count: number) => {
    const year = days.slice(-count - 1);
    const spansYear = isNear(year[count] - year[0], DAYS_A_YEAR, DRIFT / count);
    return spansYear && gapsOf(year).every((gap) => isEven(gap, count));
  };
  // For under a year of payments, or one that was missed or added.
  const gaps = gapsOf(days).slice(-RECENT_GAPS);
  const isTypical = (count: number) =>
    isNear(median(gaps), DAYS_A_YEAR / count, DRIFT) &&
    2 * gaps.filter((gap) => isEven(gap, count)).length > gaps.length;
  return gaps.length === 0 ? undefined : (PAYMENTS_A_YEAR.find(fillsYear) ?? PAYMENTS_A_YEAR.find(isTypical));
}

/** The days of the payments after `days`, without end. Dates keep their weekday, and last year's pattern if there is one. */
export function* laterDays(
  days: readonly number[],
  frequency: number,
  areDates: boolean,
): Generator<number, never> {
  const last = days[days.length - 1];
  const after = (day: number, years: number) =>
    day + (areDates ? 7 * Math.round((years * LEAP_YEAR) / 7) : years * DAYS_A_YEAR);
  const year = days.slice(-frequency);
  const gaps = gapsOf([...year, after(year[0], 1)]);
  const isWholeYear = year.length === frequency && gaps.every((gap) => isEven(gap, frequency));
  for (let count = 0; ; count++) {
    yield isWholeYear
      ? after(year[count % frequency], Math.floor(count / frequency) + 1)
      : after(last, (count + 1) / frequency);
  }
}
