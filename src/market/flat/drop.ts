/**
 * European options when the whole price is lognormal and falls by each cash dividend, but never below 0.
 *
 * Counted in shares, a call is a put on a basket: it pays (S − Σ aᵢLᵢ)⁺, where the aᵢ are the dividends and the strike,
 * each over the forward's growth to its date tᵢ, and Lᵢ = exp(σW(tᵢ) − σ²tᵢ/2). Deciding on one normal factor Z in
 * place of the basket (Curran 1994) gives S·Φ(z) − Σ aᵢΦ(z − bᵢ), with bᵢ = σ·Cov(W(tᵢ), Z). We take the best factor
 * and threshold, so the price is low only by a term in the square of the dividends and the fourth power of σ.
 * Where that is not negligible, quadrature takes over.
 */
import { normalCdf, normalDensity } from "../../numerics/normal";
import type { Carry, CashDividend } from "../carry";
import { DropCalls } from "./drop-calls";

/** A time, with the carry's growth and discount from today to it. */
export interface CarryDate {
  readonly years: number;
  readonly growth: number;
  readonly discount: number;
}

export const TODAY: CarryDate = { years: 0, growth: 1, discount: 1 };

export function carryDate(carry: Carry, years: number): CarryDate {
  return { years, growth: carry.growth(years), discount: carry.discount(years) };
}

/** A price, with its derivatives by the spot and the volatility. */
export class DropPrice {
  value = 0;
  delta = 0;
  gamma = 0;
  vega = 0;
  vanna = 0;
  volga = 0;
}

/** Past this many deviations an option is a forward or nothing, to the last digit. */
const CERTAIN = 9;
/** The price is stationary in the threshold and the factor, so it is far more exact than this. */
const THRESHOLD_TOLERANCE = 1e-4;
const MOST_STEPS = 60;
/** This share of the spot stands for a strike of 0, since a basket must not be empty. */
const LEAST_STRIKE = 1e-17;
/** The estimate of what one factor misses is taken this many times over. */
const SAFETY = 1.25;
/** Quadrature errs by less than this share of the spot. */
const QUADRATURE_ERROR = 1e-9;

/** Up to the first roughness one factor is within 4e-5 of the spot, and up to the second within 1e-4. */
const [SMOOTH, ROUGH] = [0.01, 0.03];

/** The share of a price that is found by quadrature. It grows smoothly, so that no difference of prices sees a jump. */
export function quadratureShare(roughness: number): number {
  const part = Math.min(Math.max((roughness - SMOOTH) / (ROUGH - SMOOTH), 0), 1);
  return part ** 3 * (10 - part * (15 - 6 * part));
}

/** A hedge's legs, or a ceiling's, are priced one after another from the same spot. */
let lastCalls: DropCalls | undefined;

export class DropModel {
  private readonly dividends: readonly CashDividend[];
  /** The basket in hand: its size, and each tᵢ, aᵢ and bᵢ. */
  private count = 0;
  private readonly times: Float64Array;
  private readonly amounts: Float64Array;
  private readonly loadings: Float64Array;
  /** What each member is expected to be worth at the threshold. */
  private readonly weights: Float64Array;

  constructor(carry: Carry) {
    this.dividends = carry.dividends.map(({ years, amount }) => ({
      years,
      amount: amount / carry.growth(years),
    }));
    const column = () => new Float64Array(carry.dividends.length + 1);
    [this.times, this.amounts, this.loadings, this.weights] = [column(), column(), column(), column()];
  }

  /** A measure that grows with what one factor misses, at the worst strike. */
  roughness(expiry: CarryDate, now: CarryDate, spot: number, volatility: number): number {
    const owed = this.gatherDividends(expiry, now) / spot;
    const term = expiry.years - now.years;
    // One factor is exact where all is paid at the expiry.
    if (this.count === 0 || this.times[0] === term) return 0;
    const variance = volatility * volatility * term;
    return owed * owed * variance * Math.sqrt(variance) * Math.exp(2 * variance);
  }

