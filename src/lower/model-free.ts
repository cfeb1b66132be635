/**
 * The bound that needs no model: the most that a European option of the same strike, and any expiry up to
 * the American's, is sure to be worth. Units are those of market/levels.ts.
 *
 * A call curve is convex, so beyond a bid it stays above the line to that bid from any ask on the other
 * side. It rises with expiry, so earlier bids and later asks count too. Nothing else constrains it from
 * below but (1 − k)⁺: a lower price than these allow would be an ask that creates arbitrage.
 */
import { ARBITRAGE_TOLERANCE, largestCurves, type CallCurve } from "../market/arbitrage";
import type { Carry } from "../market/carry";
import { direction, intrinsicValue, type Contract, type OptionType } from "../market/contract";
import { callBands, LevelUnits, type CallBand } from "../market/levels";
import type { Market, QuotedMarket } from "../market/market";
import type { Quote, QuotedExpiry } from "../market/quotes";
import { indexAtOrBelow } from "../numerics/bisection";
import { bestDate, bestLognormalEuropean, type FixedDate } from "./fixed-date";

/** A bid, and the slopes of the lines that it holds up at lower and at higher levels. */
interface Support {
  readonly years: number;
  readonly level: number;
  readonly bid: number;
  readonly slopeBelow: number;
  readonly slopeAbove: number;
}

function support(years: number, { level, bid }: CallBand, { levels, values }: CallCurve): Support {
  // Between nearly equal levels, rounding must not tilt a line upwards.
  const slopeTo = (vertex: number) =>
    (values[vertex] - bid + 2 * ARBITRAGE_TOLERANCE) / (levels[vertex] - level);
  const nearest = indexAtOrBelow(levels, level);
  let left = levels[nearest] < level ? nearest : nearest - 1;
  while (left > 0 && slopeTo(left - 1) >= slopeTo(left)) left--;
  let right = nearest + 1;
  while (right + 1 < levels.length && slopeTo(right + 1) <= slopeTo(right)) right++;
  const slopeBelow = right < levels.length ? Math.min(slopeTo(right), 0) : 0;
  return { years, level, bid, slopeBelow, slopeAbove: slopeTo(left) };
}

const knownSupports = {
  call: new WeakMap<QuotedMarket, readonly Support[]>(),
  put: new WeakMap<QuotedMarket, readonly Support[]>(),
};

/** Where the quotes imply another forward, parity misprices the other type by the gap, so its spread widens by that. */
function trustedQuotes(expiry: QuotedExpiry, type: OptionType, carry: Carry): QuotedExpiry {
  const excess = -direction(type) * carry.discount(expiry.years) * (expiry.gap ?? 0);
  if (excess === 0) return expiry;
  const widened = (quote: Quote) => ({
    ...quote,
    bid: Math.max(quote.bid - Math.max(excess, 0), 0),
    ask: quote.ask - Math.min(excess, 0),
  });
  return { ...expiry, quotes: expiry.quotes.map((quote) => (quote.type === type ? quote : widened(quote))) };
}

/** By rising expiry. */
function supportsOf(market: QuotedMarket, type: OptionType): readonly Support[] {
  const known = knownSupports[type].get(market);
  if (known) return known;
  const { carry } = market;
  const bands = market.expiries.map((expiry) => callBands(trustedQuotes(expiry, type, carry), carry));
  const curves = largestCurves(bands);
  const supports = market.expiries.flatMap(({ years }, index) =>
    bands[index].filter((band) => band.bidQuote).map((band) => support(years, band, curves[index])),
  );
  knownSupports[type].set(market, supports);
  return supports;
}

function leastEuropean(market: QuotedMarket, contract: Contract, years: number): number {
  const { carry } = market;
  if (years === 0) return intrinsicValue(contract.type, carry.spot, contract.strike);
  const units = new LevelUnits(carry, years);
  const level = units.level(contract.strike);
  let call = Math.max(1 - level, 0);
  for (const known of supportsOf(market, contract.type)) {
    if (known.years > years) break;
    const slope = level < known.level ? known.slopeBelow : known.slopeAbove;
    call = Math.max(call, known.bid + slope * (level - known.level));
  }
  // Where the option itself is quoted, its bid stands as it is, without the rounding of the change of units.
  const own = market.expiries
    .find((expiry) => expiry.years === years)
    ?.quotes.find(({ type, strike }) => type === contract.type && strike === contract.strike);
  const price = units.price(contract, call);
  return own && price < own.bid + ARBITRAGE_TOLERANCE * units.unit ? own.bid : price;
}

export function modelFreeBound(market: Market, contract: Contract): FixedDate {
  if (market.kind === "flat")
    return bestLognormalEuropean(market.carry.until(contract.years), contract, market.volatility);
  const expiries = market.expiries.map(({ years }) => years);
  // Past the last quotes the market knows neither the forward nor the dividends.
  const last = Math.min(contract.years, expiries[expiries.length - 1]);
  return bestDate((years) => leastEuropean(market, contract, years), market.carry, last, expiries);
}
