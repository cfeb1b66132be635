import type { Finding } from "../findings/finding";

/** What the reader has to tell of input that it accepts. */
export interface Remarks {
  /** How the input was taken, for `assumes`. */
  readonly notes: Finding[];
  /** What was doubtful. */
  readonly warnings: Finding[];
}
