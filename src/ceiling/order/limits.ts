import type { Contract, ExerciseStyle } from "../../contracts/contract";

export type { OrderLimits } from "../../chain/order-limits";

export interface HeldOption extends Contract {
  /** Negative when sold. */
  readonly quantity: number;
  /** Absent: as it is quoted, or else as the chain is. */
  readonly style?: ExerciseStyle;
}

/** What is already owned, for each option written. */
export interface Holding {
  readonly options: readonly HeldOption[];
  readonly shares: number;
  readonly cash: number;
}
