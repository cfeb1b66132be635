/** What passes between the pool and a worker, whichever host runs them. */
import { failure, type AmerboundError, type ErrorKind } from "../findings/error";
import { NOWHERE, type Finding } from "../findings/finding";
import type { Answer, Progress } from "../formulas/job";
import type { Range } from "../reader/cells/range";
import type { Parcel } from "./range-cache";

export type Reply =
  | { readonly kind: "started"; readonly timeout: number }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "result"; readonly result: Answer }
  | { readonly kind: "failure"; readonly finding: Finding; readonly errorKind: ErrorKind };

/** A worker, which does one job at a time. */
export interface Thread {
  send(parcel: Parcel): void;
  stop(): void;
}

export type Spawn = (events: { onReply(reply: Reply): void; onDeath(cause: string): void }) => Thread;

/** On Redis a call also tells how many workers serve it, and once it has a pace, the time that is left. */
export interface CallProgress extends Progress {
  readonly workers?: number;
  readonly secondsLeft?: number;
}

/** How a caller follows and stops one call. */
export interface Control {
  /** Aborting it stops the work, and the call rejects with the kind `cancelled`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CallProgress) => void;
  /** A `redis://` or `rediss://` URL. The work goes to the workers there, and the inputs with it. */
  readonly redis?: string;
  /** Called before the result, for each doubt about the inputs or the value. */
  readonly onWarning?: (warning: Finding) => void;
}

export interface PoolControl extends Control {
  /** Someone is watching for this result, so it does not wait behind a recalculation. */
  readonly urgent?: boolean;
}

export function cancellation(): AmerboundError {
  return failure("cancelled", "cancelled", NOWHERE);
}

export const isCell = (cell: unknown) =>
  (cell ?? null) === null ||
  typeof cell === "number" ||
  typeof cell === "string" ||
  typeof cell === "boolean";

export const isCells = (rows: unknown): rows is Range =>
  Array.isArray(rows) && rows.every((row) => Array.isArray(row) && row.every(isCell));
