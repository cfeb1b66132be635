/** What the first rows of a file show, without the cost of reading it all. */
import { attempt, type AmerboundError } from "../findings/error";
import type { Where } from "../findings/finding";
import type { Range } from "../reader/cells/range";
import { readChain, type Chain } from "../reader/chain/chain";
import { checkCount, MOST_QUOTES } from "../reader/chain/entry";
import { MOST_TITLE_ROWS } from "../reader/cells/tidy";
import type { ReadingOptions } from "../reader/reading-options";
import { splitDelimited } from "./delimited";

const SAMPLE_ROWS = 2 * MOST_TITLE_ROWS;
const SAMPLE_CHARACTERS = 2 ** 16;
/** Titles, repeated headers and section rows are lines but no quotes. The reader counts exactly what is this near the limit. */
const MARGIN = 1.02;

const NO_OPTIONS: ReadingOptions = {
  asof: undefined,
  quotes: undefined,
  expiry: undefined,
  deltas: "spot",
  atm: "straddle",
  forecast: "none",
  stated: new Set(),
};

/** The chain in the first rows, or why they hold none. */
export function sampleChain(rows: Range): Chain | AmerboundError {
  return attempt(() => readChain(rows.slice(0, SAMPLE_ROWS), NO_OPTIONS, "market"));
}

/** Refuses text with too many quotes before it is split into cells. */
export function checkLineCount(text: string, where: Where): void {
  const digitToLineEnd = /[1-9][^\r\n]*/g;
  let lines = 0;
  while (digitToLineEnd.test(text)) lines++;
  if (2 * lines <= MOST_QUOTES) return;
  const head = text.slice(0, text.lastIndexOf("\n", SAMPLE_CHARACTERS) + 1);
  const sample = attempt(() => readChain(splitDelimited(head, where).cells, NO_OPTIONS, where));
  const sides = "layout" in sample && sample.layout === "board" ? 2 : 1;
  checkCount((sides * lines) / MARGIN, where);
}
