/** In a formula a date without quotes is arithmetic: 12/19/2025 would pass for three hours, and 2025/12/19 for nine years. */

const CENTURY = 2000;
const FIRST_YEAR = 2020;
const LAST_YEAR = 2045;
/** No date gives a quotient between these. */
const MOST_YEAR_LAST = 0.05;
const LEAST_YEAR_FIRST = 5;
/** What people divide by to make years: hours or half hours in each kind of year, weeks, and decimal places. */
const USUAL_DIVISORS = [365 * 24, 365.25 * 24, 366 * 24, 360 * 24, 252 * 13, 253, 255, 260, 52, 1e6];
/** A month and a day together take this much from a year, at the most. */
const MOST_SUBTRACTED = 12 + 31;

const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-12 * value;

function isYearLast(value: number): boolean {
  for (let year = FIRST_YEAR; year <= LAST_YEAR; year++) {
    for (let second = 1; second <= 31; second++) {
      // With a short year, only a day past 12 sets it apart from the fractions that people do type.
      const firsts = [value * second * year, ...(second > 12 ? [value * second * (year - CENTURY)] : [])];
      if (firsts.some((first) => isWhole(first) && Math.round(first) <= (second > 12 ? 12 : 31))) return true;
    }
  }
  return false;
}

function isYearFirst(value: number): boolean {
  for (let month = 1; month <= 12; month++) {
    for (let day = 1; day <= 31; day++) {
      const year = Math.round(value * month * day);
      if (year >= FIRST_YEAR && year <= LAST_YEAR && isWhole(value * month * day)) return true;
    }
  }
  return false;
}

/** Whether `value` is exactly a date with its parts divided, in any usual order, and no usual fraction of a year. */
export function isDateQuotient(value: number): boolean {
  if (!(value > 0) || USUAL_DIVISORS.some((divisor) => isWhole(value * divisor))) return false;
  return value < MOST_YEAR_LAST ? isYearLast(value) : value > LEAST_YEAR_FIRST && isYearFirst(value);
}

/** Whether `value` could be a date with its parts subtracted. No expiry is such a number. */
export function isDateDifference(value: number): boolean {
  const size = Math.abs(value);
  return Number.isInteger(size) && size >= CENTURY - MOST_SUBTRACTED && size <= LAST_YEAR + MOST_SUBTRACTED;
}
