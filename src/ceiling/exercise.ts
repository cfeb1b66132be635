/**
 * What exercise pays at each of the programme's dates, discounted, as a function of the martingale's level x.
 *
 * A date stands for every exercise time since the date before: it gets the best payoff over that window. That covers
 * the claim, because whoever is exercised keeps the delivered share until the date (Hobson and Neuberger 2015, the
 * theorem in continuous time; with dividends the best time need not be the window's start).
 */
import type { Carry } from "../market/carry";
import { direction, type Contract } from "../market/contract";

/** Any time up to expiry, or only the listed times. */
export type ExerciseTimes = "continuous" | readonly number[];

/** A convex function of the level, never negative. */
export interface Payoff {
  at(level: number): number;
  readonly finalSlope: number;
}

/** Exercise at one time pays cash + stock·x. */
interface Line {
  readonly cash: number;
  readonly stock: number;
}

/** A time between knots of the curves, over which both terms of the payoff move exponentially. */
interface Span {
  readonly start: number;
  readonly end: number;
}

function lineAt(carry: Carry, { type, strike }: Contract, years: number, dividend = 0): Line {
  const factor = direction(type) * carry.discount(years);
  return { cash: factor * (carry.escrow(years) + dividend - strike), stock: factor * carry.scale(years) };
}

/** The payoff at the time inside a span at which it is stationary, or 0 if there is none. */
function stationaryPayoff(carry: Carry, contract: Contract, { start, end }: Span): (level: number) => number {
  const interest = carry.rates.integral(end) - carry.rates.integral(start);
  const income = carry.yields.integral(end) - carry.yields.integral(start);
  // Only a put that yields more than it costs to finance, or a call that yields less, has a maximum inside.
  if (direction(contract.type) * interest * (interest - income) <= 0 || interest * income <= 0)
    return () => 0;
  return (level) => {
    const share =
      Math.log((interest * contract.strike) / (income * carry.priceAt(level, start))) / (interest - income);
    if (!(share > 0 && share < 1)) return 0;
    const { cash, stock } = lineAt(carry, contract, start + share * (end - start));
    return cash + stock * level;
  };
}

function payoffOf(lines: readonly Line[], inside: readonly ((level: number) => number)[] = []): Payoff {
  return {
    at(level) {
      let best = 0;
      for (const { cash, stock } of lines) best = Math.max(best, cash + stock * level);
      for (const payoff of inside) best = Math.max(best, payoff(level));
      return best;
    },
    finalSlope: lines.reduce((steepest, line) => Math.max(steepest, line.stock), 0),
  };
}

function bestOverWindow(carry: Carry, contract: Contract, start: number, end: number): Payoff {
  const paid = carry.dividends.filter(({ years }) => years > start && years <= end);
  const knots = [...carry.rates.knots, ...carry.yields.knots, ...paid.map(({ years }) => years)];
  const times = [start, ...knots.filter((years) => years > start && years < end).sort((a, b) => a - b), end];
  const cumDividend = paid.map(({ years }) => {
    const amount = paid.reduce((sum, other) => sum + (other.years === years ? other.amount : 0), 0);
    return lineAt(carry, contract, years, amount);
  });
  return payoffOf(
    [...times.map((years) => lineAt(carry, contract, years)), ...cumDividend],
    times
      .slice(1)
      .map((time, index) => stationaryPayoff(carry, contract, { start: times[index], end: time })),
  );
}

/** One payoff for each of `dates`, which rise from 0 to the option's expiry or just past it. */
export function exercisePayoffs(
  carry: Carry,
  contract: Contract,
  dates: readonly number[],
  times: ExerciseTimes,
): Payoff[] {
  return dates.map((end, date) => {
    if (times === "continuous")
      return bestOverWindow(carry, contract, dates[date - 1] ?? 0, Math.min(end, contract.years));
    const inWindow = times.filter((years) => years > (dates[date - 1] ?? -1) && years <= end);
    return payoffOf(inWindow.map((years) => lineAt(carry, contract, years)));
  });
}
