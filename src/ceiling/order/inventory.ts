/** What is already owned, matched with what is quoted, and the trades that take it to a hedge. */
import { onQuotedExpiry } from "../../band";
import type { QuotedMarket } from "../../chain/quoted-market";
import { intrinsicValue, type Contract, type ExerciseStyle, type Leg } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import type { Superhedge } from "../hedge";
import {
  instrumentMaker,
  portfolioOf,
  tradesBetween,
  type OptionInstrument,
  type Portfolio,
} from "./instruments";

export interface HeldOption extends Contract {
  /** Negative when sold. */
  readonly quantity: number;
  /** Absent: as it is quoted, or else as the chain is. */
  readonly style?: ExerciseStyle;
}

/** What is already owned, for each option written. */
export interface Holding {
  readonly options: readonly HeldOption[];
  readonly shares: number;
  readonly cash: number;
}

type Inventory = Omit<Holding, "options"> & { readonly portfolio: Portfolio };

/** An order's dates are rounded to the second, and this is a little over half of one. */
const SAME_DATE = 1.7e-8;

export const asQuoted = (market: QuotedMarket, option: HeldOption) =>
  onQuotedExpiry(market, option, SAME_DATE);

export const NOTHING_HELD: Inventory = { portfolio: new Map(), shares: 0, cash: 0 };

/** An option that is not among the `quoted` cannot be traded, but still counts for its payoff. */
export function inventoryOf(
  market: QuotedMarket,
  quoted: readonly OptionInstrument[],
  held: Holding,
): Inventory {
  const { carry } = market;
  const known = [...quoted];
  const quantities = new Map<OptionInstrument, number>();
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
    const isSame = (each: OptionInstrument) =>
      each.years === years && each.strike === strike && each.type === type;
    let instrument = known.find((each) => isSame(each) && each.style === (style ?? each.style));
    if (!instrument) {
      instrument = instrumentMaker(carry, years)(option, style ?? market.style);
      known.push(instrument);
    }
    quantities.set(instrument, (quantities.get(instrument) ?? 0) + quantity);
  }
  return { portfolio: portfolioOf(quantities), shares: held.shares, cash };
}

/** Less stock, or less cash as a share of the spot, is only rounding. */
const ROUNDING = 1e-11;

/** All is for one option written. */
export interface Order {
  /** The cash that is needed beyond what is held. */
  readonly value: number;
  /** The trades to make today, at the prices quoted. Their costs and the commission add up to the value. */
  readonly legs: readonly Leg[];
  /** How many options the hedge then holds. */
  readonly optionLegs: number;
  /** The whole hedge after the trades. Its options count as paid for. */
  readonly hedge: Superhedge;
}

/** The trades that reach `portfolio`, which `hedge` certifies. Spare cash brings their value up to `least`. */
export function orderFor(
  from: Inventory,
  portfolio: Portfolio,
  hedge: Superhedge,
  fee: number,
  least: number,
): Order {
  const { spot } = hedge.timeline.carry;
  const options = [...tradesBetween(from.portfolio, portfolio)].map(([instrument, quantity]): Leg => {
    const { type, years, strike, symbol, style, bid, ask } = instrument;
    return { instrument: type, years, strike, quantity, price: quantity > 0 ? ask : bid, symbol, style };
  });
  const [stock, deposit] = hedge.legs.slice(-2);
  const rounded = (amount: number, unit: number) => (Math.abs(amount) < ROUNDING * unit ? 0 : amount);
  const shares = rounded(stock.quantity - from.shares, 1);
  const spent = options.reduce(
    (sum, { quantity, price }) => sum + quantity * price + Math.abs(quantity) * fee,
    shares * spot,
  );
  const needed = rounded(deposit.quantity - from.cash, spot);
  const value = Math.max(spent + needed, least);
  const cash = value > spent + needed ? rounded(value - spent, spot) : needed;
  const legs = [...options, { ...stock, quantity: shares }, { ...deposit, quantity: cash }];
  return { value, legs, optionLegs: portfolio.size, hedge };
}
