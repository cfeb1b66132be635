/**
 * Quotes in the units of the martingale x of `Carry`. A strike becomes the level k = levelOf(strike), and a
 * price becomes E[(x − k)⁺]: it is divided by discount·scale, and a put gains 1 − k by parity.
 */
import type { Contract } from "../contracts/contract";
import type { Carry } from "../market/carry";
import type { Quote, QuotedExpiry } from "./quotes";

/** What the call struck at `level` can be sold and bought for, through the call or the put. */
interface CallQuote {
  readonly level: number;
  /** 0 when neither quote has a bid. */
  bid: number;
  /** Infinity when neither has an ask. */
  ask: number;
  /** Absent when that side is not quoted. */
  bidQuote?: Quote;
  askQuote?: Quote;
}

/** Converts one expiry's strikes and prices to the martingale's units, and back. */
export class LevelUnits {
  /** Today's price of one unit. */
  readonly unit: number;
  private readonly scale: number;
  private readonly escrow: number;

  constructor(carry: Carry, years: number) {
    this.scale = carry.scale(years);
    this.escrow = carry.escrow(years);
    this.unit = carry.discount(years) * this.scale;
  }

  level(strike: number): number {
    return (strike - this.escrow) / this.scale;
  }

  callValue(option: Contract, price: number): number {
    return price / this.unit + this.parity(option);
  }

  price(option: Contract, callValue: number): number {
    return (callValue - this.parity(option)) * this.unit;
  }

  private parity({ type, strike }: Contract): number {
    return type === "put" ? 1 - this.level(strike) : 0;
  }
}

/** One call a strike, by rising level: the tighter of the call and the put on each side. Levels are positive. */
export function callQuotes(expiry: QuotedExpiry, carry: Carry): Readonly<CallQuote>[] {
  const units = new LevelUnits(carry, expiry.years);
  const calls: CallQuote[] = [];
  for (const quote of expiry.quotes) {
    const level = units.level(quote.strike);
    if (level <= 0) continue;
    if (calls.at(-1)?.level !== level) {
      calls.push({ level, bid: 0, ask: Infinity, bidQuote: undefined, askQuote: undefined });
    }
    const call = calls[calls.length - 1];
    const bid = units.callValue(quote, quote.bid);
    const ask = units.callValue(quote, quote.ask);
    if (quote.bid > 0 && bid > call.bid) {
      call.bid = bid;
      call.bidQuote = quote;
    }
    if (ask < call.ask) {
      call.ask = ask;
      call.askQuote = quote;
    }
  }
  return calls;
}
