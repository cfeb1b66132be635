/** The options that an order may trade or already holds, and what it costs to go from one portfolio to another. */
import { Delivery, isAmericanPrice, type Reserve, type TrustedExpiry, type TrustedQuote } from "../../band";
import { LevelUnits } from "../../chain/levels";
import type { OrderLimits } from "../../chain/order-limits";
import type { Contract, ExerciseStyle } from "../../contracts/contract";
import type { Carry } from "../../market/carry";

export interface OptionInstrument extends Contract {
  readonly level: number;
  /** Today's price of one unit of level at its expiry. */
  readonly unit: number;
  readonly style: ExerciseStyle;
  readonly symbol?: string;
  /** As it would be traded. 0 and Infinity where it cannot be. */
  readonly bid: number;
  readonly ask: number;
  /** Set aside for each one that is short, if it is American. */
  readonly reserve?: Reserve;
}

/** Quantities for each option written. None is 0. */
export type Portfolio = ReadonlyMap<OptionInstrument, number>;

/** Less than this of an option is rounding. */
const DUST = 1e-9;

/** An instrument that is named twice gets its last quantity. */
export function portfolioOf(quantities: Iterable<readonly [OptionInstrument, number]>): Portfolio {
  const kept = [...new Map(quantities)].filter(([, quantity]) => Math.abs(quantity) > DUST);
  return new Map(kept.sort(([a], [b]) => byTerms(a, b)));
}

/** The portfolio with other quantities of these instruments. */
export function withQuantities(
  held: Portfolio,
  instruments: readonly OptionInstrument[],
  quantities: number[],
) {
  return portfolioOf([...held, ...instruments.map((each, i) => [each, quantities[i]] as const)]);
}

const byTerms = (a: Contract, b: Contract) =>
  a.years - b.years || a.strike - b.strike || a.type.localeCompare(b.type);

/** The changes from one portfolio to another. */
export function tradesBetween(from: Portfolio, to: Portfolio): Portfolio {
  const all = new Set([...from.keys(), ...to.keys()]);
  return portfolioOf([...all].map((each) => [each, (to.get(each) ?? 0) - (from.get(each) ?? 0)]));
}

/** Negative for a sale, and Infinity for a side that is not quoted. `fee` is the commission for one option. */
export function tradeCost({ bid, ask }: OptionInstrument, quantity: number, fee: number): number {
  if (Math.abs(quantity) <= DUST) return 0;
  if (quantity > 0) return quantity * (ask + fee);
  return bid > 0 ? quantity * (bid - fee) : Infinity;
}

export const reserveCost = ({ reserve }: OptionInstrument) => (reserve ? reserve.cash + reserve.stock : 0);

/** An order in whole contracts is sent as it stands, so it uses no quote that had to be repaired. */
export function mayTrade({ loosened, source }: TrustedQuote, { contracts, minopen }: OrderLimits): boolean {
  return !(loosened && contracts !== undefined) && (source.openInterest ?? 0) >= minopen;
}

/** Makes the instruments of one expiry. They cannot be traded until they are given prices. */
export function instrumentMaker(carry: Carry, years: number) {
  const units = new LevelUnits(carry, years);
  const delivery = new Delivery(carry, years);
  return ({ type, strike }: Contract, style: ExerciseStyle): OptionInstrument => ({
    type,
    strike,
    years,
    level: units.level(strike),
    unit: units.unit,
    style,
    symbol: undefined,
    bid: 0,
    ask: Infinity,
    reserve: style === "american" ? delivery.reserve({ type, strike }) : undefined,
  });
}

export function instrumentsOf(expiry: TrustedExpiry, carry: Carry, limits: OrderLimits): OptionInstrument[] {
  const make = instrumentMaker(carry, expiry.years);
  return expiry.quotes.map((quote) => {
    const { source, sale, loosened, ask } = quote;
    // A bid that is less than the reserve still closes a holding.
    const bid = sale?.price ?? (isAmericanPrice(quote) && !loosened ? source.bid : quote.bid);
    const prices = mayTrade(quote, limits) && { bid, ask };
    return { ...make(quote, quote.style), symbol: source.symbol, ...prices };
  });
}
