/** What the right to exercise early adds to a quoted American option: at most, and by estimate. */
import { direction, intrinsicValue, type Contract, type OptionType } from "../contracts/contract";
import { blackVolatility } from "../market/black-volatility";
import type { Carry } from "../market/carry";
import { largest, least } from "../numerics/collections";
import type { RawQuote } from "./quotes";

const TREE_STEPS = 48;
const JUST_BEFORE = 1 - Number.EPSILON;

/**
 * The most that it adds on any model: what can be gained by moving the strike and the stock to the best earlier
 * time. With rates and yields that are not negative, that is K(1 − e^(−rT)) for a put, and the dividends'
 * present value for a call.
 */
export function largestPremium(carry: Carry, years: number): (type: OptionType, strike: number) => number {
  const exDates = carry.dividends.flatMap((dividend) => [dividend.years * JUST_BEFORE, dividend.years]);
  const times = [0, ...carry.rates.knots, ...carry.yields.knots, ...exDates].filter((time) => time < years);
  const gain = (value: (time: number) => number) => {
    const atExpiry = value(years);
    const changes = [0, ...times.map((time) => value(time) - atExpiry)];
    return { received: largest(changes), paid: Math.abs(least(changes)) };
  };
  const cash = gain((time) => carry.discount(time));
  const stock = gain((time) => (carry.paysNothing ? 0 : carry.discount(time) * carry.forward(time)));
  return (type, strike) =>
    type === "put" ? strike * cash.received + stock.paid : strike * cash.paid + stock.received;
}

/** An ex-date within this share of an option's life is as good as today. */
const IMMINENT = 0.1;

/**
 * Tells which of one expiry's quotes are bid above what exercise gives, now or on an imminent ex-date. The others say
 * nothing of a volatility or a forward.
 */
export function heldTest(carry: Carry, years: number): (quote: RawQuote) => boolean {
  const exDates = carry.dividends.map((dividend) => dividend.years).filter((time) => time < IMMINENT * years);
  const dates = [0, ...exDates].map((time) => [carry.discount(time), carry.forward(time)]);
  return ({ type, strike, bid }) =>
    dates.every(([discount, forward]) => {
      const payoff = discount * intrinsicValue(type, forward, strike);
      return payoff === 0 || bid > payoff;
    });
}

/** The premiums of one expiry's American options, on some model. */
export interface PremiumEstimate {
  /** The share of a premium that may be error. */
  readonly doubt: number;
  /** The premium inside an American `price`. */
  premiumWithin(option: Contract, price: number): number;
}

/** Those that a pricing method gave, for the quotes that it was asked about. */
export interface KnownPremiums extends PremiumEstimate {
  covers(quote: RawQuote): boolean;
}

/** By the years to the expiry. */
export type Premiums = ReadonlyMap<number, KnownPremiums>;

/** Estimates the premiums of one expiry on a small binomial tree, with no skew. */
export class PremiumTree implements PremiumEstimate {
  readonly doubt = 0.15;
  private readonly forward: number;
  private readonly discount: number;
  /** At each step, today's values of the risky part of the stock, of its escrow, and of one unit of cash. */
  private readonly steps: { risky: number; escrow: number; cash: number }[];

  constructor(
    carry: Carry,
    private readonly years: number,
  ) {
    this.forward = carry.forward(years);
    this.discount = carry.discount(years);
    this.steps = Array.from({ length: TREE_STEPS + 1 }, (_, step) => {
      const time = (years * step) / TREE_STEPS;
      const cash = carry.discount(time);
      return { risky: cash * carry.scale(time), escrow: cash * carry.escrow(time), cash };
    });
  }

  /** The premium of an option with the volatility that `priced` has as a European option at `price`. */
  premium(type: OptionType, priced: Contract, price: number): number {
    const { strike } = priced;
    const volatility =
      blackVolatility(priced.type, price / this.discount, this.forward, strike, this.years) ?? 0;
    const up = Math.exp(volatility * Math.sqrt(this.years / TREE_STEPS));
    const upChance = 1 / (1 + up);
    const sign = direction(type);
    const european = new Float64Array(TREE_STEPS + 2);
    const american = new Float64Array(TREE_STEPS + 2);
    for (let step = TREE_STEPS, lowest = up ** -TREE_STEPS; step >= 0; step--, lowest *= up) {
      const { risky, escrow, cash } = this.steps[step];
      for (let node = 0, level = lowest; node <= step; node++, level *= up * up) {
        const payoff = sign * (risky * level + escrow - cash * strike);
        const held = american[node] + upChance * (american[node + 1] - american[node]);
        american[node] = payoff > held ? payoff : held;
        european[node] =
          step === TREE_STEPS
            ? american[node]
            : european[node] + upChance * (european[node + 1] - european[node]);
      }
    }
    return american[0] - european[0];
  }

  /** It is rough where the option is close to being exercised. */
  premiumWithin(option: Contract, price: number): number {
    const first = this.premium(option.type, option, price);
    return first > 1e-3 * price ? this.premium(option.type, option, price - first) : first;
  }
}
