/** What a replicating portfolio holds: European options that expire on the slices. */
import type { Slice } from "./timeline";

export interface EuropeanLeg {
  /** +1 for a call and −1 for a put. */
  readonly sign: number;
  readonly strike: number;
  readonly expiry: Slice;
  readonly quantity: number;
  /** What Black's formula takes off both the forward and the strike. */
  readonly displacement: number;
  readonly logStrike: number;
  /** The volatilities at its own strike, which the sticky rules keep. */
  readonly volatilityToday: number;
  readonly volatilityLater: number;
}

/** A value with its total derivatives by the spot: the smile moves as the rule says. */
export class PortfolioValue {
  value = NaN;
  delta = NaN;
  gamma = NaN;
}
