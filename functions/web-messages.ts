/** What passes between the page and a Web Worker, beyond the pool's own protocol. */
import type { Task } from "../src/pool/protocol";
import { isRange } from "../src/sheet/cells";
import type { Argument } from "../src/sheet/job";

/** A browser sends no event when a worker is killed, but it does release the locks that the worker held. */
export interface Lifeline {
  readonly kind: "lifeline";
  readonly lock: string;
}

/** Copying a chain to a worker takes far longer than most prices, so a range that it was just sent stays behind. */
export interface Parcel {
  readonly task: Task;
  /** The places of the arguments that are the same as in the worker's last formula. */
  readonly repeated: readonly number[];
}

/** One at each end of a worker's line. */
export class Courier {
  private last: readonly Argument[] = [];

  send(task: Task, post: (parcel: Parcel) => void): void {
    if (task.kind !== "formula") return post({ task, repeated: [] });
    const given = task.job.args;
    const repeated = given.flatMap((arg, place) => (isRange(arg) && arg === this.last[place] ? place : []));
    const args = given.map((arg, place) => (repeated.includes(place) ? null : arg));
    post({ task: { ...task, job: { ...task.job, args } }, repeated });
    // Not before, since a parcel that could not be posted leaves the worker with the older arguments.
    this.last = given;
  }

  receive({ task, repeated }: Parcel): Task {
    if (task.kind !== "formula") return task;
    const args = task.job.args.map((arg, place) => (repeated.includes(place) ? this.last[place] : arg));
    this.last = args;
    return { ...task, job: { ...task.job, args } };
  }
}
