/** What is known of listed options by their root, the letters that open a symbol. A new contract is one row. */
import type { ExerciseStyle } from "./contract";

export interface Root {
  /** The ticker of what it is on. Absent where that is taken to be the root itself. */
  readonly underlying?: string;
  /** In a book, for a position that states none. American by default. */
  readonly style?: ExerciseStyle;
  /** Set where it settles on the opening prices of its expiry day, and not at the close. */
  readonly settlement?: "morning";
}

/** The units in one standard US option contract. */
export const US_MULTIPLIER = 100;

export const ROOTS: ReadonlyMap<string, Root> = new Map<string, Root>([
  ["SPX", { underlying: "SPX", style: "european", settlement: "morning" }],
  ["SPXW", { underlying: "SPX", style: "european" }],
  ["SPXQ", { underlying: "SPX", style: "european" }],
  ["SPXPM", { underlying: "SPX", style: "european" }],
  ["XSP", { underlying: "XSP", style: "european" }],
  ["NDX", { underlying: "NDX", style: "european", settlement: "morning" }],
  ["NDXP", { underlying: "NDX", style: "european" }],
  ["XND", { underlying: "XND", style: "european" }],
  ["NQX", { underlying: "NQX", style: "european" }],
  ["MNX", { settlement: "morning" }],
  ["RUT", { underlying: "RUT", style: "european", settlement: "morning" }],
  ["RUTW", { underlying: "RUT", style: "european" }],
  ["RUTQ", { underlying: "RUT", style: "european" }],
  ["MRUT", { underlying: "MRUT", style: "european" }],
  ["DJX", { underlying: "DJX", style: "european", settlement: "morning" }],
  ["DJXW", { underlying: "DJX", style: "european" }],
  // The options whose root is OEX are American.
  ["XEO", { underlying: "OEX", style: "european" }],
  ["VIX", { underlying: "VIX", style: "european", settlement: "morning" }],
  ["VIXW", { underlying: "VIX", style: "european", settlement: "morning" }],
  ["MXEA", { underlying: "MXEA", style: "european" }],
  ["MXEF", { underlying: "MXEF", style: "european" }],
]);

export const settlesInMorning = (root: string) => ROOTS.get(root)?.settlement === "morning";
