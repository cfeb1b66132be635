/** The option to cover, and the hedge that a given portfolio makes of it. */
import { direction, type Contract } from "../../contracts/contract";
import type { Carry } from "../../market/carry";
import { union } from "../../numerics/envelope";
import { memoize } from "../../numerics/memoize";
import { exercisePayoffs, type ExerciseTimes, type Payoff } from "../exercise";
import { Superhedge, type MatchedOption } from "../hedge";
import { portfolioOf, type OptionInstrument, type Portfolio } from "./instruments";

export class CoveredOption {
  readonly payoffNow: number;
  /** The best payoff of exercise between two times. The search asks for the same few again and again. */
  readonly window = memoize((start: number) =>
    memoize((end: number): Payoff => {
      const [, { at, finalSlope }] = exercisePayoffs(this.carry, this.contract, [start, end], this.times);
      return { at: memoize(at), finalSlope };
    }),
  );

  /** `horizon` is the first quoted expiry at or after the option's. */
  constructor(
    readonly carry: Carry,
    readonly contract: Contract,
    private readonly times: ExerciseTimes,
    private readonly horizon: number,
  ) {
    this.payoffNow = exercisePayoffs(carry, contract, [0], times)[0].at(1);
  }

  /** The stock need only be traded when an option expires. */
  datesFor(instruments: readonly OptionInstrument[]): number[] {
    return union([this.horizon, ...instruments.map(({ years }) => years)]);
  }

  /** Whether it can be exercised whenever the written one is. */
  mayMatch({ type, style, years }: OptionInstrument): boolean {
    return style === "american" && type === this.contract.type && years >= this.contract.years;
  }

  /** The long options that can be exercised with the written one: those that pay most first, and one option in all. */
  matchedIn(portfolio: Portfolio): Portfolio {
    const sign = direction(this.contract.type);
    let left = 1;
    const matched = [...portfolio]
      .filter(([instrument, quantity]) => quantity > 0 && this.mayMatch(instrument))
      .sort(([a], [b]) => sign * (a.strike - b.strike))
      .map(([instrument, quantity]) => {
        const used = Math.min(quantity, left);
        left -= used;
        return [instrument, used] as const;
      });
    return portfolioOf(matched);
  }

  /** The better of holding every option to its expiry, and matching those that can be. The options count as paid for. */
  hedgeWith(portfolio: Portfolio): Superhedge {
    const matched = [...this.matchedIn(portfolio)];
    const toExpiry = this.certified(portfolio, []);
    if (matched.length === 0) return toExpiry;
    const left = matched.map(([each, used]) => [each, (portfolio.get(each) ?? 0) - used] as const);
    const options = matched.map(([each, quantity]) => ({ ...each, quantity, price: 0 }));
    const together = this.certified(portfolioOf([...portfolio, ...left]), options);
    return together.value <= toExpiry.value ? together : toExpiry;
  }

  private certified(portfolio: Portfolio, matched: readonly MatchedOption[]): Superhedge {
    const timeline = { carry: this.carry, years: [0, ...this.datesFor([...portfolio.keys()])] };
    const payoffs = exercisePayoffs(this.carry, this.contract, timeline.years, this.times, matched);
    const positions = [...portfolio].map(([instrument, quantity]) => ({
      ...instrument,
      date: timeline.years.indexOf(instrument.years),
      quantity,
      price: 0,
    }));
    return new Superhedge({ timeline, claims: [{ payoffs }] }, positions, matched);
  }
}
