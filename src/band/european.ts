/** What the quotes prove about a European option of any strike and expiry. Units are those of chain/levels.ts. */
import { ARBITRAGE_TOLERANCE, largestCurves } from "../chain/arbitrage";
import { parityExcess } from "../chain/forwards/rate-gap";
import { callQuotes, LevelUnits } from "../chain/levels";
import type { QuotedMarket } from "../chain/quoted-market";
import type { Quote, QuotedExpiry } from "../chain/quotes";
import { direction, intrinsicValue, type Contract, type OptionType } from "../contracts/contract";
import type { Carry } from "../market/carry";
import { indexAtOrBelow } from "../numerics/bisection";
import { perMarketAndType } from "./per-market";
import { provedByBids } from "./supports";
import { trustedExpiries } from "./trusted-quotes";

/** Where the quotes imply another carry, parity misprices the other type, so its spread widens by that. */
function widenedByGap(expiry: QuotedExpiry, type: OptionType, carry: Carry): QuotedExpiry {
  if (!expiry.gap && !expiry.rateGap) return expiry;
  const excessAt = parityExcess(expiry, carry);
  const widened = (quote: Quote) => {
    const excess = -direction(type) * excessAt(quote.strike);
    return {
      ...quote,
      bid: Math.max(quote.bid - Math.max(excess, 0), 0),
      ask: quote.ask - Math.min(excess, 0),
    };
  };
  return { ...expiry, quotes: expiry.quotes.map((quote) => (quote.type === type ? quote : widened(quote))) };
}

const bidsOf = perMarketAndType((market, type) => {
  const { carry } = market;
  const expiries = trustedExpiries(market);
  const calls = expiries.map((expiry) => callQuotes(widenedByGap(expiry, type, carry), carry));
  const bids = calls.map((each) => each.filter(({ bidQuote }) => bidQuote));
  return {
    years: expiries.map(({ years }) => years),
    proved: provedByBids(bids, largestCurves(calls)),
    own: expiries.map(
      ({ quotes }) =>
        new Map(quotes.filter((quote) => quote.type === type).map(({ strike, bid }) => [strike, bid])),
    ),
  };
});

/** The least that the European of this type and strike is worth, if it expires at `years`, the time of `units`. */
export function leastEuropean(
  market: QuotedMarket,
  contract: Contract,
  years: number,
  units = new LevelUnits(market.carry, years),
): number {
  if (years === 0) return intrinsicValue(contract.type, market.carry.spot, contract.strike);
  const bids = bidsOf(market, contract.type);
  const expiry = years < bids.years[0] ? -1 : indexAtOrBelow(bids.years, years);
  const level = units.level(contract.strike);
  const price = units.price(contract, Math.max(1 - level, 0, bids.proved(expiry, level).value));
  // Where the option itself is quoted, its bid stands as it is, without the rounding of the change of units.
  const own = bids.years[expiry] === years ? bids.own[expiry].get(contract.strike) : undefined;
  return own !== undefined && price < own + ARBITRAGE_TOLERANCE * units.unit ? own : price;
}
