/** What a column of quotes means, from its header and a sample of its cells. */
import type { OptionType } from "../../contracts/contract";
import { parseExerciseStyle, parseOptionType } from "../cells/contract-words";
import { parseDate } from "../cells/dates";
import { wordsOf } from "../cells/labels";
import type { Cell } from "../cells/range";
import { parseSymbol } from "../cells/symbols";
import { parseTime } from "../cells/times";
import { isMissing, isNumber, isPercentText } from "../cells/values";
import { CHAIN_FILLER, CHAIN_HEADERS } from "../vocabulary/chains";
import { englishWords } from "../vocabulary/translate";
import { HeaderMatcher, unitsOf, type HeaderUnits, type Meaning } from "./headers";

export type Role = keyof typeof CHAIN_HEADERS;

export interface QuoteColumn extends HeaderUnits {
  readonly index: number;
  readonly header: string;
  readonly role: Role;
  /** Among columns of one role, the lowest is taken. */
  readonly rank: number;
  readonly side?: OptionType;
  readonly isEmpty: boolean;
}

export const VALUE_ROLES: readonly Role[] = ["bid", "ask", "price", "vol", "bidVol", "askVol"];

const HEADERS = new HeaderMatcher(CHAIN_HEADERS, CHAIN_FILLER);
const LAST_RANK = 1000;

export const isMorningMark = (cell: Cell | undefined) =>
  cell === 1 || /^(?:a\.?m\b.*|open|morning|true|y|yes)$/i.test(String(cell));

/** A bare "Call" heads prices or symbols. */
const BARE_SIDE: readonly Meaning<Role>[] = [
  { key: "price", rank: 0 },
  { key: "symbol", rank: 0 },
];

/** The roles that a header may have, and the side that it names. */
function meaningOf(header: Cell | undefined): { roles: readonly Meaning<Role>[]; side?: OptionType } {
  const roles = HEADERS.meaningsOf(header);
  if (roles.length > 0 || typeof header !== "string") return { roles };
  const words = englishWords(header);
  const whole = HEADERS.shortForm(words);
  const sideWord =
    words.find((word) => parseOptionType(word)) ??
    /^(?:call|put)s?(?!ym|et)|(?:call|put)s?$|^[cp](?=bid|ask)/.exec(whole)?.[0];
  if (!sideWord) return { roles };
  const rest = words.includes(sideWord)
    ? words.filter((word) => word !== sideWord)
    : [whole.replace(sideWord, "")];
  return {
    roles: HEADERS.shortForm(rest) === "" ? BARE_SIDE : HEADERS.meaningsOfWords(rest),
    side: parseOptionType(sideWord),
  };
}

export const rolesNamed = (header: Cell | undefined) => meaningOf(header).roles.map(({ key }) => key);
export const sideNamed = (header: Cell | undefined) => meaningOf(header).side;
export const namesValue = (header: Cell | undefined) =>
  rolesNamed(header).some((role) => VALUE_ROLES.includes(role));
export const namesStrike = (header: Cell | undefined) => rolesNamed(header).includes("strike");

const SUMMARY = /^(?:(?:grand |sub ?)?tot(?:als?)?|sum|average)\b/;

/** A row of totals or averages. */
export const isSummary = (cells: readonly Cell[]) =>
  cells.some(
    (cell) => typeof cell === "string" && !/^\d/.test(cell) && SUMMARY.test(englishWords(cell).join(" ")),
  );

export const isWords = (cells: readonly Cell[]) =>
  !cells.some((cell) => typeof cell === "number" || isPercentText(cell));

/** Headers of the other tables that a sheet may hold: positions, scenarios, curves and dividends. */
const OTHER_HEADER = /^(?:quantity|qty|position|scenario|skew|(?:zero )?rate|yield|amount|dividends?)\W*$/i;

/** Whether a tidy row heads the columns of some table, of quotes or not. */
export function isHeaderRow(cells: readonly Cell[]): boolean {
  if (!isWords(cells)) return false;
  const filled = cells.filter((cell) => cell !== null);
  if (filled.length < 2) return false;
  const named = filled.filter((cell) => !parseOptionType(cell) && !isMissing(cell));
  const roles = named.flatMap(rolesNamed);
  const known = named.filter((cell) => rolesNamed(cell).length > 0 || OTHER_HEADER.test(String(cell)));
  // A line such as "Ticker, XYZ, Expiry, 2025-03-21" is a title.
  return (
    (roles.includes("strike") || roles.includes("ask") || 2 * known.length > filled.length) &&
    !filled.some((cell) => parseTime(cell))
  );
}

