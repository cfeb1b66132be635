/** A static portfolio of options, and the cash and stock trading that make it cover the claim. */
import { intrinsicValue, type Contract, type Leg } from "../contracts/contract";
import { certify, type Certificate, type Obligation } from "./certificate";
import { priceAt, unitAt, type HedgeDates, type HedgeOption } from "./positions";

/** An American option of the written one's type, and no earlier expiry, that is bought to be exercised when it is. */
export interface MatchedOption extends Contract {
  readonly quantity: number;
  readonly price: number;
  readonly symbol?: string;
}

export interface StrategyRow {
  readonly years: number;
  readonly spot: number;
  readonly before: number;
  readonly after: number;
  readonly contracts?: number;
}

/** Less stock or cash than this share of the spot is only rounding. */
const ROUNDING = 1e-13;

export class Superhedge {
  /** The certified cost: a ceiling on the claims, whatever the positions are. */
  readonly value: number;
  readonly timeline: HedgeDates;
  readonly certificate: Certificate;
  /** The money needed today beside the options. */
  private readonly capital: number;

  constructor(
    private readonly obligation: Obligation,
    readonly positions: readonly HedgeOption[],
    readonly matched: readonly MatchedOption[] = [],
    private readonly spareCash = 0,
  ) {
    this.timeline = obligation.timeline;
    this.certificate = certify(obligation, positions);
    this.capital = this.certificate.capital + spareCash;
    this.value = [...positions, ...matched].reduce(
      (cost, { quantity, price }) => cost + quantity * price,
      this.capital,
    );
  }

  /** The hedge with other quantities of the same signs, such as whole contracts, certified afresh. */
  withQuantities(change: (quantity: number) => number): Superhedge {
    const changed = this.positions.map((position) => ({ ...position, quantity: change(position.quantity) }));
    return this.withPositions(changed.filter(({ quantity }, i) => quantity * this.positions[i].quantity > 0));
  }

  withPositions(positions: readonly HedgeOption[]): Superhedge {
    return new Superhedge(this.obligation, positions, this.matched, this.spareCash);
  }

  /** The same with spare cash, where rounding leaves it under `least`. */
  costingAtLeast(least: number): Superhedge {
    if (this.value >= least) return this;
    // Sums round, so the difference alone may fall short.
    const spare = least - this.value + 2 * Number.EPSILON * (Math.abs(this.capital) + least);
    return new Superhedge(this.obligation, this.positions, this.matched, this.spareCash + spare);
  }

  /** What to buy today. The costs add up to the value. */
  get legs(): Leg[] {
    const { carry, years } = this.timeline;
    const options = [
      ...this.positions.map((position) => ({ ...position, years: years[position.date] })),
      ...this.matched.map((option) => ({ ...option, style: "american" as const })),
    ]
      .sort((a, b) => a.years - b.years || a.strike - b.strike)
      .map(({ type, years, strike, quantity, price, symbol, style = "european" }) => {
        return { instrument: type, years, strike, quantity, price, symbol, style };
      });
    const rounded = (amount: number, unit: number) => (Math.abs(amount) < ROUNDING * unit ? 0 : amount);
    const shares = rounded(this.certificate.stock / unitAt(this.timeline, 0), 1);
    return [
      ...options,
      { instrument: "stock", quantity: shares, price: carry.spot },
      { instrument: "cash", quantity: rounded(this.capital - shares * carry.spot, carry.spot), price: 1 },
    ];
  }

  /** The shares to hold for the first claim, from each date to the next. A row holds from its spot up to the next row's. */
  get strategy(): StrategyRow[] {
    const { timeline } = this;
    const { carry, years } = timeline;
    return this.certificate.claims[0].trades().flatMap((trades, date) => {
      const unit = unitAt(timeline, date);
      return trades.map(({ level, before, after, contracts }) => ({
        years: years[date],
        spot: priceAt(timeline, date, level),
        before: before / unit,
        after: after / unit,
        contracts: contracts === undefined ? undefined : contracts / carry.discount(years[date + 1]),
      }));
    });
  }

  /** What the hedge is sure to raise, in the money of that day, if the first claim is exercised at `years`. */
  coverAt(years: number, spots: readonly number[]): number[] {
    const { carry } = this.timeline;
    const next = this.timeline.years.findIndex((date) => date >= years);
    const date = next < 0 ? this.timeline.years.length - 1 : next;
    return spots.map((spot) =>
      this.matched.reduce(
        (sum, { type, strike, quantity }) => sum + quantity * intrinsicValue(type, spot, strike),
        this.certificate.claims[0].cover(date, Math.max(carry.levelOf(spot, years), 0)) /
          carry.discount(years),
      ),
    );
  }
}
