/** The cheapest one or two American options that complete a cover, under an order's limits. See band/american-chain.ts. */
import { Delivery } from "../../band";
import { direction } from "../../contracts/contract";
import { groupBy } from "../../numerics/collections";
import { portfolioOf, type OptionInstrument, type Portfolio } from "./instruments";
import type { CoveredOption } from "./covered-option";

type Purchase = readonly [OptionInstrument, number];

/** A count that is this near a whole number is one. */
const ROUNDING = 1e-9;

/** Gives a holding with the best one option added, and with the best two. */
export function matchedCover(
  written: CoveredOption,
  instruments: OptionInstrument[],
  fee: number,
  contracts?: number,
) {
  const { type, strike, years } = written.contract;
  const { cashPrice, sharePrice } = new Delivery(written.carry, years);
  const eligible = instruments.filter((each) => written.mayMatch(each) && each.ask < Infinity);
  // The cheapest at each strike, the nearest to the written option first, so that it wins a tie.
  const offered = [...groupBy(eligible, (each) => each.strike).values()]
    .map((byExpiry) => byExpiry.reduce((a, b) => (b.ask < a.ask ? b : a)))
    .sort((a, b) => Math.abs(a.strike - strike) - Math.abs(b.strike - strike));

  /** The quantities that can be traded on either side of this one. */
  function wholes(quantity: number): number[] {
    if (contracts === undefined) return [quantity];
    const count = quantity * contracts;
    return [Math.floor(count + ROUNDING) / contracts, Math.ceil(count - ROUNDING) / contracts];
  }

  return (held: Portfolio): Portfolio[] => {
    const matched = [...written.matchedIn(held)];
    const left = matched.reduce((sum, [, quantity]) => sum - quantity, 1);
    const strikes = matched.reduce((sum, [each, quantity]) => sum - quantity * each.strike, strike);
    const [all] = wholes(left);
    if (!(all > ROUNDING && strikes > 0) || offered.length === 0) return [];

    const costOf = (purchases: Purchase[]) => {
      let [cost, shares, money] = [0, left, -strikes];
      for (const [{ ask, strike }, quantity] of purchases) {
        cost += quantity * (ask + fee);
        shares -= quantity;
        money += quantity * strike;
      }
      const owed = (amount: number) => Math.max(direction(type) * amount, 0);
      return cost + sharePrice * owed(shares) + cashPrice * owed(money);
    };
    let best = { purchases: [] as Purchase[], cost: Infinity };
    const consider = (...purchases: Purchase[]) => {
      const cost = costOf(purchases);
      if (cost < best.cost - ROUNDING * sharePrice) best = { purchases, cost };
    };
    const added = ([each, quantity]: Purchase): Purchase => [each, (held.get(each) ?? 0) + quantity];
    const found = () => portfolioOf([...held, ...best.purchases.map(added)]);

    for (const option of offered)
      for (const quantity of [all, ...wholes(strikes / option.strike)])
        if (quantity <= all) consider([option, quantity]);
    const single = found();
    const higher = offered.filter(({ strike }) => all * strike > strikes);
    for (const low of offered.filter(({ strike }) => all * strike < strikes))
      for (const high of higher)
        for (const quantity of wholes((strikes - all * low.strike) / (high.strike - low.strike)))
          consider([low, all - quantity], [high, quantity]);
    return [single, found()];
  };
}