export function most(sample: readonly Cell[], test: (cell: Cell) => unknown): boolean {
  return 2 * sample.filter((cell) => test(cell)).length > sample.length;
}

const repeats = (sample: readonly Cell[]) => 2 * new Set(sample).size <= sample.length;
const areNumbersOrNone = (sample: readonly Cell[]) => sample.length === 0 || most(sample, isNumber);

/** Whether the cells bear out a role that the header allows. Where a header has one meaning, bad cells are errors later. */
const FITS: Partial<Record<Role, (sample: readonly Cell[], header: string) => boolean>> = {
  strike: (sample, header) => header !== "exercise" || most(sample, isNumber),
  price: (sample, header) =>
    !/^(?:calls?|puts?|[cp]|settle(?:ment)?|quote|value)$/.test(header) || areNumbersOrNone(sample),
  expiry(sample, header) {
    // A "Time" column of dates is the time of the last trade, and a "Month" of 6 may be June.
    if (header === "time") return most(sample, (cell) => typeof parseTime(cell) === "number");
    return !/month$|^exptime$/.test(header) || most(sample, parseDate);
  },
  type: (sample, header) =>
    most(sample, parseOptionType) ||
    (header === "type" && !most(sample, parseExerciseStyle) && sample.length > 0),
  symbol: (sample) => most(sample, parseSymbol) || (!most(sample, isNumber) && !repeats(sample)),
  underlying: (sample, header) =>
    (header === "secid" || !most(sample, isNumber)) && repeats(sample) && !most(sample, parseSymbol),
  openInterest: areNumbersOrNone,
  spot: (sample) => most(sample, isNumber),
  forward: (sample) => most(sample, isNumber),
  quotedAt: (sample) => most(sample, parseDate),
  style: (sample) => most(sample, parseExerciseStyle),
  settlement: (sample, header) =>
    header.startsWith("am") || most(sample, (cell) => /^(?:[ap]\.?m\b.*|open|close)$/i.test(String(cell))),
};

/** Of several columns with one role, the cells may show a better one than the header's rank does. */
function handicap(role: Role, words: readonly string[], sample: readonly Cell[], rows: number): number {
  if (sample.length === 0) return LAST_RANK;
  if (role === "type") return most(sample, parseOptionType) ? 0 : 2 * LAST_RANK;
  if (role === "symbol") return most(sample, parseSymbol) ? 0 : 2 * LAST_RANK;
  if (role === "expiry") return most(sample, parseDate) ? 0 : LAST_RANK / 2;
  // A block of inputs beside the quotes may have a "Strike" too.
  if (role === "strike" && 4 * sample.length < rows) return LAST_RANK;
  // Cboe DataShop gives a snapshot at 15:45 beside the close.
  return words.some((word) => /^\d{4}$/.test(word)) ? 0.5 : 0;
}

/** Each meaning that a column has. `cells` are some from under the header. */
export function columnsAt(index: number, header: Cell, cells: readonly Cell[]): QuoteColumn[] {
  const words = wordsOf(header);
  const sample = cells.filter((cell) => cell !== null && cell !== header && !isMissing(cell));
  const { roles, side } = meaningOf(header);
  const plain = HEADERS.shortForm(englishWords(header));
  const meanings = roles.filter(({ key }) => FITS[key]?.(sample, plain) ?? true);
  if (meanings.length === 0) {
    // Types and symbols show themselves under any header.
    if (sample.length > 0 && sample.every((cell) => parseOptionType(cell)))
      meanings.push({ key: "type", rank: LAST_RANK });
    else if (most(sample.slice(0, 9), parseSymbol)) meanings.push({ key: "symbol", rank: LAST_RANK });
  }
  return meanings.map(({ key: role, rank }) => ({
    index,
    header: String(header ?? ""),
    role,
    rank: rank + handicap(role, words, sample, cells.length),
    side,
    ...unitsOf(header),
    isEmpty: sample.length === 0,
  }));
}
