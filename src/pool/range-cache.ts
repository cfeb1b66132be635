/**
 * Copying a chain to a worker takes far longer than most prices, so a worker keeps the sealed ranges that it is sent.
 * The sender alone decides what it keeps, so the two ends cannot disagree.
 */
import { LRUCache } from "lru-cache";
import type { Job } from "../formulas/job";
import type { Argument, Range } from "../reader/cells/range";
import { cellCount, digestOf, seal } from "../reader/sealed";

const MOST_CELLS = 1_500_000;

/** A job on its way to a worker, with null for each sealed range. */
export interface Parcel {
  readonly job: Job;
  /** By the place of the argument. The cells are left out where the worker has them. */
  readonly sealed: readonly { readonly place: number; readonly digest: string; readonly cells?: Range }[];
  /** The digests that the worker is to forget, once it has opened this parcel. */
  readonly forget: readonly string[];
}

export class RangeSender {
  private forget: string[] = [];
  /** The size of each range that the worker has. A range larger than the limit is still held, and evicts all the others. */
  private readonly held = new LRUCache<string, number>({
    maxSize: MOST_CELLS,
    sizeCalculation: (cells) => Math.min(Math.max(cells, 1), MOST_CELLS),
    dispose: (_, digest) => this.forget.push(digest),
  });

  /** The parcel must be delivered, or the worker ended. */
  pack(job: Job): Parcel {
    const sealed = job.args.flatMap((arg, place) => {
      const digest = digestOf(arg);
      if (!digest) return [];
      return this.held.get(digest) === undefined ? { place, digest, cells: arg as Range } : { place, digest };
    });
    for (const { digest, cells } of sealed) if (cells) this.held.set(digest, cellCount(cells));
    const forget = this.forget.filter((digest) => !this.held.has(digest));
    this.forget = [];
    return { job: { ...job, args: job.args.map((arg) => (digestOf(arg) ? null : arg)) }, sealed, forget };
  }
}

export class RangeReceiver {
  private readonly held = new Map<string, Range>();

  open({ job, sealed, forget }: Parcel): Job {
    const args: Argument[] = [...job.args];
    for (const { place, digest, cells } of sealed) {
      if (cells) this.held.set(digest, seal(cells, digest));
      args[place] = this.held.get(digest);
    }
    for (const digest of forget) this.held.delete(digest);
    return { ...job, args };
  }
}
