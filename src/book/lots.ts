/** One worker's walk through its share of a book, for the stress test and the risk sheet alike. */
import type { Book, BookMarket } from "../api/positions";
import { toAmerboundError } from "../findings/error";
import type { Finding } from "../findings/finding";
import { groupBy } from "../numerics/collections";
import type { BookEntry, HeldEntry, Label } from "./book";
import { markedMarket } from "./marks";

export interface Progressing {
  /** Called now and then, with the number of values that are done. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** @internal Positions that share a market, by their places in the book. One on its own mark shares it with none. */
export interface Lot<Options> extends BookMarket<Options> {
  readonly underlying: string;
  readonly entries: ReadonlyMap<number, HeldEntry>;
}

/** @internal A position that has no market: cash, or one with a problem. */
export interface Loose {
  readonly place: number;
  readonly entry: BookEntry;
}

const REPORT_INTERVAL_MS = 50;

/** @internal */
export function reporter({ onProgress }: Progressing, total: number): (done: number) => void {
  let reported = -Infinity;
  return (done) => {
    const now = performance.now();
    if (now - reported < REPORT_INTERVAL_MS) return;
    reported = now;
    onProgress?.(done, total);
  };
}

/** @internal */
export function labelOf({ name, underlying, quantity, multiplier, notes }: BookEntry): Label {
  return { name, underlying, quantity, multiplier, notes };
}

/** @internal */
export function withProblem(entry: BookEntry, error: unknown): Label & { readonly problem: Finding } {
  return { ...labelOf(entry), problem: toAmerboundError(error).finding };
}

/** @internal Volatilities are implied as the walk goes, so that its progress counts them. */
export function* lotsOf<Options>(
  { entries, markets }: Book<Options>,
  places: readonly number[],
): Generator<Lot<Options> | Loose> {
  const keyOf = ({ underlying }: BookEntry) => underlying ?? "";
  const held = groupBy(
    entries.filter((entry) => "position" in entry),
    keyOf,
  );
  for (const [underlying, own] of groupBy(places, (place) => keyOf(entries[place]))) {
    const base = markets.get(underlying);
    const shared = new Map<number, HeldEntry>();
    for (const place of own) {
      const entry = entries[place];
      if (!base || "problem" in entry || entry.position.isCash) yield { place, entry };
      else if (!entry.marks) shared.set(place, entry);
      else yield markedLot({ ...base, underlying }, place, entry, held.get(underlying) ?? []);
    }
    if (base && shared.size > 0) yield { ...base, underlying, entries: shared };
  }
}

function markedLot<Options>(
  base: Omit<Lot<Options>, "entries">,
  place: number,
  entry: HeldEntry,
  others: readonly HeldEntry[],
): Lot<Options> | Loose {
  try {
    const { market, note } = markedMarket(base.market, entry, others);
    const notes = note ? [...(entry.notes ?? []), note] : entry.notes;
    return { ...base, market, entries: new Map([[place, { ...entry, notes }]]) };
  } catch (error) {
    return { place, entry: withProblem(entry, error) };
  }
}
