/**
 * An option as the grid sees it: on each date, exercise pays slope·x + constant in today's money, where x is a
 * martingale that starts at 1. None of this depends on the volatility.
 */
import { direction, type Contract } from "../contracts/contract";
import type { Carry } from "../market/carry";
import { fixedTimes } from "../replication/timeline";

export interface GridOption {
  /** Holds no dividend after the expiry. */
  readonly carry: Carry;
  readonly contract: Contract;
  /** Whether x is the whole price over its forward, as under `drop`, and not the part without the dividends. */
  readonly drops: boolean;
  readonly isAmerican: boolean;
}

export interface LinearPayoff {
  readonly years: number;
  readonly slope: number;
  readonly constant: number;
}

/** A stretch of time with no ex-date or sharp turn of a curve inside it. */
export interface Period {
  /** From just before its end back to its start. */
  readonly payoffs: readonly LinearPayoff[];
  /** The dividend that goes ex at its end, over the forward just after. */
  readonly fall: number;
}

/** The coarsest grid's steps over the whole life. */
const STEPS = 8;
/** Up to a quarter of this many turns of the curves get a date. */
const TURNS = 32;

/**
 * How far back a share of a period's steps goes. Steps start short, since the boundary moves as the root of the time
 * that is left. They also end short today, where they place the boundary that the spot may be beside.
 */
function stepsBack(share: number, endsToday: boolean): number {
  return share * share * (endsToday ? 2.6 - 1.6 * share : 1);
}

/** The periods from the expiry back to today. `fineness` multiplies the steps of each. */
export function periodsOf({ carry, contract, drops }: GridOption, fineness: number): Period[] {
  const sign = direction(contract.type);
  const atRisk = carry.scale(0);
  const ends = fixedTimes(carry, contract.years, TURNS);
  const periods = ends.map((end, index): Period => {
    const start = ends[index - 1] ?? 0;
    const payoffAt = (years: number, escrowToday: number): LinearPayoff => {
      const interest = carry.rates.integral(years);
      const share = sign * Math.exp(-carry.yields.integral(years));
      const strike = sign * contract.strike * Math.exp(-interest);
      return drops
        ? { years, slope: share * (atRisk + escrowToday), constant: -strike }
        : { years, slope: share * atRisk, constant: share * escrowToday - strike };
    };
    const [before, after] = [start, end].map((years) => carry.escrow(years) / carry.growth(years));
    const steps = fineness * Math.ceil(STEPS * Math.sqrt((end - start) / contract.years));
    const payoffs = [payoffAt(end, before)];
    for (let step = 1; step <= steps; step++) {
      const years = step === steps ? start : end - (end - start) * stepsBack(step / steps, index === 0);
      payoffs.push(payoffAt(years, before));
    }
    const isExDate = carry.dividends.some(({ years }) => years === end);
    return { payoffs, fall: isExDate ? (before - after) / (atRisk + after) : 0 };
  });
  return periods.reverse();
}
