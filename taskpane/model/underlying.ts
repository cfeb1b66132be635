/** Telling one underlying from another, and saying what left with it. */
import type { MarketDescription } from "../../src/insights";
import { FIELD_LABELS, FIELD_NAMES } from "./fields";
import type { Entries, EntryName } from "./form";
import { listInWords } from "./format";

/** Without names, prices this many times apart are taken for two underlyings. */
const OTHER_SCALE = 1.5;

export function isOtherUnderlying(
  { range: one }: MarketDescription,
  { range: other }: MarketDescription,
): boolean {
  if (!one || !other) return false;
  if (one.underlying && other.underlying) return one.underlying !== other.underlying;
  const ratio = (one.spot ?? one.middleStrike) / (other.spot ?? other.middleStrike);
  return Math.max(ratio, 1 / ratio) > OTHER_SCALE;
}

/** Undefined if none of those fields had anything in it. */
export function clearedInWords(fields: Entries, names: readonly EntryName[]): string | undefined {
  const labels = FIELD_NAMES.filter((name) => names.includes(name) && fields[name]).map(
    (name) => FIELD_LABELS[name],
  );
  return labels.length > 0 ? `Cleared: ${listInWords(labels)}.` : undefined;
}
