/** Which cells of a stress test make up a part, such that a part's time follows its size. */
import type { BookEntry } from "./book";

/** The items whose place leaves the remainder `index` on division by `count`. */
export interface Part {
  readonly index: number;
  readonly count: number;
}

/** A smaller book is split by its scenarios if they are more, though each part must then find today's values. */
const SMALL_BOOK = 32;

/** Indexes into the book and into the scenarios. The scenarios rise. */
export interface Cells {
  readonly positions: readonly number[];
  readonly scenarios: readonly number[];
}

const upTo = (length: number) => Array.from({ length }, (_, item) => item);

/** One option can take thirty times as long as another, but its neighbours in this order take about as long as it. */
function byLikeness(book: readonly BookEntry[]): number[] {
  const keys = book.map((entry) => {
    const option = "position" in entry ? entry.position.option : undefined;
    if (option?.style !== "american") return { kind: 0, years: 0, strike: 0 };
    return { kind: option.type === "call" ? 1 : 2, years: option.years, strike: option.strike };
  });
  return upTo(book.length).sort(
    (a, b) => keys[a].kind - keys[b].kind || keys[a].years - keys[b].years || keys[a].strike - keys[b].strike,
  );
}

export function cellsOf(book: readonly BookEntry[], scenarios: number, { index, count }: Part): Cells {
  const isOwn = (_: number, place: number) => place % count === index;
  const positions = byLikeness(book);
  return book.length < SMALL_BOOK && scenarios > book.length
    ? { positions, scenarios: upTo(scenarios).filter(isOwn) }
    : { positions: positions.filter(isOwn), scenarios: upTo(scenarios) };
}
