/** Turns one expiry's quotes into total variances, preferring at each strike the option that is out of the money. */
import type { Carry } from "../carry";
import { intrinsicValue } from "../contract";
import { PremiumTree } from "../early-exercise";
import { carryWithGap, PREMIUM_ERROR } from "../forward-gap";
import { impliedDeviation, logTimeValue } from "../implied-volatility";
import { halfSpread } from "../parity";
import type { Quote, QuotedExpiry, RawQuote } from "../quotes";
import type { Rounding } from "../rounding";
import { REACH, type Slice, type VarianceCap, type VariancePoint } from "./slice";

/** The tolerance of an exact quote. */
const EXACT = 1e-8;
/** A spread wider than this, as a tolerance, gives only an upper limit. */
const WIDEST = 1;
/** Parity leaves an error of this share of the price in the time value of an option in the money. */
const CANCELLATION = 1e-14;

export interface SliceTerms {
  readonly carry: Carry;
  readonly rounding: Rounding;
  /** The forward that the expiry's calls and puts imply, less the carry's. */
  readonly gap: number;
  readonly isAmerican: (quote: RawQuote) => boolean;
}

class SliceReader {
  readonly forward: number;
  private readonly discount: number;
  private readonly escrow: number;
  private readonly scale: number;
  private tree?: PremiumTree;

  constructor(
    private readonly years: number,
    private readonly terms: SliceTerms,
  ) {
    const { carry, gap } = terms;
    // On any other forward than their own, the puts' and calls' volatilities would not meet.
    this.forward = carry.forward(years) + gap;
    this.discount = carry.discount(years);
    this.escrow = carry.escrow(years);
    this.scale = carry.scale(years);
  }

  read({ source, strike, bid, ask, loosened }: Quote): VariancePoint | VarianceCap | undefined {
    const moneyness = Math.log((strike - this.escrow) / this.scale);
    if (!(Math.abs(moneyness) < REACH / 2)) return undefined;
    if (source.volatility !== undefined) {
      const variance = this.riskyVariance(strike, source.volatility * Math.sqrt(this.years));
      return variance ? { moneyness, variance, tolerance: EXACT } : undefined;
    }
    if (source.ask === Infinity) return undefined;
    const middle = (source.bid + source.ask) / 2;
    const premium = this.premium(source, middle);
    const loosening = loosened && this.terms.gap === 0 && premium === 0 ? (ask - bid) / 2 : 0;
    const width =
      Math.max(halfSpread(source, this.terms.rounding), loosening) +
      PREMIUM_ERROR * premium +
      CANCELLATION * middle;
    const high = this.variance(source, middle - premium + width);
    if (!high) return undefined;
    const low = source.bid > 0 ? this.variance(source, middle - premium - width) : undefined;
    const variance = low && this.variance(source, middle - premium, high);
    const tolerance = low && variance ? (high - low) / (2 * variance) : Infinity;
    if (variance && tolerance < WIDEST) return { moneyness, variance, tolerance: Math.max(tolerance, EXACT) };
    return { moneyness, variance: high };
  }

  private premium(quote: RawQuote, price: number): number {
    const { carry, gap, isAmerican } = this.terms;
    if (!isAmerican(quote)) return 0;
    this.tree ??= new PremiumTree(carryWithGap(carry, this.years, gap), this.years);
    return this.tree.premiumWithin(quote, price);
  }

  private variance({ type, strike }: RawQuote, price: number, guess = 0): number | undefined {
    const timeValue = price / this.discount - intrinsicValue(type, this.forward, strike);
    return this.varianceOf(strike, Math.log(timeValue), Math.sqrt(guess));
  }

  /** A Black volatility is on the whole forward, cash dividends included. */
  private riskyVariance(strike: number, deviation: number): number | undefined {
    const { forward } = this;
    if (this.escrow === 0) return deviation * deviation;
    const logValue = logTimeValue(Math.log(strike / forward), deviation) + Math.log(forward * strike) / 2;
    return this.varianceOf(strike, logValue, deviation);
  }

  private varianceOf(strike: number, logValue: number, guess: number): number | undefined {
    const [forward, riskyStrike] = [this.forward - this.escrow, strike - this.escrow];
    const deviation = impliedDeviation(
      Math.log(riskyStrike / forward),
      logValue - Math.log(forward * riskyStrike) / 2,
      guess,
    );
    return deviation && deviation * deviation;
  }
}

/** Its `points` are empty if no quote has both a bid and an ask above its intrinsic value. */
export function readSlice({ years, quotes }: QuotedExpiry, terms: SliceTerms): Slice {
  const reader = new SliceReader(years, terms);
  const points: VariancePoint[] = [];
  const caps: VarianceCap[] = [];
  let noisy = false;
  for (let index = 0; index < quotes.length;) {
    const choices = [quotes[index++]];
    const { strike } = choices[0];
    if (quotes[index]?.strike === strike) choices.push(quotes[index++]);
    if (strike < reader.forward) choices.reverse();
    for (const quote of choices) {
      const reading = reader.read(quote);
      if (!reading) continue;
      if ("tolerance" in reading) points.push(reading);
      else caps.push(reading);
      noisy ||= quote.loosened;
      break;
    }
  }
  return { years, points, caps, noisy };
}