  /**
   * The call (`sign` +1) or the put (−1) at `now` and `spot`, in the money of that time. The volatility is above 0.
   * A call for the last moment before a fall expires on the ex-date, struck lower by the dividend, even if that is below 0.
   */
  price(sign: number, strike: number, expiry: CarryDate, now: CarryDate, spot: number, volatility: number) {
    const share = quadratureShare(this.roughness(expiry, now, spot, volatility));
    const quick = share < 1 ? this.oneFactor(sign, strike, expiry, now, spot, volatility).value : 0;
    if (share === 0) return quick;
    const call = this.callsByQuadrature(expiry, now, spot, volatility);
    const put = () => Math.max(call(strike) - call(0) + (strike * expiry.discount) / now.discount, 0);
    return quick + share * ((sign > 0 ? call(strike) : put()) - quick);
  }

  /** As `price`, by one factor however rough that is. */
  oneFactor(
    sign: number,
    strike: number,
    expiry: CarryDate,
    now: CarryDate,
    spot: number,
    volatility: number,
  ): DropPrice {
    const result = new DropPrice();
    const discount = expiry.discount / now.discount;
    const growth = expiry.growth / now.growth;
    const deviation = volatility * Math.sqrt(expiry.years - now.years);
    const owed = this.gatherDividends(expiry, now);
    // A put does not gain from the dividends that a fallen price cannot pay.
    if (sign < 0 && Math.log(spot / owed) < (CERTAIN + deviation) * deviation)
      this.add(sign, -discount * growth, spot, volatility, result);
    this.include(expiry.years - now.years, strike / growth || LEAST_STRIKE * spot);
    this.add(sign, discount * growth, spot, volatility, result);
    return result;
  }

  /**
   * Today's price for a seller, who must not be below the true one. A put is the call's by parity with the carry's
   * forward, as though every dividend were paid in full.
   */
  safePrice(sign: number, strike: number, expiry: CarryDate, spot: number, volatility: number): number {
    if (this.roughness(expiry, TODAY, spot, volatility) <= SMOOTH)
      return this.safeOneFactor(sign, strike, expiry, spot, volatility);
    const forward = (spot - this.gatherDividends(expiry, TODAY)) * expiry.growth;
    const call = this.callsByQuadrature(expiry, TODAY, spot, volatility)(strike) + QUADRATURE_ERROR * spot;
    return sign > 0 ? call : call - expiry.discount * (forward - strike);
  }

  private callsByQuadrature(expiry: CarryDate, now: CarryDate, spot: number, volatility: number) {
    const dividends = this.dividends
      .filter(({ years }) => years > now.years)
      .map(({ years, amount }) => ({ years: years - now.years, amount: amount * now.growth }));
    if (!lastCalls?.isFor(spot, volatility, dividends))
      lastCalls = new DropCalls(spot, volatility, dividends);
    const calls = lastCalls;
    const [discount, growth] = [expiry.discount / now.discount, expiry.growth / now.growth];
    return (strike: number) => discount * growth * calls.price(strike / growth, expiry.years - now.years);
  }

  private safeOneFactor(sign: number, strike: number, expiry: CarryDate, spot: number, volatility: number) {
    const { times, loadings, weights } = this;
    const result = new DropPrice();
    this.gatherDividends(expiry, TODAY);
    this.include(expiry.years, Math.max(strike, LEAST_STRIKE * spot) / expiry.growth);
    this.add(sign, expiry.discount * expiry.growth, spot, volatility, result);
    // One factor leaves the basket this variance, which is worth half the gamma for each unit.
    let variance = 0;
    for (let i = 0; i < this.count; i++) {
      for (let j = 0; j <= i; j++) {
        const covariance = Math.expm1(volatility ** 2 * times[j] - loadings[i] * loadings[j]);
        variance += (i === j ? 1 : 2) * weights[i] * weights[j] * covariance;
      }
    }
    return result.gamma > 0
      ? result.value + (SAFETY * result.gamma * Math.max(variance, 0)) / 2
      : result.value;
  }

