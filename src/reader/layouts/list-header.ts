/** Finds the header of a list or a board, and decides which column serves each side for what. */
import type { OptionType } from "../../contracts/contract";
import { refusal, type AmerboundError } from "../../findings/error";
import type { Where } from "../../findings/finding";
import { groupBy, largest } from "../../numerics/collections";
import { parseOptionType } from "../cells/contract-words";
import { wordsOf } from "../cells/labels";
import type { Cell, Range } from "../cells/range";
import { parseSymbol } from "../cells/symbols";
import { place } from "../cells/tidy";
import type { Request } from "../chain/entry";
import type { QuoteKind } from "../reading-options";
import {
  columnsAt,
  isWords,
  namesStrike,
  namesValue,
  rolesNamed,
  VALUE_ROLES,
  type Column,
  type Role,
} from "../tables/columns";
import { CHAIN_ASIDES } from "../vocabulary/chains";
import { englishWords } from "../vocabulary/translate";
import { quoteKindNamed } from "./titles";

/** The columns of one quote in a row. A list has one side, and a board two. */
export interface Side {
  /** Where the header gives it. */
  readonly type?: OptionType;
  readonly columns: Readonly<Partial<Record<Role, Column>>>;
  /** One column for a price or a volatility, or two for its bid and ask. */
  readonly values: readonly Column[];
}

export interface ListHeader {
  /** The last of its one or two rows. */
  readonly row: number;
  readonly sides: readonly Side[];
  readonly holds: QuoteKind;
  /** Where volatilities were taken for want of prices: a column of numbers that may be the prices. */
  readonly passedOver?: { readonly index: number; readonly header: Cell };
}

const SAMPLE_SIZE = 60;
const SAMPLED_ROWS = 5000;

/** The first rows of the table under `row`, and then an even spread, since a chain may open with dead quotes. */
function sampleRows(rows: Range, row: number): Range {
  const below = rows
    .slice(row + 1, row + SAMPLED_ROWS)
    .filter((cells) => cells.filter((cell) => cell !== null).length > 1 && !sameCells(cells, rows[row]));
  const end = below.findIndex((cells) => isWords(cells) && cells.some(namesValue) && cells.some(namesStrike));
  const table = end < 0 ? below : below.slice(0, end);
  const stride = Math.ceil(table.length / SAMPLE_SIZE);
  return table.filter((_, index) => index < SAMPLE_SIZE || index % stride === 0);
}

export function sameCells(a: readonly Cell[], b: readonly Cell[]): boolean {
  return a.length === b.length && a.every((cell, index) => cell === b[index]);
}

/** A header under a row of merged cells: "Strike" above a blank, or "Bid" above "Size" and "Price". */
function underSpanningRow(above: readonly Cell[], header: readonly Cell[]): Cell[] {
  let spanning: Cell = null;
  return Array.from({ length: Math.max(above.length, header.length) }, (_, index) => {
    const [upper, lower] = [above[index] ?? null, header[index] ?? null];
    spanning = upper ?? spanning;
    if (lower === null) return /call|put/.test(englishWords(upper).join(" ")) ? null : upper;
    const qualifies = /^(?:bid|ask|offer|underlying|implied)$/i.test(englishWords(spanning).join(" "));
    return qualifies && (upper !== null || !/strike|exp/.test(englishWords(lower).join(" ")))
      ? `${spanning} ${lower}`
      : lower;
  });
}

/** Calls are on the left unless the header, or a row above it, names puts first. */
function sideOrder(labels: readonly (readonly Cell[])[]): OptionType[] {
  for (const cells of labels) {
    const [call, put] = [/^calls?$/, /^puts?$/].map((pattern) =>
      cells.findIndex((cell) => englishWords(cell).some((word) => pattern.test(word))),
    );
    if (call >= 0 && put >= 0 && call !== put) return put < call ? ["put", "call"] : ["call", "put"];
  }
  return ["call", "put"];
}

