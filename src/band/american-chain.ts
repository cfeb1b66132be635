/**
 * What American quotes of one type prove about another American option of that type, whatever the dividends are.
 *
 * An American price is convex in the strike and rises with the expiry. So a mixture of such options that expire no
 * earlier, and whose payoff is nowhere below the option's, is a hedge: exercise them when you are exercised. The
 * cheapest lies on the lower convex hull of the asks, and the same reasoning holds a price up from the bids.
 *
 * With S the price of keeping a share ready and c that of one unit of cash, C/S and 1 + (P − cK)/S, against the level
 * cK/S, have the very shape of European calls in market/levels.ts, so the same test for arbitrage serves.
 */
import { largestCurves, type CallCurve } from "../chain/arbitrage";
import type { QuotedMarket } from "../chain/quoted-market";
import type { Quote } from "../chain/quotes";
import { intrinsicValue, type Contract, type OptionType } from "../contracts/contract";
import { indexAtOrBelow } from "../numerics/bisection";
import { withdrawConflicts, type AmericanQuote, type Conflict } from "./american-conflicts";
import { Delivery } from "./assignment";
import { perMarketAndType } from "./per-market";
import { Supports } from "./supports";

/** As a share of the spot. A smaller conflict comes from the last digits of computed prices. */
export const ROUNDING = 1e-9;

/** American options to buy at their quoted asks. With some cash or stock, they cover one that was written. */
export interface AmericanCover {
  readonly options: readonly { readonly quote: Quote; readonly quantity: number }[];
  readonly cost: number;
}

export const isAmericanPrice = ({ style, source }: Quote) =>
  style === "american" && source.volatility === undefined;

export class AmericanChain {
  readonly conflicts: readonly Conflict[];
  readonly isEmpty: boolean;
  private readonly years: readonly number[];
  private readonly cashPrice: number;
  private readonly sharePrice: number;
  /** By expiry, then level. */
  private readonly quotes: readonly ReadonlyMap<number, AmericanQuote>[];
  private readonly curves: readonly CallCurve[];
  private readonly supports: Supports;

  constructor(
    { carry, expiries }: Pick<QuotedMarket, "carry" | "expiries">,
    private readonly type: OptionType,
  ) {
    this.years = expiries.map(({ years }) => years);
    const { cashPrice, sharePrice } = new Delivery(carry, this.years.at(-1) ?? 0);
    [this.cashPrice, this.sharePrice] = [cashPrice, sharePrice];
    const byExpiry = expiries.map(({ quotes }) =>
      quotes
        .filter((quote) => quote.type === type && isAmericanPrice(quote))
        .map((quote): AmericanQuote => {
          const { strike, bid, ask } = quote.source;
          const level = this.levelOf(strike);
          const scaled = (price: number) => price / sharePrice + this.parity(level);
          return { quote, level, bid: bid > 0 ? scaled(bid) - ROUNDING : 0, ask: scaled(ask) };
        }),
    );
    this.conflicts = withdrawConflicts(
      byExpiry,
      ({ strike, source }) => source.ask < intrinsicValue(type, carry.spot, strike) - ROUNDING * carry.spot,
    );
    this.isEmpty = byExpiry.every((quotes) => quotes.length === 0);
    this.quotes = byExpiry.map((quotes) => new Map(quotes.map((quote) => [quote.level, quote])));
    this.curves = largestCurves(byExpiry);
    this.supports = new Supports(
      byExpiry.map((quotes) => quotes.filter(({ bid }) => bid > 0)),
      this.curves,
    );
  }

  /** The option's own quote, even if a side of it was withdrawn. */
  listed(contract: Contract): Quote | undefined {
    return this.own(contract)?.quote;
  }

  /** The most that the bids prove, and the expiry of the bid that does. */
  floor(contract: Contract): { value: number; years: number } {
    const level = this.levelOf(contract.strike);
    const before = contract.years < this.years[0] ? -1 : indexAtOrBelow(this.years, contract.years);
    const { value, expiry } = this.supports.at(before, level);
    const price = (value - this.parity(level)) * this.sharePrice;
    const own = this.own(contract);
    return own && own.bid > 0 && price < own.quote.source.bid
      ? { value: own.quote.source.bid, years: contract.years }
      : { value: price, years: this.years[expiry] ?? 0 };
  }

  /** The cheapest. There is none past the last expiry, or without American quotes. */
  cover(contract: Contract): AmericanCover | undefined {
    const first = this.years.findIndex((years) => years >= contract.years);
    if (first < 0 || this.isEmpty) return undefined;
    const { levels, values } = this.curves[first];
    const level = this.levelOf(contract.strike);
    const left = indexAtOrBelow(levels, level);
    const share = left + 1 < levels.length ? (level - levels[left]) / (levels[left + 1] - levels[left]) : 0;
    // The first vertex is no option: it stands for the stock among calls, and for nothing among puts.
    const bought = (vertex: number, quantity: number) => {
      for (let expiry = first; vertex > 0 && quantity > 0; expiry++) {
        const found = this.quotes[expiry].get(levels[vertex]);
        if (found?.ask === values[vertex]) return [{ quote: found.quote, quantity }];
      }
      return [];
    };
    const mixture = this.priced(contract, [...bought(left, 1 - share), ...bought(left + 1, share)]);
    const own = this.own(contract);
    if (own && own.ask < Infinity && own.quote.source.ask <= mixture.cost + 2 * ROUNDING * this.sharePrice)
      return this.priced(contract, [{ quote: own.quote, quantity: 1 }]);
    // Only rounding can leave the mixture under a bid that stands.
    return own && own.bid > 0 ? { ...mixture, cost: Math.max(mixture.cost, own.quote.source.bid) } : mixture;
  }

  private priced({ strike }: Contract, options: AmericanCover["options"]): AmericanCover {
    const total = (of: (quote: Quote) => number) =>
      options.reduce((sum, { quote, quantity }) => sum + quantity * of(quote), 0);
    const rest =
      this.type === "put"
        ? this.cashPrice * (strike - total((quote) => quote.strike))
        : this.sharePrice * (1 - total(() => 1));
    return { options, cost: total(({ source }) => source.ask) + Math.max(rest, 0) };
  }

  private own({ strike, years }: Contract): AmericanQuote | undefined {
    const expiry = indexAtOrBelow(this.years, years);
    return this.years[expiry] === years ? this.quotes[expiry].get(this.levelOf(strike)) : undefined;
  }

  private levelOf(strike: number): number {
    return (this.cashPrice * strike) / this.sharePrice;
  }

  private parity(level: number): number {
    return this.type === "put" ? 1 - level : 0;
  }
}

export const americanChain = perMarketAndType((market, type) => new AmericanChain(market, type));
