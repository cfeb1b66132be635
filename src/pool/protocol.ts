/** What passes between the pool and a worker, whichever host runs them. */
import { AmerboundError, type ErrorKind } from "../errors";
import type { InsightName } from "../sheet/insights";
import type { Defaults, Job, Progress } from "../sheet/job";

export type Task =
  | { readonly kind: "formula"; readonly job: Job }
  | {
      readonly kind: "insight";
      readonly name: InsightName;
      readonly input: unknown;
      readonly defaults: Defaults;
    };

export type Reply =
  | { readonly kind: "started"; readonly timeout: number }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "result"; readonly result: unknown }
  | { readonly kind: "failure"; readonly message: string; readonly cause: ErrorKind };

/** A worker, which does one task at a time. */
export interface Thread {
  send(task: Task): void;
  stop(): void;
}

export interface ThreadEvents {
  onReply(reply: Reply): void;
  onDeath(cause: string): void;
}

export type Spawn = (events: ThreadEvents) => Thread;

/** How a caller follows and stops one call. */
export interface Control {
  /** Aborting it stops the work, and the call rejects with the kind `cancelled`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface PoolControl extends Control {
  /** Someone is watching for this result, so it does not wait behind a recalculation. */
  readonly urgent?: boolean;
}

export function cancellation(): AmerboundError {
  return new AmerboundError("Cancelled before it finished. Enter the call again to price it.", "cancelled");
}
