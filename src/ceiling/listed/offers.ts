/** The options that the hedge may trade, as bands on each date's curve of time values in units of the level. */
import { largestCurves } from "../../market/arbitrage";
import type { Carry } from "../../market/carry";
import { intrinsicValue, type OptionType } from "../../market/contract";
import { callBands } from "../../market/levels";
import type { Quote, QuotedExpiry } from "../../market/quotes";
import { Polyline } from "../../numerics/envelope";
import type { Position } from "../hedge";

/** One side of a quote. */
export interface Offer {
  /** Its price less its intrinsic value, in units of the level. */
  readonly timeValue: number;
  readonly price: number;
  readonly type: OptionType;
  readonly strike: number;
  readonly symbol?: string;
}

export interface Band {
  readonly level: number;
  readonly bid?: Offer;
  readonly ask?: Offer;
}

export interface OfferedDate {
  readonly years: number;
  readonly bands: readonly Band[];
  /** The most that a call can be worth on this date. It lies inside every band. */
  readonly largest: Polyline;
}

/** An ask this far above the largest curve can never be the cheapest way to buy anything. */
const REDUNDANT_ASK = 1e-12;

export function offersOf(expiries: readonly QuotedExpiry[], carry: Carry): OfferedDate[] {
  const bandsByDate = expiries.map((expiry) => callBands(expiry, carry));
  return largestCurves(bandsByDate).map(({ levels, values }, date) => {
    const largest = new Polyline(levels, values);
    const bands = bandsByDate[date].map(({ level, bid, ask, bidQuote, askQuote }) => {
      const intrinsic = intrinsicValue("call", 1, level);
      const offer = (quote: Quote, side: "bid" | "ask", callValue: number): Offer => ({
        timeValue: callValue - intrinsic,
        price: quote[side],
        type: quote.type,
        strike: quote.strike,
        symbol: quote.source.symbol,
      });
      return {
        level,
        bid: bidQuote && bid > intrinsic ? offer(bidQuote, "bid", bid) : undefined,
        ask: askQuote && ask <= largest.at(level) + REDUNDANT_ASK ? offer(askQuote, "ask", ask) : undefined,
      };
    });
    return { years: expiries[date].years, bands: bands.filter(({ bid, ask }) => bid ?? ask), largest };
  });
}

/** Only the sides of the quotes at which `positions` trade. */
export function offersHeld(offers: readonly OfferedDate[], positions: readonly Position[]): OfferedDate[] {
  return offers.map((offered, index) => {
    const expiring = positions.filter(({ date }) => date === index + 1);
    const levels = (sign: number) =>
      new Set(expiring.filter(({ quantity }) => sign * quantity > 0).map(({ level }) => level));
    const [bought, sold] = [levels(1), levels(-1)];
    const bands = offered.bands.map(({ level, bid, ask }) => ({
      level,
      bid: sold.has(level) ? bid : undefined,
      ask: bought.has(level) ? ask : undefined,
    }));
    return { ...offered, bands: bands.filter(({ bid, ask }) => bid ?? ask) };
  });
}
