/**
 * Every European call under `drop` from one spot and time, by quadrature from each ex-date to the next.
 *
 * Prices are over the forward's growth, so that the price is a martingale between ex-dates. A fall by d turns the call
 * at k into the call at k + d, and a lognormal move averages the calls over a lognormal strike, just as it averages
 * values over a lognormal spot.
 */
import { blackPrice } from "../black";
import type { CashDividend } from "../carry";
import { FallAverage } from "./fall-average";

export class DropCalls {
  /** Of the calls that expire on each ex-date, just after the fall. */
  private readonly averages: FallAverage[] = [];

  /** The times of `dividends` are from the spot's. */
  constructor(
    private readonly spot: number,
    private readonly volatility: number,
    private readonly dividends: readonly CashDividend[],
  ) {}

  isFor(spot: number, volatility: number, dividends: readonly CashDividend[]): boolean {
    const own = this.dividends;
    return (
      spot === this.spot &&
      volatility === this.volatility &&
      dividends.length === own.length &&
      dividends.every(
        ({ years, amount }, index) => years === own[index].years && amount === own[index].amount,
      )
    );
  }

  /** The strike is 0 or more, once any dividend at the expiry is added to it. */
  price(strike: number, years: number): number {
    return this.after(this.dividends.filter((paid) => paid.years <= years).length, strike, years);
  }

  /** With only the first `count` dividends. */
  private after(count: number, strike: number, years: number): number {
    const { spot, volatility, dividends } = this;
    if (count === 0) return blackPrice("call", spot, strike, volatility * Math.sqrt(years));
    const last = dividends[count - 1];
    if (years === last.years || strike === 0) return this.after(count - 1, strike + last.amount, last.years);
    const at = (level: number) => ({ value: this.after(count, level, last.years), delta: 0 });
    const integrand = { at, least: spot, most: spot, deviation: volatility * Math.sqrt(last.years) };
    const average = (this.averages[count - 1] ??= new FallAverage(integrand, 0));
    return average.from(strike, volatility * Math.sqrt(years - last.years)).value;
  }
}
