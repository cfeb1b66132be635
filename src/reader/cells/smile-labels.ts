/** The labels of a smile's points: ATM, 25D RR, 10 delta put, 90%. */
import type { OptionType } from "../../contracts/contract";
import { isWithin, largest, least } from "../../numerics/collections";
import { median } from "../../numerics/median";
import { englishWords } from "../vocabulary/translate";
import { folded, withoutUnits, wordsOf } from "./labels";
import { fromPercent } from "./numerals";
import type { Cell, CellRow } from "./range";
import { parseNumber } from "./values";

/** Where a quote stands on its smile, before the forward gives it a strike. A delta is positive for both types. */
export type RelativeStrike =
  | { readonly by: "atm" }
  | { readonly by: "delta"; readonly type: OptionType; readonly delta: number }
  | { readonly by: "moneyness"; readonly ratio: number; readonly of: "spot" | "forward" };

/** A risk reversal is the call's volatility less the put's, and a butterfly their mean less that at the money. */
export type SmileLabel = RelativeStrike | { readonly by: "reversal" | "butterfly"; readonly delta: number };

type QuoteSide = "bid" | "ask" | "mid" | "spread";

const QUIET = /^(?:d|δ|∆|delta|vols?|volatility|iv|implied|imp|bid|ask|offer|mid|spread|%|pct)$/;
const ATM = /^(?:atmv?|atthemoney|dn|dns|atmdns|atmstraddle|straddle)$/;
const KINDS: readonly (readonly [RegExp, "reversal" | "butterfly" | OptionType])[] = [
  [/^(?:d|δ|delta)?(?:rr?|riskreversals?|riskrev|reversal)$/, "reversal"],
  [/^(?:d|δ|delta)?(?:bf?|b?fly|butterfly|butterflies|str|strangle)$/, "butterfly"],
  [/^(?:d|δ|delta)?(?:c|calls?)$/, "call"],
  [/^(?:d|δ|delta)?(?:p|puts?)$/, "put"],
];

export function sideIn(label: Cell): QuoteSide | undefined {
  const word = englishWords(label).find((each) => /^(?:bid|ask|offer|mid|spread)$/.test(each));
  return (word === "offer" ? "ask" : word) as QuoteSide | undefined;
}

/** A label by delta. It may name the currency of its call or put, as in "25D Call EUR". */
export function parseDeltaLabel(label: Cell | undefined): SmileLabel | undefined {
  const words = withoutUnits(wordsOf(label)).filter((word) => !QUIET.test(word));
  const numbers = words.filter((word) => /^\d+$/.test(word)).map(Number);
  const letters = words.filter((word) => !/^\d+$/.test(word));
  const name = letters.join("");
  if (numbers.length === 0 && ATM.test(name)) return { by: "atm" };
  if (numbers.length === 0 && name === "atmf") return { by: "moneyness", ratio: 1, of: "forward" };
  // 0.25 is a delta as 25 is.
  const delta = Number(
    /(?<!\d)0?\.\d+/.exec(String(label))?.[0] ?? (numbers.length === 1 ? numbers[0] / 100 : NaN),
  );
  if (!(delta > 0 && delta < 1)) return undefined;
  if (letters.length === 0) return delta === 0.5 && /d|δ/i.test(String(label)) ? { by: "atm" } : undefined;
  const names = [name, ...(letters.length === 2 && letters[1].length === 3 ? [letters[0]] : [])];
  const kind = KINDS.find(([pattern]) => names.some((each) => pattern.test(each)))?.[1];
  if (kind === "call" || kind === "put") return { by: "delta", type: kind, delta };
  return kind && { by: kind, delta };
}

interface RelativeAxis {
  readonly by: "delta" | "moneyness";
  /** For deltas that are all positive. */
  readonly type: OptionType;
  readonly of: "spot" | "forward";
}

const MONEYNESS =
  /moneyness|^k ?\/ ?[sf]0?\b|strikes?(?: in)?\W{0,2}%|% ?(?:of )?(?:the )?(?:spot|fwd|forward|atm)\b/;
const DELTA = /(?<!sticky[ -])\bdeltas?\b(?! air| hedg| neutral)/;
const OF_FORWARD =
  /k ?\/ ?f|(?:fwd|forward)[ -]moneyness|moneyness\W+(?:fwd|forward)|(?:%|of|to) ?(?:the )?(?:fwd|forward|atmf)\b/;
/** Measures that are no ratio of the strike to a price. */
export const OTHER_MEASURE =
  /\blog\b|\bln ?\(|\b[sf]0? ?\/ ?k\b|\b(?:spot|forward|fwd) ?\/ ?strike|standardi[sz]ed|normali[sz]ed/;

/** What captions say that the numbers along an edge are. */
export function relativeAxisIn(captions: CellRow): RelativeAxis | undefined {
  const texts = captions.flatMap((cell) =>
    typeof cell === "string" ? folded(cell).replaceAll("_", " ") : [],
  );
  const says = (pattern: RegExp) => texts.some((text) => pattern.test(text));
  const of = says(OF_FORWARD) ? "forward" : "spot";
  if (says(MONEYNESS)) return { by: "moneyness", type: "call", of };
  return says(DELTA) ? { by: "delta", type: says(/\bputs? deltas?\b/) ? "put" : "call", of } : undefined;
}

/** The points that bare numbers along such an edge stand for, as fractions or in percent. undefined if they cannot. */
export function pointsAlong(cells: CellRow, { by, type, of }: RelativeAxis): RelativeStrike[] | undefined {
  const values = cells.map((cell) => parseNumber(cell) ?? NaN);
  const isPercent = median(values.map(Math.abs)) > 3;
  const shares = values.map((value) => (isPercent ? fromPercent(value) : value));
  if (by === "moneyness") {
    const spansMoney = least(shares) > 0 && least(shares) <= 1.05 && largest(shares) >= 0.95;
    return spansMoney && isWithin(median(shares), 1, 1.5)
      ? shares.map((ratio) => ({ by, ratio, of }))
      : undefined;
  }
  const sizes = shares.map(Math.abs);
  if (!(least(sizes) > 0 && least(sizes) <= 0.5 && largest(sizes) < 1)) return undefined;
  const positive = shares.some((share) => share < 0) ? "call" : type;
  return shares.map((share) => ({ by, type: share < 0 ? "put" : positive, delta: Math.abs(share) }));
}
