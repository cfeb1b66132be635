/**
 * A smooth surface free of arbitrage cannot pass through every chain: before a takeover vote, the prices may leave no
 * chance of ending near the spot. This says where it does not. Misses are shares of the at-the-money price.
 */
import { AmerboundError, brief, percent } from "../errors";
import { blackPrice } from "./black";
import { intrinsicValue, type Contract } from "./contract";
import type { Market, QuotedMarket } from "./market";
import type { Quote, QuotedExpiry } from "./quotes";

const NOTABLE_MISS = 0.01;
const LARGEST_MISS = 0.05;

interface Miss extends Contract {
  readonly share: number;
  /** A single price at an expiry with arbitrage may itself be what is wrong. */
  readonly isTrusted: boolean;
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
  const isPreferred = ({ type, strike }: Quote, index: number) =>
    intrinsicValue(type, forward, strike) === 0 ||
    (quotes[index - 1]?.strike !== strike && quotes[index + 1]?.strike !== strike);
  const isSound = !quotes.some(({ loosened }) => loosened);
  return quotes.filter(isPreferred).flatMap((quote, index, fitted) => {
    const { type, strike, bid, ask, loosened } = quote;
    const isTrusted = isSound || bid < ask;
    const price = priceOf(quote);
    const share = Math.max(bid - price, price - ask) / atTheMoney;
    const [low, high] = [fitted[index - 1]?.strike ?? 0, fitted[index + 1]?.strike ?? Infinity];
    return !loosened && share > NOTABLE_MISS ? [{ type, strike, years, share, isTrusted, low, high }] : [];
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

function describeMiss({ type, strike, years, share }: Miss): string {
  return `the fitted surface misses the ${brief(strike)} ${type} at ${brief(years)} years by ${percent(share)} of the at-the-money price`;
}

/** The market's `basis`, with the surface's worst miss around `years`. */
export function fittedBasis(market: QuotedMarket, years: number): string {
  const [worst] = missesAround(market, years);
  return worst ? `${market.basis}; ${describeMiss(worst)}` : market.basis;
}

/** Refuses an option whose price on the surface would rest on a large miss. */
export function refuseMisfit(market: Market, { strike, years }: Contract): void {
  if (market.kind === "flat" || years === 0) return;
  const miss = missesAround(market, years).find(
    ({ isTrusted, low, high }) => isTrusted && strike > low && strike < high,
  );
  if (!miss || miss.share <= LARGEST_MISS) return;
  throw new AmerboundError(
    `market: ${describeMiss(miss)}. Check that quote with AMERQUOTES, or use AMERBOUND and bound=modelfree, which need no surface.`,
    "solver",
  );
}
