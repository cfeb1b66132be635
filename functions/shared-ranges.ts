/**
 * A column of formulas on one chain passes the same 200,000 cells again and again, and hashing them each time
 * would block the page. So equal ranges become one object, which is hashed once.
 */
import { isRange } from "../src/sheet/cells";
import type { Argument, Range } from "../src/sheet/job";
import { sameCells } from "./workbook";

/** A shorter range is as quick to hash as to look for. */
const FEWEST_ROWS = 100;
const MOST_RANGES = 8;

/** The key of a call is its JSON, in which this range stands as its digest. A worker still gets the cells. */
async function withDigest(cells: Range): Promise<Range> {
  const hash = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(cells)));
  const digest = String.fromCharCode(...new Uint8Array(hash));
  return Object.defineProperty([...cells], "toJSON", { value: () => ({ digest }) });
}

export class SharedRanges {
  private readonly seen = new WeakMap<Range, Promise<Range>>();
  /** The newest first. */
  private recent: { readonly cells: Range; readonly shared: Promise<Range> }[] = [];

  /** The ranges must not be changed afterwards. */
  share(args: readonly Argument[]): Promise<Argument[]> {
    return Promise.all(args.map((arg) => (isRange(arg) && arg.length >= FEWEST_ROWS ? this.find(arg) : arg)));
  }

  private find(cells: Range): Promise<Range> {
    const seen = this.seen.get(cells);
    if (seen) return seen;
    const entry = this.recent.find((each) => sameCells(each.cells, cells)) ?? {
      cells,
      shared: withDigest(cells),
    };
    this.recent = [entry, ...this.recent.filter((each) => each !== entry)].slice(0, MOST_RANGES);
    this.seen.set(cells, entry.shared);
    return entry.shared;
  }
}
