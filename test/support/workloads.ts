/** Calls of known weight, for the tests of workers. */

export const column = (count, first, step) =>
  Array.from({ length: count }, (_, index) => [first + index * step]);

/** The arguments of a REPLICATE that would take many minutes. */
export const ENDLESS = [
  0.2,
  100,
  column(1000, 80, 0.04),
  [column(100, 0.5, 0.01).flat()],
  0.05,
  0,
  "put",
  "slices=512",
];

/** Spot, strike, expiry, rate, dividends and type. */
export const PUT = [100, 100, 1, 0.05, 0, "put"];

/** That put's Black-Scholes value at 20% volatility, from a binomial tree with 20,000 steps. */
export const PUT_VALUE = 6.0903;
