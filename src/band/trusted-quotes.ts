/** The quotes on which both bounds rest: the market's, less the American bids and asks that are in conflict. */
import type { QuotedMarket } from "../chain/quoted-market";
import { nameOfQuote, placeOfQuote, type Quote, type QuotedExpiry, type QuoteOutcome } from "../chain/quotes";
import type { Contract } from "../contracts/contract";
import { finding, type Finding } from "../findings/finding";
import { groupBy } from "../numerics/collections";
import { americanChain, isAmericanPrice, ROUNDING, type Conflict } from "./american-chain";
import { Delivery, type Reserve } from "./assignment";
import { perMarket } from "./per-market";

export interface TrustedQuote extends Quote {
  /** For an American quote: it is sold at `price`, and `reserve` is set aside, which leaves `bid`. */
  readonly sale?: { readonly price: number; readonly reserve: Reserve };
}

export interface TrustedExpiry extends QuotedExpiry {
  readonly quotes: readonly TrustedQuote[];
}

const conflictsOf = perMarket((market) => {
  const conflicts = [...americanChain(market, "put").conflicts, ...americanChain(market, "call").conflicts];
  return groupBy(conflicts, ({ quote }) => quote);
});

function withSale(quote: Quote, needed: Reserve, spot: number): TrustedQuote {
  const cost = needed.cash + needed.stock;
  const quoted = isAmericanPrice(quote) ? quote.source.bid : quote.ask;
  const wasLowered = quote.loosened && quote.bid + cost < quoted - ROUNDING * spot;
  const price = wasLowered ? quote.bid + cost : quoted;
  const bid = Math.min(quote.bid, price - cost);
  if (!(bid > 0)) return { ...quote, bid: 0 };
  const reserve = { cash: price - bid - needed.stock, stock: needed.stock };
  return { ...quote, bid, sale: { price, reserve } };
}

function without(quote: Quote, conflicts: readonly Conflict[] | undefined): Quote {
  if (!conflicts) return quote;
  const has = (side: Conflict["side"]) => conflicts.some((conflict) => conflict.side === side);
  const [bid, ask] = [has("bid") ? 0 : quote.bid, has("ask") ? Infinity : quote.ask];
  return { ...quote, bid, ask, loosened: true };
}

/** Each may be traded as a European option. Spreads only widen here, so they stay free of arbitrage. */
export const trustedExpiries = perMarket((market): readonly TrustedExpiry[] => {
  if (market.style === "european") return market.expiries;
  const { carry } = market;
  const conflicts = conflictsOf(market);
  return market.expiries.map((expiry) => {
    const delivery = new Delivery(carry, expiry.years);
    const quotes = expiry.quotes.map((quote) => {
      const sound = without(quote, conflicts.get(quote));
      return quote.style === "american" && sound.bid > 0
        ? withSale(sound, delivery.reserve(quote), carry.spot)
        : sound;
    });
    return { ...expiry, quotes };
  });
});

/** The market's outcomes, where a quote that has lost a side here counts as loosened. */
export function trustedOutcomes(market: QuotedMarket): readonly QuoteOutcome[] {
  if (market.style === "european") return market.outcomes;
  return market.outcomes.map((outcome) => {
    const conflicts = outcome.used && conflictsOf(market).get(outcome.used);
    if (!conflicts) return outcome;
    const [{ quote, side, against }] = conflicts;
    const figures = { side, price: quote.source[side], against };
    const reason = finding("american-quote-withdrawn", placeOfQuote(quote.source), figures);
    return { ...outcome, used: without(quote, conflicts), status: "loosened", reason };
  });
}

/** Names the option's own quote if that is one of them. */
export function conflictWarnings(market: QuotedMarket, contract: Contract): Finding[] {
  if (market.style === "european") return [];
  const conflicts = conflictsOf(market);
  const listed = americanChain(market, contract.type).listed(contract);
  const own = listed && conflicts.get(listed);
  const [example] = own ?? conflicts.values().next().value ?? [];
  if (!example) return [];
  const { side, against } = example;
  const { source } = example.quote;
  const figures = { count: conflicts.size, quote: nameOfQuote(source), isOwn: own !== undefined };
  return [finding("american-quotes-conflict", "market", { ...figures, side, price: source[side], against })];
}
