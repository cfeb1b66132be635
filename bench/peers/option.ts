/** An American put in the Black-Scholes model. QuantLib counts whole days, of which a year has 365. */
export interface BenchPut {
  readonly spot: number;
  readonly strike: number;
  readonly days: number;
  readonly rate: number;
  readonly dividendYield: number;
  readonly volatility: number;
}

export interface Timing {
  /** Processor time for all the prices. */
  readonly seconds: number;
  readonly prices: readonly number[];
}
