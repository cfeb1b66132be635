/**
 * What exercise pays at each of the programme's dates, discounted, as a function of the martingale's level x.
 *
 * A date stands for every exercise time since the date before: it gets the best payoff over that window. That covers
 * the claim, because whoever is exercised keeps the delivered share until the date (Hobson and Neuberger 2015, the
 * theorem in continuous time; with dividends the best time need not be the window's start).
 */
import { direction, type Contract } from "../contracts/contract";
import type { Carry } from "../market/carry";

/** Any time up to expiry, or only the listed times. */
export type ExerciseTimes = "continuous" | readonly number[];

/** A convex function of the level, never negative. */
export interface Payoff {
  at(level: number): number;
  readonly finalSlope: number;
}

/** A payoff at some rising levels, and its slope at infinity. */
export interface SampledPayoff {
  readonly values: readonly number[];
  readonly finalSlope: number;
}

export function sampled(payoff: Payoff, levels: readonly number[]): SampledPayoff {
  return { values: levels.map((level) => payoff.at(level)), finalSlope: payoff.finalSlope };
}

/** Exercise at one time pays cash + stock·x. */
interface Line {
  readonly cash: number;
  readonly stock: number;
}

/** What the holder gets on exercise. One of the two is usually negative. */
interface Exchange {
  readonly shares: number;
  readonly money: number;
}

/** Options of the written one's type that are exercised with it. */
type Matched = readonly { readonly strike: number; readonly quantity: number }[];

function exchangeOf({ type, strike }: Contract, matched: Matched): Exchange {
  const shares = matched.reduce((left, { quantity }) => left - quantity, 1);
  const money = matched.reduce((left, option) => left - option.quantity * option.strike, strike);
  return { shares: direction(type) * shares, money: -direction(type) * money };
}

function lineAt(carry: Carry, { shares, money }: Exchange, years: number, dividend = 0): Line {
  const discount = carry.discount(years);
  return {
    cash: discount * (shares * (carry.escrow(years) + dividend) + money),
    stock: shares * discount * carry.scale(years),
  };
}

/**
 * The payoff at the time at which it is stationary, or 0 if there is none, between two knots of the curves. There
 * both its terms move exponentially.
 */
function stationaryPayoff(carry: Carry, exchange: Exchange, start: number, end: number): Payoff["at"] {
  const { shares, money } = exchange;
  const interest = carry.rates.integral(end) - carry.rates.integral(start);
  const income = carry.yields.integral(end) - carry.yields.integral(start);
  // Only a put that yields more than it costs to finance, or a call that yields less, has a maximum inside.
  if (shares * money >= 0 || shares * interest * (interest - income) <= 0 || interest * income <= 0)
    return () => 0;
  const strike = -money / shares;
  return (level) => {
    const share =
      Math.log((interest * strike) / (income * carry.priceAt(level, start))) / (interest - income);
    if (!(share > 0 && share < 1)) return 0;
    const { cash, stock } = lineAt(carry, exchange, start + share * (end - start));
    return cash + stock * level;
  };
}

function payoffOf(lines: readonly Line[], inside: readonly Payoff["at"][] = []): Payoff {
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

function bestOverWindow(carry: Carry, exchange: Exchange, start: number, end: number): Payoff {
  const paid = carry.dividends.filter(({ years }) => years > start && years <= end);
  const knots = [...carry.rates.knots, ...carry.yields.knots, ...paid.map(({ years }) => years)];
  const times = [start, ...knots.filter((years) => years > start && years < end).sort((a, b) => a - b), end];
  const cumDividend = paid.map(({ years }) => {
    const amount = paid.reduce((sum, other) => sum + (other.years === years ? other.amount : 0), 0);
    return lineAt(carry, exchange, years, amount);
  });
  const inside = times.slice(1).map((time, index) => stationaryPayoff(carry, exchange, times[index], time));
  return payoffOf([...times.map((years) => lineAt(carry, exchange, years)), ...cumDividend], inside);
}

/** One payoff for each of `dates`, which rise from 0 to the option's expiry or past it. It is net of the `matched` options. */
export function exercisePayoffs(
  carry: Carry,
  contract: Contract,
  dates: readonly number[],
  times: ExerciseTimes,
  matched: Matched = [],
): Payoff[] {
  const exchange = exchangeOf(contract, matched);
  return dates.map((end, date) => {
    if (date > 0 && dates[date - 1] >= contract.years) return payoffOf([]);
    if (times === "continuous")
      return bestOverWindow(carry, exchange, dates[date - 1] ?? 0, Math.min(end, contract.years));
    const inWindow = times.filter((years) => years > (dates[date - 1] ?? -1) && years <= end);
    return payoffOf(inWindow.map((years) => lineAt(carry, exchange, years)));
  });
}
