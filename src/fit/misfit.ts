/**
 * A smooth surface free of arbitrage cannot pass through every chain: before a takeover vote, the prices may leave no
 * chance of ending near the spot. This says where it does not. Misses are shares of the at-the-money price.
 */
import { LARGEST_MISS, NOTABLE_MISS } from "../chain/checks/thresholds";
import type { PricingMarket, QuotedMarket } from "../chain/quoted-market";
import { isAloneAtStrike, placeOfQuote, type Quote, type QuotedExpiry, type RawQuote } from "../chain/quotes";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { statement } from "../findings/describe";
import { failure } from "../findings/error";
import { finding, type Finding } from "../findings/finding";
import { blackPrice } from "../market/black";

interface Miss {
  readonly source: RawQuote;
  readonly share: number;
  /** The part that does not rest on a premium for early exercise. It is 0 where the quote is itself in doubt. */
  readonly sureShare: number;
  /** The next quoted strikes below and above, between which a price rests on this quote. */
  readonly low: number;
  readonly high: number;
}

/** The sound quotes that the surface was fitted to and prices notably outside their spreads. */
function findMisses(market: QuotedMarket, { years, quotes, gap = 0 }: QuotedExpiry): Miss[] {
  const smile = market.surface().smile(years);
  const [forward, discount] = [market.carry.forward(years) + gap, market.carry.discount(years)];
  const priceOf = ({ type, strike }: Omit<Contract, "years">) =>
    discount * blackPrice(type, forward, strike, smile.volatility(strike) * Math.sqrt(years));
  const atTheMoney = priceOf({ type: "put", strike: forward });
  const premiums = market.premiums?.get(years);
  const isPreferred = ({ type, strike }: Quote, index: number) =>
    intrinsicValue(type, premiums ? market.carry.spot : forward, strike) === 0 ||
    isAloneAtStrike(quotes, index);
  const isSound = !quotes.some(({ loosened }) => loosened);
  return quotes.filter(isPreferred).flatMap((quote, index, fitted) => {
    const { source, bid, ask, loosened } = quote;
    const price = priceOf(quote);
    const missOf = (least: number, most: number) => Math.max(least - price, price - most) / atTheMoney;
    const net = (american: number) => american - (premiums?.premiumWithin(quote, american) ?? 0);
    const share = premiums?.covers(source) ? missOf(net(source.bid), net(source.ask)) : missOf(bid, ask);
    // A single price at an expiry with arbitrage may itself be what is wrong.
    const sureShare = isSound || bid < ask ? missOf(bid, ask) : 0;
    const [low, high] = [fitted[index - 1]?.strike ?? 0, fitted[index + 1]?.strike ?? Infinity];
    return !loosened && share > NOTABLE_MISS ? [{ source, share, sureShare, low, high }] : [];
  });
}

const knownMisses = new WeakMap<QuotedExpiry, readonly Miss[]>();

/** At the expiries on either side of `years`, the worst first. */
function missesAround(market: QuotedMarket, years: number): Miss[] {
  const before = market.expiries.findLast((expiry) => expiry.years <= years);
  const after = market.expiries.find((expiry) => expiry.years >= years);
  return [before, after]
    .filter((expiry) => expiry !== undefined)
    .flatMap((expiry) => {
      const misses = knownMisses.get(expiry) ?? findMisses(market, expiry);
      knownMisses.set(expiry, misses);
      return misses;
    })
    .sort((a, b) => b.share - a.share);
}

const figuresOf = ({ source: { type, strike, years }, share }: Miss) => ({ type, strike, years, share });

/** The market's `basis`, with the surface's rule and its worst miss around `years`. */
export function fittedBasis(market: QuotedMarket, years: number): string {
  const { basis, dynamics } = market;
  const [worst] = missesAround(market, years);
  const ruled = dynamics ? `${basis}, ${statement(finding("rule-basis", "market", { dynamics }))}` : basis;
  return worst ? `${ruled}; ${statement(finding("surface-basis", "market", figuresOf(worst)))}` : ruled;
}

/** The surface's worst miss around `years`, if it is notable. */
export function misfitWarning(market: PricingMarket, years: number): Finding | undefined {
  if (market.kind === "flat" || years === 0) return undefined;
  const [worst] = missesAround(market, years);
  return worst && finding("surface-misses-quote", placeOfQuote(worst.source), figuresOf(worst));
}

/** Refuses an option whose price on the surface would rest on a large miss. */
export function refuseMisfit(market: PricingMarket, { strike, years }: Contract): void {
  if (market.kind === "flat" || years === 0) return;
  const miss = missesAround(market, years).find(
    ({ sureShare, low, high }) => sureShare > LARGEST_MISS && strike > low && strike < high,
  );
  if (miss) throw failure("solver", "surface-misfit", placeOfQuote(miss.source), figuresOf(miss));
}
