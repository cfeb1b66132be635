/** Turns one expiry's quotes into total variances, preferring at each strike the option that is out of the money. */
import { PremiumTree, type KnownPremiums, type PremiumEstimate } from "../../chain/early-exercise";
import { carryWithGap } from "../../chain/forwards/american-forward";
import { halfSpread } from "../../chain/forwards/parity";
import type { Quote, QuotedExpiry, RawQuote } from "../../chain/quotes";
import type { PriceRounding } from "../../chain/ticks";
import { intrinsicValue } from "../../contracts/contract";
import { impliedDeviation, logTimeValue } from "../../market/black-volatility";
import type { Carry } from "../../market/carry";
import { MOST_MONEYNESS, type VarianceSlice, type VarianceCap, type VariancePoint } from "./slice";

/** The tolerance of an exact quote. */
const EXACT = 1e-8;
/** A spread wider than this, as a tolerance, gives only an upper limit. */
const WIDEST = 1;
/** Parity leaves an error of this share of the price in the time value of an option in the money. */
const CANCELLATION = 1e-14;
/** A call's and a put's spreads that share less than this of the tighter one leave a smooth smile no room. */
const LEAST_OVERLAP = 0.2;

export interface SliceTerms {
  readonly carry: Carry;
  readonly rounding: PriceRounding;
  /** The forward that the expiry's calls and puts imply, less the carry's. */
  readonly gap: number;
  /** That forward itself, where they tell it. */
  readonly implied?: number;
  /** Those of its American quotes. Without them, a tree estimates them. */
  readonly premiums?: KnownPremiums;
}

class SliceReader {
  readonly forward: number;
  private readonly discount: number;
  private readonly escrow: number;
  private readonly scale: number;
  private premiums?: PremiumEstimate;

  constructor(
    private readonly years: number,
    private readonly terms: SliceTerms,
  ) {
    const { carry, gap, implied = NaN } = terms;
    // Where the carry meets the quotes' forward but for rounding, a new spot then leaves the slice exactly as it was.
    const met = Math.abs(implied / carry.forward(years) - 1) < CANCELLATION ? implied : undefined;
    // On any other forward than their own, the puts' and calls' volatilities would not meet.
    this.forward = met ?? carry.forward(years) + gap;
    this.discount = carry.discount(years);
    this.escrow = carry.escrow(years);
    this.scale = met === undefined ? carry.scale(years) : met - this.escrow;
    this.premiums = terms.premiums;
  }

  read({ source, style, strike, bid, ask, loosened }: Quote): VariancePoint | VarianceCap | undefined {
    const moneyness = Math.log((strike - this.escrow) / this.scale);
    if (!(Math.abs(moneyness) < MOST_MONEYNESS / 2)) return undefined;
    if (source.volatility !== undefined) {
      const variance = this.riskyVariance(strike, source.volatility * Math.sqrt(this.years));
      return variance ? { moneyness, variance, tolerance: EXACT } : undefined;
    }
    if (source.ask === Infinity) return undefined;
    if (style === "american" && source.bid > 0 && this.terms.premiums?.covers(source) === false)
      return undefined;
    const middle = (source.bid + source.ask) / 2;
    const premium = style === "american" ? this.premium(source, middle) : 0;
    const loosening = loosened && this.terms.gap === 0 && premium === 0 ? (ask - bid) / 2 : 0;
    const width =
      Math.max(halfSpread(source, this.terms.rounding), loosening) +
      (this.premiums?.doubt ?? 0) * premium +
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
    const { carry, gap } = this.terms;
    this.premiums ??= new PremiumTree(carryWithGap(carry, this.years, gap), this.years);
    return this.premiums.premiumWithin(quote, price);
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

/** What a strike's call and put say together: the variances inside both spreads, or else the tighter one's. */
function together(first: VariancePoint, second: VariancePoint): VariancePoint {
  const tighter = second.tolerance < first.tolerance ? second : first;
  const low = Math.max(first.variance * (1 - first.tolerance), second.variance * (1 - second.tolerance));
  const high = Math.min(first.variance * (1 + first.tolerance), second.variance * (1 + second.tolerance));
  const tolerance = (high - low) / (high + low);
  if (!(tolerance > LEAST_OVERLAP * tighter.tolerance)) return tighter;
  return {
    moneyness: first.moneyness,
    variance: (low + high) / 2,
    tolerance: Math.max(tolerance, tighter.tolerance / 2),
  };
}

const isPoint = (reading?: VarianceCap): reading is VariancePoint =>
  reading !== undefined && "tolerance" in reading;

/** Its `points` are empty if no quote has both a bid and an ask above its intrinsic value. */
export function readSlice({ years, quotes }: QuotedExpiry, terms: SliceTerms): VarianceSlice {
  const reader = new SliceReader(years, terms);
  const { carry, premiums } = terms;
  // An American option that is out of the money at the spot is not about to be exercised.
  const money = premiums ? carry.spot : reader.forward;
  const points: VariancePoint[] = [];
  const caps: VarianceCap[] = [];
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
      if (isPoint(reading)) points.push(isPoint(twin) ? together(reading, twin) : reading);
      else caps.push(reading);
      noisy ||= quote.loosened;
      break;
    }
  }
  return { years, points, caps, noisy, keepsSpreads: premiums !== undefined };
}
