/** The cheapest one or two American options that complete a cover, under an order's limits. See band/american-chain.ts. */
import { Delivery } from "../../band";
import { direction } from "../../contracts/contract";
import { groupBy } from "../../numerics/collections";
import { withQuantities, type Instrument, type Portfolio } from "./instruments";
import type { WrittenOption } from "./written-option";

type Purchases = readonly (readonly [Instrument, number])[];

/** A count that is this near a whole number is one. */
const ROUNDING = 1e-9;

export class MatchedCover {
  /** The cheapest at each strike, the nearest to the written option first, so that it wins a tie. */
  private readonly offered: readonly Instrument[];
  private readonly delivery: Delivery;

  constructor(
    private readonly written: WrittenOption,
    instruments: readonly Instrument[],
    private readonly fee: number,
    private readonly contracts?: number,
  ) {
    const { strike, years } = written.contract;
    const eligible = instruments.filter((each) => written.mayMatch(each) && each.ask < Infinity);
    this.offered = [...groupBy(eligible, (each) => each.strike).values()]
      .map((byExpiry) => byExpiry.reduce((a, b) => (b.ask < a.ask ? b : a)))
      .sort((a, b) => Math.abs(a.strike - strike) - Math.abs(b.strike - strike));
    this.delivery = new Delivery(written.carry, years);
  }

  /** `held` with the best one option added, and with the best two. */
  completing(held: Portfolio): Portfolio[] {
    const matched = [...this.written.matchedIn(held)];
    const left = matched.reduce((sum, [, quantity]) => sum - quantity, 1);
    const strikes = matched.reduce(
      (sum, [{ strike }, quantity]) => sum - quantity * strike,
      this.written.contract.strike,
    );
    const [all] = this.wholes(left);
    if (!(all > ROUNDING && strikes > 0) || this.offered.length === 0) return [];

    const { type } = this.written.contract;
    const { cashPrice, sharePrice } = this.delivery;
    const costOf = (purchases: Purchases) => {
      let [cost, shares, money] = [0, left, -strikes];
      for (const [{ ask, strike }, quantity] of purchases) {
        cost += quantity * (ask + this.fee);
        shares -= quantity;
        money += quantity * strike;
      }
      return (
        cost +
        sharePrice * Math.max(direction(type) * shares, 0) +
        cashPrice * Math.max(direction(type) * money, 0)
      );
    };
    let best = { purchases: [] as Purchases, cost: Infinity };
    const consider = (purchases: Purchases) => {
      const cost = costOf(purchases);
      if (cost < best.cost - ROUNDING * sharePrice) best = { purchases, cost };
    };
    const found = () =>
      withQuantities(
        held,
        best.purchases.map(([each, quantity]) => [each, (held.get(each) ?? 0) + quantity]),
      );

    for (const option of this.offered)
      for (const quantity of [all, ...this.wholes(strikes / option.strike)])
        if (quantity <= all) consider([[option, quantity]]);
    const single = found();
    const higher = this.offered.filter(({ strike }) => all * strike > strikes);
    for (const low of this.offered.filter(({ strike }) => all * strike < strikes))
      for (const high of higher)
        for (const quantity of this.wholes((strikes - all * low.strike) / (high.strike - low.strike)))
          consider([
            [low, all - quantity],
            [high, quantity],
          ]);
    return [single, found()];
  }

  /** The quantities that can be traded on either side of this one. */
  private wholes(quantity: number): number[] {
    const { contracts } = this;
    if (contracts === undefined) return [quantity];
    return [
      Math.floor(quantity * contracts + ROUNDING) / contracts,
      Math.ceil(quantity * contracts - ROUNDING) / contracts,
    ];
  }
}
