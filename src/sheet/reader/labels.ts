/** Headers and titles reduced to plain words, so that case, accents and punctuation do not matter. */
import type { Cell } from "../job";

const LONGEST_LABEL = 80;

/** In lower case, without accents or invisible marks, and with single spaces and plain dashes. */
export function folded(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/\p{Pd}/gu, "-")
    .replace(/’/g, "'")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

/** The words of a header: "callBid_1545 (%)" has call, bid, 1545 and %. */
export function wordsOf(cell: Cell | undefined): string[] {
  if (typeof cell !== "string" || cell.length > LONGEST_LABEL) return [];
  return folded(cell.replace(/([a-z])([A-Z])/g, "$1 $2")).match(/\p{L}+|\d+|[%$€£¥₹₿]/gu) ?? [];
}

export function isPercentWord(word: string): boolean {
  return word === "%" || word === "pct" || word === "percent";
}

const CURRENCY = /^(?:usd|eur|gbp|gbx|jpy|chf|cad|aud|hkd|inr|cny|krw|sek|brl|usdc|usdt|btc|eth|[$€£¥₹₿])$/;
const CURRENCY_SIGNS = new Map(
  Object.entries({ $: "usd", "€": "eur", "£": "gbp", "¥": "jpy", "₹": "inr", "₿": "btc" }),
);

export function isCurrencyWord(word: string): boolean {
  return CURRENCY.test(word);
}

export function currencyCode(word: string): string {
  return CURRENCY_SIGNS.get(word) ?? word.toLowerCase();
}

/** Without the words that give a header's units. */
export function withoutUnits(words: readonly string[]): string[] {
  return words.filter((word) => !isPercentWord(word) && !isCurrencyWord(word));
}

export interface Synonym<Key> {
  readonly key: Key;
  /** Its place in the key's list. Of two columns with one key, the lower rank is taken. */
  readonly rank: number;
}

/** Finds a key by any of its spellings, whatever their spaces. */
export function synonymIndex<Key extends string>(
  spellings: Readonly<Record<Key, readonly string[]>>,
): Map<string, Synonym<Key>> {
  const entries = Object.entries(spellings) as [Key, readonly string[]][];
  return new Map(
    entries.flatMap(([key, list]) =>
      list.map((spelling, rank) => [wordsOf(spelling).join(""), { key, rank }]),
    ),
  );
}
