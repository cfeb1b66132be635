/** What every pricing method offers, whether for one option or for a book. */
import type { Contract } from "../contracts/contract";
import type { Finding } from "../findings/finding";
import type { BoundaryPoint, ExerciseDecision } from "../market/exercise";
import type { Greek, Greeks } from "../market/greeks";
import type { Shock } from "../shocks/shocked-market";

/** What every method gives for one option. Whatever takes more work is a function. */
export interface Valuation {
  readonly value: number;
  readonly warnings: readonly Finding[];
}

export interface Detail {
  readonly value: number;
  /** One sentence on what the value rests on. */
  readonly assumes: string;
  /** What exercise pays now. */
  readonly intrinsic: number;
  /** The European option with the same terms, where the method has a model to price it. */
  readonly european?: number;
  /** The option's own quote, where it is listed as American. */
  readonly listedBid?: number;
  readonly listedAsk?: number;
  /** Where they differ at this expiry: the quotes' own forward, and their zero rate, less what was typed. */
  readonly forwardGap?: number;
  readonly rateGap?: number;
}

export interface ModelDetail extends Detail {
  /** Only where the model's own value was outside the band that the quotes prove: that value, and what was done. */
  readonly moved?: { readonly from: number; readonly why: Finding };
}

/** What a method with a model also gives. */
export interface ModelValuation extends Valuation {
  /** One greek, for less work than all. */
  greek(name: Greek): number;
  greeks(): Greeks;
  /** Whether to exercise today, and the time value at stake. */
  exercise(): ExerciseDecision;
  boundary(): BoundaryPoint[];
}

/** A method on one market, with its settings. It may share work among that market's options. */
export interface Method<Priced extends Valuation | Promise<Valuation> = Valuation | Promise<Valuation>> {
  /** What is doubtful in the market as this method takes it. */
  warnings(): readonly Finding[];
  price(contract: Contract): Priced;
  /**
   * Readies an option for many scenarios, or refuses it. The result may keep a portfolio, a table over volatilities
   * or a hedge. `shocks` are those of every scenario, also those that another worker will value, so that what is kept
   * need not depend on how the work is split.
   */
  prepare(contract: Contract, shocks: readonly Shock[]): PreparedOption;
}

/** Values of one unit. A profit is `after` less `before`, so that a change of technique never passes for one. */
export interface PreparedOption {
  /** Today's value, found in the way that `after` finds it under this shock. */
  before(shock: Shock): number | Promise<number>;
  /** The option must outlive the shock. */
  after(shock: Shock): number | Promise<number>;
}
