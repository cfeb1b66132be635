/** A static portfolio of options, and the cash and stock trading that make it cover the claim. */
import type { Reserve } from "../band";
import {
  direction,
  intrinsicValue,
  type Contract,
  type ExerciseStyle,
  type Leg,
  type OptionType,
} from "../contracts/contract";
import type { Carry } from "../market/carry";

/** An option that is held to its expiry, on the programme's date of index `date`. */
export interface HedgeOption {
  readonly date: number;
  readonly type: OptionType;
  readonly strike: number;
  readonly level: number;
  readonly quantity: number;
  /** The ask where it is bought, and the bid where it is sold. */
  readonly price: number;
  readonly symbol?: string;
  /** The price that was quoted, where a repair has made `price` worse. */
  readonly quoted?: number;
  /** European unless it says so. */
  readonly style?: ExerciseStyle;
  /** What each one sold sets aside against early assignment. */
  readonly reserve?: Reserve;
}

/** An American option of the written one's type, and no earlier expiry, that is bought to be exercised when it is. */
export interface MatchedOption extends Contract {
  readonly quantity: number;
  readonly price: number;
  readonly symbol?: string;
}

/** The trade at one level, held to the next date. Holdings are discounted money a unit of level. */
export interface Trade {
  readonly level: number;
  readonly before: number;
  readonly after: number;
  /** The discounted payout of the local-volatility contracts sold after exercise. */
  readonly contracts?: number;
}

/** The proof that some positions cover the claim. */
export interface Certificate {
  /** The money needed today beside the options. */
  readonly capital: number;
  /** The holding to start with, as in a `Trade`. */
  readonly stock: number;
  /** For each date but the last. */
  trades(): Trade[][];
  /** The discounted sum that the hedge is sure to raise if exercised at this level in this date's window. */
  cover(date: number, level: number): number;
}

export interface StrategyRow {
  readonly years: number;
  readonly spot: number;
  readonly before: number;
  readonly after: number;
  readonly contracts?: number;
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

/** The discounted payoff of one date's positions at rising levels, less their reserves, and its slope at infinity. */
export function staticPayoff(
  positions: readonly HedgeOption[],
  unit: number,
  levels: readonly number[],
): { values: number[]; finalSlope: number } {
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

/** Less stock or cash than this share of the spot is only rounding. */
const ROUNDING = 1e-13;

export type Certify = (positions: readonly HedgeOption[]) => Certificate;

export class Superhedge {
  /** The certified cost: a ceiling on the claim, whatever the positions are. */
  readonly value: number;
  readonly certificate: Certificate;

  constructor(
    readonly timeline: HedgeDates,
    readonly positions: readonly HedgeOption[],
    private readonly certify: Certify,
    readonly matched: readonly MatchedOption[] = [],
  ) {
    this.certificate = certify(positions);
    this.value = [...positions, ...matched].reduce(
      (cost, { quantity, price }) => cost + quantity * price,
      this.certificate.capital,
    );
  }

  /** The hedge with other quantities of the same signs, such as whole contracts, certified afresh. */
  withQuantities(change: (quantity: number) => number): Superhedge {
    const positions = this.positions.map((position) => ({
      ...position,
      quantity: change(position.quantity),
    }));
    return this.withPositions(
      positions.filter(({ quantity }, index) => quantity * this.positions[index].quantity > 0),
    );
  }

  withPositions(positions: readonly HedgeOption[]): Superhedge {
    return new Superhedge(this.timeline, positions, this.certify, this.matched);
  }

  /** The same with spare cash, where rounding leaves it under `least`. */
  costingAtLeast(least: number): Superhedge {
    if (this.value >= least) return this;
    // Sums round, so the difference alone may fall short.
    const spare = least - this.value + 2 * Number.EPSILON * (Math.abs(this.certificate.capital) + least);
    const certify: Certify = (positions) => {
      const certificate = this.certify(positions);
      return { ...certificate, capital: certificate.capital + spare };
    };
    return new Superhedge(this.timeline, this.positions, certify, this.matched);
  }

  /** What to buy today. The costs add up to the value. */
  get legs(): Leg[] {
    const { carry, years } = this.timeline;
    const options = [
      ...this.positions.map((position) => ({ ...position, years: years[position.date] })),
      ...this.matched.map((option) => ({ ...option, style: "american" as const })),
    ]
      .sort((a, b) => a.years - b.years || a.strike - b.strike)
      .map(({ type, years, strike, quantity, price, symbol, style = "european" }) => ({
        instrument: type,
        years,
        strike,
        quantity,
        price,
        symbol,
        style,
      }));
    const rounded = (amount: number, unit: number) => (Math.abs(amount) < ROUNDING * unit ? 0 : amount);
    const shares = rounded(this.certificate.stock / unitAt(this.timeline, 0), 1);
    return [
      ...options,
      { instrument: "stock", quantity: shares, price: carry.spot },
      {
        instrument: "cash",
        quantity: rounded(this.certificate.capital - shares * carry.spot, carry.spot),
        price: 1,
      },
    ];
  }

  /** The shares to hold from each date to the next. A row holds from its spot up to the next row's. */
  get strategy(): StrategyRow[] {
    const { timeline } = this;
    return this.certificate.trades().flatMap((trades, date) => {
      const years = timeline.years[date];
      const unit = unitAt(timeline, date);
      return trades.map(({ level, before, after, contracts }) => ({
        years,
        spot: priceAt(timeline, date, level),
        before: before / unit,
        after: after / unit,
        contracts:
          contracts === undefined ? undefined : contracts / timeline.carry.discount(timeline.years[date + 1]),
      }));
    });
  }

  /** What the hedge is sure to raise, in the money of that day, if the option is exercised at `years`. */
  coverAt(years: number, spots: readonly number[]): number[] {
    const { carry } = this.timeline;
    const next = this.timeline.years.findIndex((date) => date >= years);
    const date = next < 0 ? this.timeline.years.length - 1 : next;
    return spots.map((spot) =>
      this.matched.reduce(
        (sum, { type, strike, quantity }) => sum + quantity * intrinsicValue(type, spot, strike),
        this.certificate.cover(date, Math.max(carry.levelOf(spot, years), 0)) / carry.discount(years),
      ),
    );
  }
}
