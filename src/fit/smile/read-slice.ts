/** Turns one expiry's quotes into total variances, preferring at each strike the option that is out of the money. */
import { PremiumTree, type KnownPremiums } from "../../chain/early-exercise";
import { carryWithGap } from "../../chain/forwards/american-forward";
import type { PairedChain } from "../../chain/forwards/forward-gap";
import { halfSpread } from "../../chain/forwards/parity";
import { midPrice, type Quote, type QuotedExpiry, type RawQuote } from "../../chain/quotes";
import { intrinsicValue } from "../../contracts/contract";
import { impliedDeviation, logTimeValue } from "../../market/black-volatility";
import { once } from "../../numerics/once";
import { MOST_MONEYNESS, type VarianceSlice, type VariancePoint } from "./slice";

/** The tolerance of an exact quote. */
const EXACT = 1e-8;
/** A spread wider than this, as a tolerance, gives only an upper limit. */
const WIDEST = 1;
/** Parity leaves an error of this share of the price in the time value of an option in the money. */
const CANCELLATION = 1e-14;
/** A call's and a put's spreads that share less than this of the tighter one leave a smooth smile no room. */
const LEAST_OVERLAP = 0.2;

/** `known` are the premiums of the expiry's American quotes. Without them, a tree estimates them. */
function quoteReader(expiry: QuotedExpiry, { carry, rounding }: PairedChain, known?: KnownPremiums) {
  const { years, gap = 0, forward: implied = NaN } = expiry;
  const [discount, escrow] = [carry.discount(years), carry.escrow(years)];
  // If the two forwards differ only by rounding, take the quotes', so that a new spot finds the same slice in the cache.
  const isMet = Math.abs(implied / carry.forward(years) - 1) < CANCELLATION;
  // On any other forward than their own, the puts' and calls' volatilities would not meet.
  const forward = isMet ? implied : carry.forward(years) + gap;
  const scale = isMet ? implied - escrow : carry.scale(years);
  const premiums = once(() => known ?? new PremiumTree(carryWithGap(carry, years, gap), years));

  function ofTimeValue(strike: number, logValue: number, guess: number): number | undefined {
    const [riskyForward, riskyStrike] = [forward - escrow, strike - escrow];
    const normalised = logValue - Math.log(riskyForward * riskyStrike) / 2;
    const deviation = impliedDeviation(Math.log(riskyStrike / riskyForward), normalised, guess);
    return deviation && deviation * deviation;
  }

  function ofPrice({ type, strike }: RawQuote, price: number, guess = 0): number | undefined {
    const timeValue = price / discount - intrinsicValue(type, forward, strike);
    return ofTimeValue(strike, Math.log(timeValue), Math.sqrt(guess));
  }

  /** A Black volatility is on the whole forward, cash dividends included. */
  function ofDeviation(strike: number, deviation: number): number | undefined {
    if (escrow === 0) return deviation * deviation;
    const logValue = logTimeValue(Math.log(strike / forward), deviation) + Math.log(forward * strike) / 2;
    return ofTimeValue(strike, logValue, deviation);
  }

  function read({ source, style, strike, bid, ask, loosened }: Quote): VariancePoint | undefined {
    const moneyness = Math.log((strike - escrow) / scale);
    if (!(Math.abs(moneyness) < MOST_MONEYNESS / 2)) return undefined;
    if (source.volatility !== undefined) {
      const variance = ofDeviation(strike, source.volatility * Math.sqrt(years));
      return variance ? { moneyness, variance, tolerance: EXACT } : undefined;
    }
    if (source.ask === Infinity) return undefined;
    if (style === "american" && source.bid > 0 && known?.covers(source) === false) return undefined;
    const middle = midPrice(source);
    const premium = style === "american" ? premiums().premiumWithin(source, middle) : 0;
    const doubt = style === "american" ? premiums().doubt * premium : 0;
    const loosening = loosened && gap === 0 && premium === 0 ? (ask - bid) / 2 : 0;
    const width = Math.max(halfSpread(source, rounding), loosening) + doubt + CANCELLATION * middle;
    const high = ofPrice(source, middle - premium + width);
    if (!high) return undefined;
    const low = source.bid > 0 ? ofPrice(source, middle - premium - width) : undefined;
    const variance = low && ofPrice(source, middle - premium, high);
    const tolerance = low && variance ? (high - low) / (2 * variance) : Infinity;
    if (variance && tolerance < WIDEST) return { moneyness, variance, tolerance: Math.max(tolerance, EXACT) };
    return { moneyness, variance: high, tolerance: Infinity };
  }

  return { forward, read };
}

/** What a strike's call and put say together: the variances inside both spreads, or else the tighter one's. */
function together(first: VariancePoint, second: VariancePoint): VariancePoint {
  const tighter = second.tolerance < first.tolerance ? second : first;
  const low = Math.max(first.variance * (1 - first.tolerance), second.variance * (1 - second.tolerance));
  const high = Math.min(first.variance * (1 + first.tolerance), second.variance * (1 + second.tolerance));
  const tolerance = (high - low) / (high + low);
  if (!(tolerance > LEAST_OVERLAP * tighter.tolerance)) return tighter;
  const variance = (low + high) / 2;
  return { moneyness: first.moneyness, variance, tolerance: Math.max(tolerance, tighter.tolerance / 2) };
}

/** Its `points` are empty if no quote has both a bid and an ask above its intrinsic value. */
export function readSlice(expiry: QuotedExpiry, chain: PairedChain, premiums?: KnownPremiums): VarianceSlice {
  const { years, quotes } = expiry;
  const reader = quoteReader(expiry, chain, premiums);
  // An American option that is out of the money at the spot is not about to be exercised.
  const money = premiums ? chain.carry.spot : reader.forward;
  const points: VariancePoint[] = [];
  const caps: VariancePoint[] = [];
  let noisy = false;
  for (let index = 0; index < quotes.length;) {
    const choices = [quotes[index++]];
    const { strike } = choices[0];
    if (quotes[index]?.strike === strike) choices.push(quotes[index++]);
    if (strike < money) choices.reverse();
    for (const [order, quote] of choices.entries()) {
      const reading = reader.read(quote);
      if (!reading) continue;
      const other = choices[order + 1];
      const twin = other && premiums?.covers(other.source) ? reader.read(other) : undefined;
      if (reading.tolerance === Infinity) caps.push(reading);
      else points.push(twin && twin.tolerance < Infinity ? together(reading, twin) : reading);
      noisy ||= quote.loosened;
      break;
    }
  }
  return { years, points, caps, noisy, keepsSpreads: premiums !== undefined };
}
