/**
 * Inverts Black's formula, in the normalised form of Jäckel's "Let's Be Rational" (2015).
 *
 * With x = −|ln(F/K)|, s = σ√T, h = x/s and t = s/2, the time value over √(FK) is
 * b = φ(h)·exp(−t²/2)·(Y(h + t) − Y(h − t)), where Y = Φ/φ. Working with ln b keeps the wings from underflowing.
 */
import { intrinsicValue, type OptionType } from "../contracts/contract";
import { cdfOverDensity } from "../numerics/mills";
import { normalCdf } from "../numerics/normal";

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
const LOG_ROOT_TWO_PI = Math.log(ROOT_TWO_PI);

/** Below these, Y(h + t) − Y(h − t) would lose digits, and its Taylor series does not. */
const SERIES_HALF_DEVIATION = 0.25;
const SERIES_MONEYNESS = 1;
/** Halley's method is cubic, so the error after a relative step of this size is below rounding. */
const LAST_STEP = 1e-6;
const MOST_STEPS = 100;

/** Y(h + t) − Y(h − t): the time value divided by its derivative in s. */
function valueOverVega(h: number, t: number): number {
  if (t > SERIES_HALF_DEVIATION || -2 * h * t > SERIES_MONEYNESS) {
    return cdfOverDensity(h + t) - cdfOverDensity(h - t);
  }
  // The derivatives obey Y⁽ⁿ⁺¹⁾ = h·Y⁽ⁿ⁾ + n·Y⁽ⁿ⁻¹⁾.
  let even = cdfOverDensity(h);
  let odd = 1 + h * even;
  let power = t;
  let sum = power * odd;
  for (let order = 1; order < 17; order += 2) {
    even = h * odd + order * even;
    odd = h * even + (order + 1) * odd;
    power *= (t * t) / ((order + 1) * (order + 2));
    const before = sum;
    sum += power * odd;
    if (sum === before) break;
  }
  return 2 * sum;
}

/** ln ∂b/∂s. */
function logVega(logMoneyness: number, deviation: number): number {
  const h = logMoneyness / deviation;
  return -0.5 * h * h - (deviation * deviation) / 8 - LOG_ROOT_TWO_PI;
}

/** ln b: the logarithm of Black's time value over √(FK). */
export function logTimeValue(logMoneyness: number, deviation: number): number {
  const x = -Math.abs(logMoneyness);
  const h = x / deviation;
  const t = deviation / 2;
  // Here Y(h + t) could overflow, and the plain formula has no cancellation.
  if (h + t > 1) return x / 2 + Math.log(normalCdf(h + t) - Math.exp(-x) * normalCdf(h - t));
  return logVega(x, deviation) + Math.log(valueOverVega(h, t));
}

/** The inverse of `logTimeValue`, or undefined if no deviation gives that value. */
export function impliedDeviation(logMoneyness: number, logValue: number, guess = 0): number | undefined {
  const x = -Math.abs(logMoneyness);
  if (!(logValue < x / 2 && logValue > -Infinity)) return undefined;
  // From b ≤ s/√(2π) and b ≤ exp(−h²/2). As ln b is concave, Newton's steps from below never overshoot.
  const least = Math.max(ROOT_TWO_PI * Math.exp(logValue), -x / Math.sqrt(-2 * logValue));
  let deviation = Math.max(guess, least);
  for (let count = 0; count < MOST_STEPS; count++) {
    const current = logTimeValue(x, deviation);
    if (Math.abs(logValue - current) <= Number.EPSILON / 2) return deviation;
    const slope = Math.exp(logVega(x, deviation) - current);
    const newton = (logValue - current) / slope;
    const bend = (x * x) / (deviation * deviation * deviation) - deviation / 4 - slope;
    const step = newton / Math.max(1 + 0.5 * newton * bend, 0.5);
    deviation = Math.max(deviation + step, least);
    // Far in the wings the slope itself has lost digits, so the last step must be smaller.
    if (Math.abs(step) * (1 - x / deviation) <= LAST_STEP * deviation) return deviation;
  }
  return undefined;
}

/** The Black volatility of a price: 0 at the intrinsic value, and undefined where no volatility gives it. */
export function blackVolatility(
  type: OptionType,
  undiscountedPrice: number,
  forward: number,
  strike: number,
  years: number,
): number | undefined {
  if (!(years > 0 && forward > 0 && strike > 0)) return undefined;
  if (undiscountedPrice >= (type === "call" ? forward : strike)) return undefined;
  const timeValue = undiscountedPrice - intrinsicValue(type, forward, strike);
  if (timeValue === 0) return 0;
  const logValue = Math.log(timeValue / Math.sqrt(forward * strike));
  // Near the money the difference is exact, whereas the ratio would round.
  const logMoneyness = Math.log1p(Math.abs(forward - strike) / Math.min(forward, strike));
  const deviation = impliedDeviation(logMoneyness, logValue);
  return deviation === undefined ? undefined : deviation / Math.sqrt(years);
}
