/** An index's listing cycle, as Excel serials. Holidays are ignored. */

const EPOCH = Date.UTC(1899, 11, 30);
const DAY = 86_400_000;
const FRIDAY = 5;

export function serialOf(year: number, month: number, day: number): number {
  return (Date.UTC(year, month - 1, day) - EPOCH) / DAY;
}

const dateOf = (serial: number) => new Date(EPOCH + serial * DAY);

function thirdFriday(asof: number, monthsAhead: number): number {
  const today = dateOf(asof);
  const fifteenth = serialOf(today.getUTCFullYear(), today.getUTCMonth() + 1 + monthsAhead, 15);
  return fifteenth + ((FRIDAY - dateOf(fifteenth).getUTCDay() + 7) % 7);
}

/** The first `count` expiries that an exchange would list: monthly, then weekly, daily and long-dated ones. */
export function listedExpiries(asof: number, count: number): number[] {
  const monthly = (months: number[]) => months.map((ahead) => thirdFriday(asof, ahead));
  const within = (days: number, weekdays: number[]) =>
    Array.from({ length: days }, (_, day) => asof + day + 1).filter((serial) =>
      weekdays.includes(dateOf(serial).getUTCDay()),
    );
  const byPriority = new Set([
    ...monthly([1, 3, 6, 9, 12, 2, 4, 5, 15, 7, 8, 10, 11]),
    ...within(56, [FRIDAY]),
    ...within(28, [1, 2, 3, 4]),
    ...monthly([13, 14, 18, 21, 27, 33, 45, 57]),
    ...within(365, [1, 2, 3, 4, FRIDAY]),
  ]);
  if (count > byPriority.size) throw new RangeError(`At most ${byPriority.size} expiries are listed.`);
  return [...byPriority].slice(0, count).sort((a, b) => a - b);
}