/** A board repeats its headers, once for each side. */
function withSides(columns: readonly Column[], order: readonly OptionType[]): readonly Column[] {
  const unsided = columns.filter((column) => !column.side);
  const keyOf = ({ role, header }: Column) =>
    `${role} ${wordsOf(header)
      .filter((word) => !/^\d\d?$/.test(word))
      .join("")}`;
  const pairs = [...groupBy(unsided, keyOf).values()].filter((group) => group.length === 2);
  if (!pairs.some(([{ role }]) => VALUE_ROLES.includes(role))) return columns;
  const sides = new Map(
    pairs.flatMap((pair) => pair.map((column, index) => [column, order[index]] as const)),
  );
  return columns.map((column) => ({ ...column, side: column.side ?? sides.get(column) }));
}

type Choice = readonly Role[];
const PRICES: readonly Choice[] = [["bid", "ask"], ["price"], ["ask"]];
const VOLATILITIES: readonly Choice[] = [["vol"], ["bidVol", "askVol"]];

function chooseValues(columns: Side["columns"], choices: readonly Choice[]): Column[] | undefined {
  const present = choices
    .map((roles) => roles.flatMap((role) => columns[role] ?? []))
    .filter((found, index) => found.length === choices[index].length);
  return present.find((found) => found.some((column) => !column.isEmpty)) ?? present[0];
}

function sideOf(
  all: readonly Column[],
  type: OptionType | undefined,
  request: Request,
  row: number,
): Side | undefined {
  const own = all.filter(({ side }) => !type || !side || side === type);
  const columns: Partial<Record<Role, Column>> = {};
  for (const column of own.toSorted((a, b) => Number(!a.side) - Number(!b.side) || a.rank - b.rank))
    columns[column.role] ??= column;
  const choices =
    request.holds === "vol"
      ? [...VOLATILITIES, ...PRICES]
      : request.holds
        ? PRICES
        : [...PRICES, ...VOLATILITIES];
  const values = chooseValues(columns, choices);
  if (!values) return undefined;
  for (const chosen of [...values, columns.strike]) {
    const twin = own.find(
      (column) =>
        column !== chosen &&
        column.role === chosen?.role &&
        column.rank === chosen.rank &&
        column.side === chosen.side,
    );
    if (twin) throw twice(twin, request.where, row);
  }
  return { type, columns, values };
}

function twice(column: Column, where: Where, row: number): AmerboundError {
  return refusal("repeated-quote-column", place(where, row, column.index), { header: column.header });
}

function checkUnits({ values, columns }: Side, holds: QuoteKind, where: Where, row: number): void {
  if (columns.strike?.isPercent) {
    throw refusal("strike-column-is-moneyness", place(where, row, columns.strike.index), {
      header: columns.strike.header,
    });
  }
  if (holds === "vol") return;
  const strikeCurrency = columns.strike?.currency;
  for (const { index, header, currency, isPercent } of values) {
    if (
      isPercent ||
      currency === "btc" ||
      currency === "eth" ||
      (currency && strikeCurrency && currency !== strikeCurrency)
    ) {
      throw refusal("premium-currency", place(where, row, index), { header });
    }
  }
}

function checkOneRowEach(sample: Range, where: Where): void {
  const isSideName = (cell: Cell) => /^(?:bid|mid|ask|offer)$/i.test(String(cell));
  const column = sample[0]?.findIndex(isSideName) ?? -1;
  if (column < 0 || new Set(sample.map((cells) => cells[column]).filter(isSideName)).size < 2) return;
  throw refusal("sides-on-separate-rows", where, { column: column + 1 });
}

/** Barchart's rows may lack a cell that the header has, which shows as types under another header. */
function checkAligned(sample: Range, labels: readonly Cell[], where: Where): void {
  const cells = largest(sample.map(({ length }) => length));
  const holdsTypes = (index: number) => sample.every((line) => parseOptionType(line[index]));
  const named = labels.findIndex((label) => rolesNamed(label).includes("type"));
  const isShifted = named >= 0 && !holdsTypes(named) && holdsTypes(named + cells - labels.length);
  if (sample.length > 0 && cells < labels.length && isShifted)
    throw refusal("more-headers-than-cells", where, { headers: labels.length, cells });
}