  /** Starts a basket with the dividends from `now` to the expiry, and returns their sum. */
  private gatherDividends(expiry: CarryDate, now: CarryDate): number {
    this.count = 0;
    let sum = 0;
    for (const { years, amount } of this.dividends) {
      if (years <= now.years || years > expiry.years) continue;
      this.include(years - now.years, amount * now.growth);
      sum += amount * now.growth;
    }
    return sum;
  }

  private include(years: number, amount: number): void {
    this.times[this.count] = years;
    this.amounts[this.count++] = amount;
  }

  /** Adds `quantity` options to exchange the spot for the basket in hand. */
  private add(sign: number, quantity: number, spot: number, volatility: number, into: DropPrice): void {
    const { count, amounts, loadings, weights } = this;
    const threshold = this.findThreshold(spot, volatility);
    const chance = normalCdf(sign * threshold);
    let value = spot * chance;
    let spread = 0;
    let second = 0;
    let third = 0;
    for (let index = 0; index < count; index++) {
      value -= amounts[index] * normalCdf(sign * (threshold - loadings[index]));
      const loading = loadings[index];
      spread += weights[index] * loading;
      second += weights[index] * loading * loading;
      third += weights[index] * loading * loading * loading;
    }
    into.value += quantity * sign * value;
    into.delta += quantity * sign * chance;
    if (!Number.isFinite(threshold)) return;
    // For a basket of one these are Black's, with the threshold for d₁.
    const density = quantity * normalDensity(threshold);
    const d2 = threshold - second / spread;
    into.gamma += density / spread;
    into.vega += (density * spread) / volatility;
    into.vanna -= (density * d2) / volatility;
    into.volga += (density * (spread * threshold * d2 + second ** 2 / spread - third)) / volatility ** 2;
  }

  /** The Z at which the basket is expected to equal the spot, by Newton's method. Infinite where the outcome is certain. */
  private findThreshold(spot: number, volatility: number): number {
    const { count, times, amounts, loadings, weights } = this;
    const furthest = CERTAIN + volatility * Math.sqrt(times[count - 1]);
    for (let index = 0; index < count; index++) weights[index] = amounts[index];
    let threshold = 0;
    for (let round = 0; round < MOST_STEPS; round++) {
      this.loadFactor(volatility);
      let total = 0;
      let spread = 0;
      for (let index = 0; index < count; index++) {
        const loading = loadings[index];
        total += weights[index] = amounts[index] * Math.exp(loading * (threshold - loading / 2));
        spread += weights[index] * loading;
      }
      const step = (Math.log(spot / total) * total) / spread;
      if (Math.abs(threshold) === furthest && step * threshold > 0) return step * Infinity;
      threshold = Math.min(Math.max(threshold + step, -furthest), furthest);
      // Move the weights along, so that the next factor is that of the new threshold.
      for (let index = 0; index < count; index++)
        weights[index] *= 1 + Math.min(Math.max(loadings[index] * step, -0.5), 1);
      if (round > 0 && Math.abs(step) < THRESHOLD_TOLERANCE) break;
    }
    return threshold;
  }

  /** The best factor is Σ weightᵢ·W(tᵢ), scaled to a variance of 1. */
  private loadFactor(volatility: number): void {
    const { count, times, loadings, weights } = this;
    let later = 0;
    for (let index = count - 1; index >= 0; index--) loadings[index] = later += weights[index];
    let covariance = 0;
    let variance = 0;
    for (let index = 0, time = 0; index < count; time = times[index++]) {
      loadings[index] = covariance += loadings[index] * (times[index] - time);
      variance += weights[index] * covariance;
    }
    const scale = volatility / Math.sqrt(variance);
    for (let index = 0; index < count; index++) loadings[index] *= scale;
  }
}
