/** Matches what is already owned with what is quoted. */
import { onQuotedExpiry } from "../../band";
import type { QuotedMarket } from "../../chain/quoted-market";
import { intrinsicValue } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import { instrumentMaker, withQuantities, type Instrument, type Portfolio } from "./instruments";
import type { HeldOption, Holding } from "./limits";

export interface Inventory {
  readonly portfolio: Portfolio;
  readonly shares: number;
  readonly cash: number;
}

/** An order's dates are rounded to the second, and this is a little over half of one. */
const SAME_DATE = 1.7e-8;

export const asQuoted = (market: QuotedMarket, option: HeldOption) =>
  onQuotedExpiry(market, option, SAME_DATE);

export const NOTHING_HELD: Inventory = { portfolio: new Map(), shares: 0, cash: 0 };

/** An option that is not among the `quoted` cannot be traded, but still counts for its payoff. */
export function inventoryOf(market: QuotedMarket, quoted: readonly Instrument[], held: Holding): Inventory {
  const { carry } = market;
  const known = [...quoted];
  const quantities = new Map<Instrument, number>();
  let { cash } = held;
  for (const given of held.options) {
    const option = asQuoted(market, given);
    const { type, strike, years, style, quantity } = option;
    if (years === 0) {
      cash += quantity * intrinsicValue(type, carry.spot, strike);
      continue;
    }
    const last = market.expiries[market.expiries.length - 1].years;
    // The market knows neither the forward nor the dividends there.
    if (years > last) throw refusal("held-past-last-expiry", "held", { type, strike, years, last });
    let instrument = known.find(
      (each) =>
        each.years === years &&
        each.strike === strike &&
        each.type === type &&
        each.style === (style ?? each.style),
    );
    if (!instrument) {
      instrument = instrumentMaker(carry, years)(option, style ?? market.style);
      known.push(instrument);
    }
    quantities.set(instrument, (quantities.get(instrument) ?? 0) + quantity);
  }
  return { portfolio: withQuantities(new Map(), quantities), shares: held.shares, cash };
}
