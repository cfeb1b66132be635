/**
 * A European option's exact price in Heston's model, against which the lattice is checked. It is Lewis's (2001)
 * integral, with the characteristic function in the form that crosses no branch cut (Albrecher and others 2007).
 */
import { blackPrice } from "../market/black";
import { averageVariance, type Heston } from "./heston";

type Complex = readonly [re: number, im: number];

const plus = ([a, b]: Complex, [c, d]: Complex): Complex => [a + c, b + d];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const scaled = ([a, b]: Complex, factor: number): Complex => [a * factor, b * factor];
const over = (top: Complex, [c, d]: Complex): Complex => scaled(times(top, [c, -d]), 1 / (c * c + d * d));
const exp = ([a, b]: Complex): Complex => scaled([Math.cos(b), Math.sin(b)], Math.exp(a));
const log1p = ([a, b]: Complex): Complex => [Math.log1p(a * (2 + a) + b * b) / 2, Math.atan2(b, 1 + a)];
const sqrt = ([a, b]: Complex): Complex => exp([Math.log(Math.hypot(a, b)) / 2, Math.atan2(b, a) / 2]);
const oneLess = ([a, b]: Complex): Complex => [1 - a, -b];

/** With ξ²T below this share of the average variance, Black's price is right to many digits. */
const LEAST_NOISE = 1e-12;

/** The trapezoid rule runs over u = sinh(t)/(2·deviation), in these steps of t and up to this t. */
const STEP = 0.004;
const FURTHEST = 12;

/** ln E[x^(½ + iu)]. */
function logMoment({ v0, kappa, theta, xi, rho }: Heston, years: number, u: number): Complex {
  const square = u * u + 0.25;
  const b: Complex = [kappa - (rho * xi) / 2, -rho * xi * u];
  const d = sqrt(plus(times(b, b), [xi * xi * square, 0]));
  // (b − d)/ξ², written so that nothing cancels when ξ is small.
  const root = over([-square, 0], plus(b, d));
  const g = over(scaled(root, xi * xi), plus(b, d));
  const decay = exp(scaled(d, -years));
  const logRatio = log1p(over(times(g, oneLess(decay)), oneLess(g)));
  const longRun = plus(scaled(root, years), scaled(logRatio, -2 / (xi * xi)));
  const initial = over(times(root, oneLess(decay)), oneLess(times(g, decay)));
  return plus(scaled(longRun, kappa * theta), scaled(initial, v0));
}

/** The undiscounted price of the put or call struck at the forward, in units of the forward. */
export function atTheMoneyPrice(heston: Heston, years: number): number {
  const variance = averageVariance(heston, heston.v0, years);
  const deviation = Math.sqrt(variance * years);
  const black = blackPrice("put", 1, 1, deviation);
  if (heston.xi ** 2 * years <= LEAST_NOISE * variance) return black;
  // Only the difference from Black's integrand is summed. It has no pole at ±i/2, and so no peak at 0.
  let sum = 0;
  for (let t = STEP / 2; t < FURTHEST; t += STEP) {
    const u = Math.sinh(t) / (2 * deviation);
    const square = u * u + 0.25;
    const difference = Math.exp((-square * deviation ** 2) / 2) - exp(logMoment(heston, years, u))[0];
    sum += (difference * Math.cosh(t)) / square;
  }
  return black + (STEP * sum) / (2 * deviation * Math.PI);
}
