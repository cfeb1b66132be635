/** A portfolio as the trades that reach it, certified afresh. */
import type { Leg } from "../../contracts/contract";
import type { Superhedge } from "../hedge";
import { tradesBetween, type Portfolio } from "./instruments";
import type { Inventory } from "./inventory";
import type { WrittenOption } from "./written-option";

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

/** Spare cash brings its value up to `least`. */
export function orderFor(
  written: WrittenOption,
  inventory: Inventory,
  portfolio: Portfolio,
  fee: number,
  least: number,
): Order {
  const { spot } = written.carry;
  const options = [...tradesBetween(inventory.portfolio, portfolio)].map(([instrument, quantity]): Leg => {
    const { type, years, strike, symbol, style, bid, ask } = instrument;
    return { instrument: type, years, strike, quantity, price: quantity > 0 ? ask : bid, symbol, style };
  });
  const hedge = written.hedgeWith(portfolio);
  const [stock, deposit] = hedge.legs.slice(-2);
  const rounded = (amount: number, unit: number) => (Math.abs(amount) < ROUNDING * unit ? 0 : amount);
  const shares = rounded(stock.quantity - inventory.shares, 1);
  const spent = options.reduce(
    (sum, { quantity, price }) => sum + quantity * price + Math.abs(quantity) * fee,
    shares * spot,
  );
  const needed = rounded(deposit.quantity - inventory.cash, spot);
  const value = Math.max(spent + needed, least);
  const cash = value > spent + needed ? rounded(value - spent, spot) : needed;
  return {
    value,
    legs: [...options, { ...stock, quantity: shares }, { ...deposit, quantity: cash }],
    optionLegs: portfolio.size,
    hedge,
  };
}