function strayNumbers(
  sample: Range,
  labels: readonly Cell[],
  columns: readonly Column[],
  sides: readonly Side[],
) {
  const isExplained = (index: number) =>
    sides.some(({ values }) => values.some((column) => column.index === index)) ||
    columns.some((column) => column.index === index && !/^(?:bid|ask|price)$/.test(column.role)) ||
    englishWords(labels[index]).some((word) => CHAIN_ASIDES.test(word));
  const index = labels.findIndex((label, at) => {
    const numbers = sample.map((cells) => cells[at]).filter((cell) => typeof cell === "number");
    const isIndex = label === null && numbers.every(Number.isInteger);
    return 2 * numbers.length > sample.length && !isIndex && !isExplained(at);
  });
  return index < 0 ? undefined : { index, header: labels[index] };
}

function headerOf(
  rows: Range,
  row: number,
  labels: readonly Cell[],
  request: Request,
): ListHeader | undefined {
  // "Call" heads a column of prices, but it is also a cell in a row of quotes.
  const hasStrikes = labels.some(namesStrike);
  if (!labels.some((cell) => namesValue(cell) && (hasStrikes || !parseOptionType(cell)))) return undefined;
  const sample = sampleRows(rows, row);
  const width = Math.max(labels.length, sample[0]?.length ?? 0);
  const found = Array.from({ length: width }, (_, index) =>
    columnsAt(
      index,
      labels[index] ?? null,
      sample.map((cells) => cells[index] ?? null),
    ),
  ).flat();
  const hasSymbols = ({ role, index }: Column) =>
    role === "symbol" && sample.slice(0, 9).some((cells) => parseSymbol(cells[index]));
  if (!found.some((column) => column.role === "strike" || hasSymbols(column))) return undefined;

  checkOneRowEach(sample, request.where);
  checkAligned(sample, labels, place(request.where, row));
  const above = rows.slice(Math.max(row - 2, 0), row).reverse();
  const columns = withSides(found, sideOrder([labels, ...above]));
  const types = new Set(
    columns.flatMap(({ role, side }) => (side && VALUE_ROLES.includes(role) ? [side] : [])),
  );
  const sides = (types.size > 0 ? [...types] : [undefined]).flatMap(
    (type) => sideOf(columns, type, request, row) ?? [],
  );
  if (sides.length === 0) return undefined;
  if (
    sides.length === 2 &&
    sides[0].columns.type &&
    sides[0].columns.type === sides[1].columns.type &&
    !sides[0].columns.type.isEmpty
  ) {
    const repeated = found.find(({ index, side }) => index === sides[1].values[0].index && !side);
    if (repeated) throw twice(repeated, request.where, row);
  }

  const named = new Set(sides.map(({ values }) => (/vol/i.test(values[0].role) ? "vol" : "price")));
  if (named.size > 1) {
    throw refusal("prices-beside-volatilities", place(request.where, row));
  }
  const isUnnamed = sides.every(({ values }) =>
    /^(?:calls?|puts?|values?|mid)$/.test(englishWords(values[0].header).join(" ")),
  );
  const holds =
    request.holds ??
    (isUnnamed ? quoteKindNamed(null, rows.slice(0, row).slice(-20), request.where) : [...named][0]);
  for (const side of sides) checkUnits(side, holds, request.where, row);
  const passedOver =
    holds === "vol" && !request.holds ? strayNumbers(sample, labels, columns, sides) : undefined;
  return { row, sides, holds, passedOver };
}

/** As in the title "Bid, 99.9, Ask, 100.1". */
function isLabelledValues(cells: readonly Cell[]): boolean {
  const labels = cells.flatMap((cell, index) =>
    namesValue(cell) ? [typeof cells[index + 1] === "number"] : [],
  );
  return labels.filter((hasValue) => hasValue).length >= Math.max(2, labels.length / 2);
}

/** The header that starts at `row`, if one does. */
export function listHeaderAt(rows: Range, row: number, request: Request): ListHeader | undefined {
  const [cells, next] = [rows[row], rows[row + 1] ?? []];
  if (cells.every((cell) => typeof cell !== "string") || isLabelledValues(cells)) return undefined;
  const isSpanning = isWords(cells) && isWords(next) && next.filter(namesValue).length > 1;
  return (
    (isSpanning ? headerOf(rows, row + 1, underSpanningRow(cells, next), request) : undefined) ??
    headerOf(rows, row, cells, request)
  );
}
