/** The options that the hedge may trade, as bounds on each date's curve of time values in units of the level. */
import type { TrustedExpiry, TrustedQuote } from "../../band";
import { largestCurves } from "../../chain/arbitrage";
import { callQuotes } from "../../chain/levels";
import { intrinsicValue } from "../../contracts/contract";
import type { Carry } from "../../market/carry";
import { Polyline } from "../../numerics/envelope";
import type { HedgeOption } from "../positions";

/** One side of a quote. */
interface Offer {
  /** Its price, net of any reserve, less its intrinsic value, in units of the level. */
  readonly timeValue: number;
  /** All of a position but its date and size. */
  readonly terms: Omit<HedgeOption, "date" | "quantity">;
}

export interface OfferedStrike {
  readonly level: number;
  readonly bid?: Offer;
  readonly ask?: Offer;
}

export interface OfferedDate {
  readonly strikes: readonly OfferedStrike[];
  /** The most that a call can be worth on this date. It lies between every bid and ask. */
  readonly largest: Polyline;
}

/** An ask this far above the largest curve can never be the cheapest way to buy anything. */
const REDUNDANT_ASK = 1e-12;

export function offersOf(expiries: readonly TrustedExpiry[], carry: Carry): OfferedDate[] {
  const bandsByDate = expiries.map((expiry) => callQuotes(expiry, carry));
  return largestCurves(bandsByDate).map(({ levels, values }, date) => {
    const largest = new Polyline(levels, values);
    const strikes = bandsByDate[date].map(({ level, bid, ask, bidQuote, askQuote }) => {
      const intrinsic = intrinsicValue("call", 1, level);
      const offer = (quote: TrustedQuote, side: "bid" | "ask", callValue: number): Offer => ({
        timeValue: callValue - intrinsic,
        terms: {
          type: quote.type,
          strike: quote.strike,
          level,
          price: quote[side],
          symbol: quote.source.symbol,
          style: quote.style,
          quoted: quote.loosened && quote.source.volatility === undefined ? quote.source[side] : undefined,
          ...(side === "bid" && quote.sale),
        },
      });
      return {
        level,
        bid: bidQuote && bid > intrinsic ? offer(bidQuote, "bid", bid) : undefined,
        ask: askQuote && ask <= largest.at(level) + REDUNDANT_ASK ? offer(askQuote, "ask", ask) : undefined,
      };
    });
    return { strikes: strikes.filter(({ bid, ask }) => bid ?? ask), largest };
  });
}

/** Only the sides of the quotes at which `positions` trade. */
export function offersHeld(offers: readonly OfferedDate[], positions: readonly HedgeOption[]): OfferedDate[] {
  return offers.map((offered, index) => {
    const expiring = positions.filter(({ date }) => date === index + 1);
    const levels = (sign: number) =>
      new Set(expiring.filter(({ quantity }) => sign * quantity > 0).map(({ level }) => level));
    const [bought, sold] = [levels(1), levels(-1)];
    const strikes = offered.strikes.map(({ level, bid, ask }) => ({
      level,
      bid: sold.has(level) ? bid : undefined,
      ask: bought.has(level) ? ask : undefined,
    }));
    return { ...offered, strikes: strikes.filter(({ bid, ask }) => bid ?? ask) };
  });
}
