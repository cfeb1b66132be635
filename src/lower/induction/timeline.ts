/**
 * An option under cash dividends and a term structure of volatility, as a put on a martingale Y.
 *
 * Time u is the share of the total variance that has passed, so Y = exp(deviation·W(u) − deviation²·u/2) for a standard
 * Brownian motion W, whose value is called the level. With X for the lognormal part of the price, starting at 1,
 *
 *   S = growth·(risky·X + escrow).
 *
 * A put has Y = X. A call is counted in units of X, and has Y = 1/X. In the escrowed model only the escrow changes on
 * an ex-date. In the drop model there is no escrow, and X falls.
 */
import { intervalOf } from "../../numerics/bisection";
import { union } from "../../numerics/envelope";
import type { BlackScholesModel } from "../model";
import type { Schedule } from "../put-problem";

/** A time at which the holder may decide. An ex-date has two: one before the fall, and one after. */
export interface Moment {
  readonly years: number;
  readonly time: number;
  /** The discount factors of the rate and of the yield. */
  readonly cash: number;
  readonly stock: number;
  /** The dividends that have gone ex, and the one that is just about to, each divided by the growth to its date. */
  readonly paid: number;
  readonly falling: number;
  /** Exercise pays `received` − `given`·Y, discounted to now. */
  readonly received: number;
  readonly given: number;
}

/** One side of the exchange between two moments: sign·size·Y^(growth/deviation), discounted by `rates`. */
export interface PayoffLeg {
  readonly sign: number;
  readonly logSize: number;
  readonly growth: number;
  readonly rates: Schedule;
}

/** In the drop model a price that cannot pay a dividend keeps this share of it. That only lowers a put's value. */
const LEAST_REMAINDER = 1e-6;

export class Timeline {
  readonly isPut: boolean;
  readonly isDrop: boolean;
  readonly deviation: number;
  /** The most that exercise can pay, roughly. */
  readonly unit: number;
  /** Between these the forward rate, yield and volatility are constant. */
  readonly knots: readonly number[];
  /** At each knot: the time, and the integrals of the rate and the yield. */
  readonly times: readonly number[];
  readonly rates: readonly number[];
  readonly yields: readonly number[];
  private readonly risky: number;
  /** As `Moment.paid`, after each dividend. */
  private readonly paid: readonly number[];

  constructor(readonly model: BlackScholesModel) {
    const { carry, contract, volatility, variances } = model;
    const { years } = contract;
    this.isPut = contract.type === "put";
    this.isDrop = model.dividendModel === "drop";
    this.deviation = volatility * Math.sqrt(years);
    this.unit = this.isPut ? contract.strike : carry.spot;
    const knots = union([0, years], carry.rates.knots, carry.yields.knots, variances?.knots ?? []);
    this.knots = knots.filter((knot) => knot <= years);
    const total = variances?.integral(years) ?? years;
    this.times = this.knots.map((knot) => (variances?.integral(knot) ?? knot) / total);
    this.rates = this.knots.map((knot) => carry.rates.integral(knot));
    this.yields = this.knots.map((knot) => carry.yields.integral(knot));
    let sum = 0;
    this.paid = [0, ...carry.dividends.map((each) => (sum += each.amount / carry.growth(each.years)))];
    this.risky = this.isDrop ? carry.spot : carry.spot - sum;
  }

  timeAt(years: number): number {
    return interpolate(this.knots, this.times, years);
  }

  yearsAt(time: number): number {
    return interpolate(this.times, this.knots, time);
  }

  /** `dates` rise, and include every ex-date. */
  moments(dates: readonly number[]): Moment[] {
    const { carry, contract } = this.model;
    const moments: Moment[] = [];
    let gone = 0;
    for (const years of dates) {
      const time = this.timeAt(years);
      const [cash, stock] = [carry.discount(years), Math.exp(-carry.yields.integral(years))];
      const add = (paid: number, falling: number) => {
        const [net, risky] = [contract.strike * cash - stock * this.escrow(paid), stock * this.risky];
        const [received, given] = this.isPut ? [net, risky] : [risky, net];
        moments.push({ years, time, cash, stock, paid, falling, received, given });
      };
      const before = this.paid[gone];
      while (gone < carry.dividends.length && carry.dividends[gone].years <= years) gone++;
      if (this.paid[gone] > before) add(before, this.paid[gone] - before);
      add(this.paid[gone], 0);
    }
    return moments;
  }

