/**
 * What covers the early assignment of an American option that was sold as if it were European.
 *
 * Whoever is assigned keeps the delivered share, or stays short the one taken, until the option's expiry. That leaves
 * the European's payoff or better, but for what the strike, the dividends and the yield earn in between.
 */
import type { Contract } from "../contracts/contract";
import type { Carry } from "../market/carry";

/** Discounted, it is worth cash + stock·x at the option's expiry, so it costs cash + stock today. */
export interface Reserve {
  readonly cash: number;
  readonly stock: number;
}

/** The range of a discounted amount over the times up to an expiry, and its value at that expiry. */
interface Swing {
  readonly least: number;
  readonly most: number;
  readonly last: number;
}

/** Times an ex-date: the last moment with the dividend. */
export const JUST_BEFORE = 1 - 1e-14;

/** Today's values of what changes hands on exercise, at any time up to `years`. */
export class Delivery {
  private readonly cash: Swing;
  private readonly escrow: Swing;
  private readonly risky: Swing;

  constructor(carry: Carry, years: number) {
    const exDates = carry.dividends.flatMap((dividend) => [dividend.years * JUST_BEFORE, dividend.years]);
    // Between these times each amount is monotone.
    const times = [0, ...carry.rates.knots, ...carry.yields.knots, ...exDates].filter((time) => time < years);
    const swing = (amount: (time: number) => number): Swing => {
      const values = [...times, years].map(amount);
      return { least: Math.min(...values), most: Math.max(...values), last: values[times.length] };
    };
    this.cash = swing((time) => carry.discount(time));
    this.escrow = swing((time) => carry.discount(time) * carry.escrow(time));
    this.risky = swing((time) => (carry.spot - carry.escrow(0)) * Math.exp(-carry.yields.integral(time)));
  }

  /** What it costs today to have one unit of cash ready throughout. It is 1 unless a rate is negative. */
  get cashPrice(): number {
    return this.cash.most;
  }

  /** The same for one share. It is the spot unless a yield is negative. */
  get sharePrice(): number {
    return this.escrow.most + this.risky.most;
  }

  reserve({ type, strike }: Pick<Contract, "type" | "strike">): Reserve {
    const above = ({ most, last }: Swing) => most - last;
    const below = ({ least, last }: Swing) => last - least;
    const [onStrike, onShare] = type === "put" ? [above, below] : [below, above];
    return { cash: strike * onStrike(this.cash) + onShare(this.escrow), stock: onShare(this.risky) };
  }
}
