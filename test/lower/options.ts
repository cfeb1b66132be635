/** Random options, their bounds, and their prices by finite differences. */
import fc from "fast-check";
import { exponentialBound } from "../../src/lower";
import { Deadline } from "../../src/numerics/deadline";
import { americanPrice } from "../support/american-pde";
import { flatOption } from "../support/flat-option";

export const never = new Deadline();
export const bound = (option, points = 2) => exponentialBound(flatOption(option), points, never).value;

export function oracle(option, nodes = 800) {
  const { carry, contract, volatility } = flatOption(option);
  const [rate, dividend] = [carry.rates, carry.yields].map((curve) => (time) => curve.integral(time));
  const breaks = [...carry.rates.knots, ...carry.yields.knots];
  return americanPrice({ ...contract, spot: carry.spot, rate, dividend, volatility, breaks }, nodes);
}

export const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
export const spread = (min, max) => between(Math.log(min), Math.log(max)).map(Math.exp);
export const types = fc.constantFrom("put", "call");

const anyRate = fc.oneof(
  fc.constant(0),
  spread(1e-12, 0.9),
  spread(1e-4, 0.9),
  spread(1e-6, 0.3).map((rate) => -rate),
);
export const extremes = fc.record({
  type: types,
  spot: fc.oneof(spread(0.01, 1e6), between(80, 120), between(99.99, 100.01)),
  years: fc.oneof(fc.constant(0), spread(1e-7, 100), spread(0.01, 100)),
  rate: anyRate,
  dividend: anyRate,
  volatility: fc.oneof(fc.constant(0), spread(1e-8, 8), spread(0.02, 3)),
});
