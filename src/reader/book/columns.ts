/** What each column of a table of positions means, from its header and its cells. */
import { refusal } from "../../findings/error";
import type { Where } from "../../findings/finding";
import { groupBy } from "../../numerics/collections";
import { parseOptionType } from "../cells/contract-words";
import { isCurrencyWord, wordsOf } from "../cells/labels";
import type { Cell, Range } from "../cells/range";
import { place } from "../cells/tidy";
import { isMissing } from "../cells/values";
import { most } from "../tables/columns";
import type { TableColumn } from "../tables/header-table";
import { matcherOf, unitsOf, type Meaning } from "../tables/headers";
import { POSITION_ENDINGS, POSITION_HEADERS } from "../vocabulary/books";
import { refuseMisspelt } from "./strict-table";
import { listedOption } from "./tickers";
import { parseAmount, parseKind, parseSide, parseSided } from "./words";

export type BookRole = keyof typeof POSITION_HEADERS;

/** For each role its columns, the preferred first. */
export type BookColumns = Readonly<Partial<Record<BookRole, readonly TableColumn[]>>>;

const SAMPLE_ROWS = 200;
const [LAST_RANK, GUESSED_RANK] = [1000, 2000];
/** Of these, two columns under one header leave the position in doubt. */
const SINGLE: readonly BookRole[] = ["quantity", "strike", "expiry", "multiplier", "style"];

/** "Qty (Quantity)" says one thing twice. */
export function rolesOf(header: Cell | undefined): readonly Meaning<BookRole>[] {
  if (typeof header !== "string") return [];
  const [, outer, inner] = /^(.{1,40})\((.{1,40})\)$/.exec(header) ?? [];
  const { isPercent } = unitsOf(header);
  const [whole, outside, inside] = [header, outer, inner].map((text) =>
    matcherOf(POSITION_HEADERS).meaningsOf(text),
  );
  const agreed = outside.filter(
    ({ key }) => key === inside[0]?.key || (key === "quantity" && inside[0]?.key !== "value"),
  );
  const known = [whole, agreed].find(({ length }) => length > 0) ?? byEnding(header);
  return known.filter(({ key }) => !isPercent || key === "vol");
}

function byEnding(header: string): Meaning<BookRole>[] {
  const last = wordsOf(header).at(-1) ?? "";
  return Object.entries(POSITION_ENDINGS).flatMap(([key, ending]) =>
    ending.test(last) ? { key: key as BookRole, rank: GUESSED_RANK } : [],
  );
}

const isAmount = (cell: Cell) => parseAmount(cell) !== undefined;

/** Of a header's several roles, the first that its cells bear out is taken. */
const TESTS: readonly (readonly [BookRole, (sample: readonly Cell[]) => boolean])[] = [
  ["quantity", (sample) => most(sample, (cell) => isAmount(cell) || parseSided(cell))],
  ["spot", (sample) => most(sample, isAmount) && sample.some((cell) => !Number.isInteger(cell))],
  ["type", (sample) => most(sample, parseKind)],
  ["side", (sample) => most(sample, parseSide)],
];

function chosen(roles: readonly Meaning<BookRole>[], sample: readonly Cell[]): Meaning<BookRole> {
  if (roles.length === 1) return roles[0];
  const named = (role: BookRole) => roles.find(({ key }) => key === role);
  const borneOut = TESTS.find(([role, test]) => named(role) && test(sample));
  return named(borneOut?.[0] ?? "name") ?? named("symbol") ?? named("underlying") ?? roles[0];
}

/** Sides, types, currencies and symbols show themselves under any header. A tax lot's term is long or short too. */
function shownBy(header: Cell, sample: readonly Cell[]): BookRole | undefined {
  if (sample.length === 0) return undefined;
  const isWord = (cell: Cell) => String(cell).length > 2;
  if (most(sample, (cell) => parseSide(cell) && isWord(cell)))
    return /term|period|gain|tax/i.test(String(header)) ? undefined : "side";
  if (sample.every((cell) => parseOptionType(cell) && isWord(cell))) return "type";
  if (sample.every((cell) => /^[A-Z]{3}$/.test(String(cell)) && isCurrencyWord(String(cell).toLowerCase())))
    return "currency";
  return most(sample.slice(0, 9), (cell) => listedOption(cell, {})) ? "name" : undefined;
}

export function columnsOf(
  rows: Range,
  headerRow: number,
  body: readonly number[],
  where: Where,
): BookColumns {
  const others: string[] = [];
  const found = rows[headerRow].flatMap((header, index) => {
    const sample = body
      .slice(0, SAMPLE_ROWS)
      .map((row) => rows[row][index] ?? null)
      .filter((cell) => cell !== null && !isMissing(cell));
    const roles = rolesOf(header);
    const shown = roles.length > 0 ? undefined : shownBy(header, sample);
    if (roles.length === 0 && !shown) {
      if (header !== null) others.push(String(header));
      return [];
    }
    const meaning = shown ? { key: shown, rank: LAST_RANK } : chosen(roles, sample);
    return { ...meaning, ...unitsOf(header), index, header: String(header ?? "") };
  });
  const has = (role: BookRole) => found.some(({ key, rank }) => key === role && rank < GUESSED_RANK);
  const isCounted = has("quantity") || (has("long") && has("short"));
  if (!isCounted && !has("amount")) throw refusal("missing-headers", where, { headers: [["quantity"]] });
  const byRole = groupBy(
    found
      .filter(({ key, rank }) => rank < GUESSED_RANK || key === "currency" || !has(key))
      .sort((a, b) => a.rank - b.rank),
    ({ key }): BookRole => (key === "amount" && !isCounted ? "quantity" : key),
  );
  for (const role of SINGLE) {
    const [first, second] = byRole.get(role) ?? [];
    if (second && second.rank === first.rank)
      throw refusal("repeated-header", place(where, headerRow, second.index), { header: second.header });
  }
  const lacking = (roles: readonly BookRole[]) => roles.filter((role) => !byRole.has(role));
  refuseMisspelt(others, lacking(["multiplier", "style"]), where);
  refuseMisspelt(
    others.filter((header) => wordsOf(header).length === 1),
    lacking(["strike", "expiry", "underlying", "currency"]),
    where,
  );
  return Object.fromEntries(byRole);
}
