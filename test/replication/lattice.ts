import { intrinsicValue } from "../../src/contracts/contract";

/**
 * An independent value: a trinomial lattice for the martingale of `carry`, whose total variance to time t is
 * `variance(t)`. Ex-dates must fall on its steps.
 */
export function latticeValue(carry, { type, strike, years }, variance, steps = 2000) {
  const times = Array.from({ length: steps + 1 }, (_, step) => {
    const time = (years * step) / steps;
    return carry.dividends.find((paid) => Math.abs(paid.years - time) < 1e-9)?.years ?? time;
  });
  const variances = times.slice(1).map((time, step) => variance(time) - variance(times[step]));
  const up = Math.exp(Math.sqrt(1.5 * Math.max(...variances)));
  const half = Math.ceil((7 * Math.sqrt(variance(years))) / Math.log(up));
  const levels = Float64Array.from({ length: 2 * half + 1 }, (_, node) => up ** (node - half));
  let values = new Float64Array(levels.length);
  let later = new Float64Array(levels.length);
  for (let step = steps; step >= 0; step--) {
    const time = times[step];
    const dividend = type === "call" ? (carry.dividends.find((paid) => paid.years === time)?.amount ?? 0) : 0;
    const [scale, escrow, discount] = [carry.scale(time), carry.escrow(time), carry.discount(time)];
    const rise = Math.expm1(variances[step] ?? 0) / ((up - 1) * (up - 1 / up));
    for (let node = 0; node < levels.length; node++) {
      const here = later[node];
      const isEnd = node === 0 || node === 2 * half;
      const waiting = isEnd ? here : here + rise * (later[node + 1] - here + up * (later[node - 1] - here));
      const payoff = intrinsicValue(type, scale * levels[node] + escrow + dividend, strike);
      values[node] = Math.max(waiting, discount * payoff);
    }
    [values, later] = [later, values];
  }
  return later[half];
}
