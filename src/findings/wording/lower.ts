/** Findings about the lower bounds, the variation ceiling, the hedge simulation and root searches. */
import { brief, percent } from "../format";

const CHECK_UNITS = "Check the size and units of the inputs.";

export const LOWER = {
  "lower-bound-above-ask": ({ bound, ask }: { bound: number; ask: number }) =>
    `the Black-Scholes bound of ${brief(bound)} is lowered to ${brief(ask)}, since the quotes may allow no more. Black-Scholes ignores the skew, and the surface misses some quotes. "bound=modelfree" rests on neither.`,
  "rule-not-valued": () => `The exercise rule has no finite value. ${CHECK_UNITS}`,

  "variation-cash-dividend": () =>
    "AMERQVBOUND cannot take cash dividends before expiry. Give a yield, or use AMERBOUND.",
  "variation-negative-rate": ({ rate }: { rate: number }) =>
    `${brief(100 * rate)}% is negative, and AMERQVBOUND holds only for rates and yields of 0 or more. Use AMERBOUND.`,
  "too-few-closes": ({
    closes,
    years,
    days,
    windows,
  }: Record<"closes" | "years" | "days" | "windows", number>) =>
    `${closes} closes are too few for an expiry of ${brief(years)} years, or ${days} trading days. Give at least ${days + 1}, and ${days + windows} for all ${windows} windows, or give the variation as one number.`,

  "heston-deviation-out-of-range": ({
    deviation,
    least,
    most,
  }: Record<"deviation" | "least" | "most", number>) =>
    `the volatility times the root of the time is ${brief(deviation)}, and the lattice holds ${least} to ${most}. Check the expiry, and that v0 and theta are variances: 0.04 for a volatility of 20%.`,
  "heston-lattice-misfit": ({ steps, miss, limit }: Record<"steps" | "miss" | "limit", number>) =>
    `with steps=${steps} the lattice misses Heston's at-the-money price by ${percent(miss)}, and the limit is ${100 * limit}%. Use more steps, a lower xi or a shorter expiry.`,
  "simulated-floor-too-high": ({ floor }: { floor: number }) =>
    `${brief(100 * floor)}% is above every forward volatility on the lattice, so no hedge can count on it. Lower it. A floor is a volatility, such as 8%, and not a share of the long-run one.`,

  "root-not-bracketed": () => `A root search is not bracketed. ${CHECK_UNITS}`,
  "root-not-a-number": () => `A root search met a value that is not a number. ${CHECK_UNITS}`,
  "root-not-converged": () => `A root search did not converge. ${CHECK_UNITS}`,
};
