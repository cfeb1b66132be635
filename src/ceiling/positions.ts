/** The options that a hedge holds to their expiries, and what they pay. */
import type { Reserve } from "../band";
import { direction, type ExerciseStyle, type OptionType } from "../contracts/contract";
import type { Carry } from "../market/carry";
import type { SampledPayoff } from "./exercise";

/** An option that is held to its expiry, on the programme's date of index `date`. */
export interface StaticOption {
  readonly date: number;
  readonly type: OptionType;
  readonly level: number;
  readonly quantity: number;
  /** What each one sold sets aside against early assignment. */
  readonly reserve?: Reserve;
}

export interface HedgeOption extends StaticOption {
  readonly strike: number;
  /** The ask where it is bought, and the bid where it is sold. */
  readonly price: number;
  readonly symbol?: string;
  /** The price that was quoted, where a repair has made `price` worse. */
  readonly quoted?: number;
  /** European unless it says so. */
  readonly style?: ExerciseStyle;
}

/** The programme's dates, from 0, and the carry that turns its levels into prices. */
export interface HedgeDates {
  readonly carry: Carry;
  readonly years: readonly number[];
}

/** The discounted value of one share's risky part, a unit of level. */
export function unitAt({ carry, years }: HedgeDates, date: number): number {
  return carry.discount(years[date]) * carry.scale(years[date]);
}

/** Rounded, so that a level that came from a strike gives that strike back. */
export function priceAt({ carry, years }: HedgeDates, date: number, level: number): number {
  return Number(carry.priceAt(level, years[date]).toPrecision(14));
}

/** The discounted payoff of one date's positions, less their reserves. */
export function staticPayoff(
  positions: readonly StaticOption[],
  unit: number,
  levels: readonly number[],
): SampledPayoff {
  const values = levels.map(() => 0);
  // Calls are summed upwards and puts downwards, so that a wing's payoff is not a difference of large sums.
  const sweep = (type: OptionType): number => {
    const sign = direction(type);
    const held = positions
      .filter((position) => position.type === type)
      .sort((a, b) => sign * (a.level - b.level));
    let quantity = 0;
    let strikes = 0;
    for (let step = 0, next = 0; step < levels.length; step++) {
      const j = sign > 0 ? step : levels.length - 1 - step;
      for (; next < held.length && sign * (levels[j] - held[next].level) > 0; next++) {
        quantity += held[next].quantity;
        strikes += held[next].quantity * held[next].level;
      }
      values[j] += unit * sign * (quantity * levels[j] - strikes);
    }
    return unit * held.reduce((sum, position) => sum + position.quantity, 0);
  };
  sweep("put");
  let finalSlope = sweep("call");
  for (const { quantity, reserve } of positions) {
    if (!reserve || quantity >= 0) continue;
    levels.forEach((level, j) => (values[j] += quantity * (reserve.cash + reserve.stock * level)));
    finalSlope += quantity * reserve.stock;
  }
  return { values, finalSlope };
}
