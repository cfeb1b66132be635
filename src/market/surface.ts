/** A volatility and its derivatives by strike, written in place so that hot loops allocate nothing. */
export interface SmilePoint {
  volatility: number;
  slope: number;
  curvature: number;
}

/** One expiry's Black volatilities, on the forward `carry.forward(years)`, for any positive strike. */
export interface Smile {
  /** The volatility, where it is known to be the same at every strike. */
  readonly flat?: number;
  volatility(strike: number): number;
  evaluate(strike: number, into: SmilePoint): void;
}

/** Today's implied volatilities: smooth, free of arbitrage, and defined for every time from 0 on. */
export interface Surface {
  smile(years: number): Smile;
}

export function flatSurface(volatility: number): Surface {
  const smile: Smile = {
    flat: volatility,
    volatility: () => volatility,
    evaluate(_strike, into) {
      into.volatility = volatility;
      into.slope = 0;
      into.curvature = 0;
    },
  };
  return { smile: () => smile };
}

/** Durrleman's g, from the total variance and its derivatives by log-moneyness. It has the sign of the density. */
export function densityRatio(moneyness: number, variance: number, slope: number, curvature: number): number {
  const lean = 1 - (moneyness * slope) / (2 * variance);
  return lean * lean - ((slope * slope) / 4) * (1 / variance + 0.25) + curvature / 2;
}