  /** ln Y. */
  logAt(time: number, level: number): number {
    return this.deviation * (level - (this.deviation * time) / 2);
  }

  payoff({ time, received, given }: Moment, level: number): number {
    return received - given * Math.exp(this.logAt(time, level));
  }

  /** The option is in the money under this level. */
  strikeLevel({ time, received, given }: Moment): number {
    if (received <= 0) return -Infinity;
    return given <= 0 ? Infinity : this.levelOfLog(time, Math.log(received / given));
  }

  /** The level at `to` above which waiting beats exercise, at the average rate and yield since `from`. */
  breakEvenLevel(from: Moment, to: Moment): number {
    const [earned, forgone] = [from.received - to.received, from.given - to.given];
    if (!(earned > 0 && forgone > 0)) return Infinity;
    // The ratio is that of the step's middle, and the same price is a different Y at its end.
    const growth = Math.log((to.stock / to.cash) * (from.cash / from.stock));
    return this.levelOfLog(to.time, Math.log(earned / forgone) - (this.isPut ? growth : -growth) / 2);
  }

  priceAt({ time, cash, stock, paid }: Moment, level: number): number {
    return (stock / cash) * (this.risky * Math.exp(this.logX(time, level)) + this.escrow(paid));
  }

  /** The level of another spot today, and the X by which a call's value there is to be multiplied. */
  today(spot: number): { level: number; numeraire: number } {
    const x = 1 + (spot - this.model.carry.spot) / this.risky;
    return { level: this.levelOfX(0, Math.log(x)), numeraire: this.isPut ? 1 : x };
  }

  /** What exercise pays from just after `from` until just before `to`. */
  legs(from: Moment, to: Moment): PayoffLeg[] {
    const [first, last] = [intervalOf(this.knots, from.years), intervalOf(this.knots, to.years)];
    const times = [from.time, ...this.times.slice(first + 1, last + 1), to.time];
    const schedule = (integrals: readonly number[], start: number, end: number) => ({
      times,
      integrals: [-Math.log(start), ...integrals.slice(first + 1, last + 1), -Math.log(end)],
    });
    const rates = schedule(this.rates, from.cash, to.cash);
    const yields = schedule(this.yields, from.stock, to.stock);
    const [sign, ofStrike, ofStock] = this.isPut ? [1, 0, this.deviation] : [-1, this.deviation, 0];
    return [
      { sign, logSize: Math.log(this.model.contract.strike), growth: ofStrike, rates },
      { sign: -sign, logSize: Math.log(this.escrow(from.paid)), growth: ofStrike, rates: yields },
      { sign: -sign, logSize: Math.log(this.risky), growth: ofStock, rates: yields },
    ].filter(({ logSize }) => logSize > -Infinity);
  }

  /** In the drop model, the level at which the dividend takes the whole price. */
  ruinLevel({ time, falling }: Moment): number {
    return this.levelOfX(time, Math.log(falling / this.risky));
  }

  /** In the drop model, the share of the price that the fall leaves. It is 0 or less past `ruinLevel`. */
  shareLeft({ time, falling }: Moment, level: number): number {
    return 1 - (falling / this.risky) * Math.exp(-this.logX(time, level));
  }

  levelAfterFall(moment: Moment, level: number): number {
    const { time, falling } = moment;
    const left = this.shareLeft(moment, level);
    if (left <= LEAST_REMAINDER)
      return this.levelOfX(time, Math.log((LEAST_REMAINDER * falling) / this.risky));
    return level + (this.isPut ? 1 : -1) * (Math.log(left) / this.deviation);
  }

  levelBeforeFall({ time, falling }: Moment, level: number): number {
    return this.levelOfX(time, Math.log(Math.exp(this.logX(time, level)) + falling / this.risky));
  }

  private escrow(paid: number): number {
    return this.isDrop ? 0 : this.paid[this.paid.length - 1] - paid;
  }

  private logX(time: number, level: number): number {
    return this.isPut ? this.logAt(time, level) : -this.logAt(time, level);
  }

  private levelOfX(time: number, logX: number): number {
    return this.levelOfLog(time, this.isPut ? logX : -logX);
  }

  private levelOfLog(time: number, log: number): number {
    return log / this.deviation + (this.deviation * time) / 2;
  }
}

function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const piece = intervalOf(xs, x);
  if (x >= xs[piece + 1]) return ys[piece + 1];
  return ys[piece] + ((x - xs[piece]) / (xs[piece + 1] - xs[piece])) * (ys[piece + 1] - ys[piece]);
}
