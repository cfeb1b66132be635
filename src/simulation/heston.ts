/**
 * Heston's (1993) model, in years: dx/x = √v·dz and dv = κ(θ − v)dt + ξ√v·dw, where dz·dw = ρ·dt.
 * These are the variance's exact moments, which the lattice matches.
 */
export interface Heston {
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  readonly xi: number;
  readonly rho: number;
}

/** The mean of exp(−κt) over the next `years`. */
export function meanDecay({ kappa }: Heston, years: number): number {
  return kappa * years > 0 ? -Math.expm1(-kappa * years) / (kappa * years) : 1;
}

/** The expected variance, `years` after it stood at `start`. */
export function expectedVariance({ kappa, theta }: Heston, start: number, years: number): number {
  return start - (theta - start) * Math.expm1(-kappa * years);
}

/** The expected variance's average over those years. */
export function averageVariance(heston: Heston, start: number, years: number): number {
  return start + (heston.theta - start) * (1 - meanDecay(heston, years));
}

export function varianceOfVariance(heston: Heston, start: number, years: number): number {
  const { kappa, theta, xi } = heston;
  const decay = Math.exp(-kappa * years);
  return xi ** 2 * years * meanDecay(heston, years) * (start * decay + (theta * (1 - decay)) / 2);
}
