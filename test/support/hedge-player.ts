/** Plays AMERBOUND's tables as a desk would, in money and shares, with none of the product's own arithmetic. */
import { records } from "./formulas";

/** A world of flat rates, with a yield or cash dividends. `price(x, t)` turns a path of any x ≥ 0 into the stock's. */
export function world({ spot, rate, yieldRate = 0, dividends = [] }) {
  const toCome = (t) =>
    dividends.reduce((sum, [at, amount]) => sum + (at > t ? amount * Math.exp(-rate * (at - t)) : 0), 0);
  const price = (x, t) => x * (spot - toCome(0)) * Math.exp((rate - yieldRate) * t) + toCome(t);
  /** The discounted gain from holding one share, with its dividends, from (x0, t0) to (x1, t1). */
  const gain = (x0, t0, x1, t1) =>
    Math.exp(-rate * t1 + yieldRate * (t1 - t0)) * price(x1, t1) -
    Math.exp(-rate * t0) * price(x0, t0) +
    dividends.reduce(
      (sum, [at, amount]) => sum + (at > t0 && at <= t1 ? amount * Math.exp(-rate * at) : 0),
      0,
    );
  return { price, gain, discount: (t) => Math.exp(-rate * t) };
}

export function hedgeDates(legsTable, strategyTable, last) {
  const times = [...records(strategyTable), ...records(legsTable)]
    .map((row) => row.years)
    .filter((years) => years !== "");
  return [...new Set([0, ...times, last])].sort((a, b) => a - b);
}

/**
 * The discounted profit of writing the option for the hedge's cost. `path` gives x on each of `dates`.
 * `exercise` is { years, x }, or null if the option lapses. The legs that `isMatched` picks are exercised with it.
 * `assignments` gives the same for each leg that was sold, by its row.
 */
export function profit(
  { price, gain, discount },
  { type, strike },
  legsTable,
  strategyTable,
  dates,
  path,
  exercise,
  { isMatched = () => false, assignments = [] } = {},
) {
  const legs = records(legsTable);
  const strategy = records(strategyTable);
  const payoff = (kind, at, level) => (kind === "call" ? at - level : level - at);
  let wealth = 0;
  let delivered = 1;
  legs.forEach((leg, row) => {
    const paid = ({ years, x }) => discount(years) * payoff(leg.instrument, price(x, years), leg.strike);
    const atExpiry = { years: leg.years, x: path[dates.indexOf(leg.years)] };
    const early = leg.quantity < 0 && leg.style === "american" ? assignments[row] : undefined;
    if (leg.years === "") wealth += leg.cost;
    else if (isMatched(leg)) {
      wealth += exercise === null ? 0 : leg.quantity * paid(exercise);
      delivered -= leg.quantity;
    } else if (early) {
      // The share that an assignment delivers is kept until the leg's expiry.
      const kept = (leg.instrument === "put" ? -1 : 1) * gain(early.x, early.years, atExpiry.x, leg.years);
      wealth += leg.quantity * (paid(early) + kept);
    } else wealth += leg.quantity * Math.max(paid(atExpiry), 0);
  });
  dates.slice(0, -1).forEach((now, n) => {
    const rows = strategy.filter((row) => row.years === now);
    const row = rows.findLast(({ spot }) => spot <= price(path[n], now) * (1 + 1e-12)) ?? rows[0];
    const isDead = exercise !== null && exercise.years <= now;
    wealth += (isDead ? row.after : row.before) * gain(path[n], now, path[n + 1], dates[n + 1]);
    // Between dates, the share that exercise delivers is kept until the next date.
    if (exercise !== null && !isDead && exercise.years < dates[n + 1]) {
      wealth +=
        (type === "put" ? delivered : -delivered) *
        gain(exercise.x, exercise.years, path[n + 1], dates[n + 1]);
    }
  });
  return exercise === null
    ? wealth
    : wealth - discount(exercise.years) * payoff(type, price(exercise.x, exercise.years), strike);
}
