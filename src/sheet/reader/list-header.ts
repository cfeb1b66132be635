/** Finds the header of a list or a board, and decides which column serves each side for what. */
import { AmerboundError } from "../../errors";
import type { OptionType } from "../../market/contract";
import { shown } from "../cells";
import type { Cell, Range } from "../job";
import {
  columnsAt,
  isWords,
  namesStrike,
  namesValue,
  typeIn,
  VALUE_ROLES,
  type Column,
  type Role,
} from "./columns";
import { groupBy, type Holding, type Request } from "./entry";
import { wordsOf } from "./labels";
import { parseSymbol } from "./symbols";
import { place } from "./tidy";
import { holdingNamed } from "./titles";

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
  readonly holds: Holding;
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

/** A header under a band of merged cells: "Strike" above a blank, or "Bid" above "Size" and "Price". */
function underBand(band: readonly Cell[], header: readonly Cell[]): Cell[] {
  let spanning: Cell = null;
  return Array.from({ length: Math.max(band.length, header.length) }, (_, index) => {
    const [upper, lower] = [band[index] ?? null, header[index] ?? null];
    spanning = upper ?? spanning;
    if (lower === null) return /call|put/i.test(String(upper)) ? null : upper;
    const qualifies = /^(?:bid|ask|offer|underlying|implied)$/i.test(String(spanning));
    return qualifies && (upper !== null || !/strike|exp/i.test(String(lower)))
      ? `${spanning} ${lower}`
      : lower;
  });
}

/** Calls are on the left unless the band or the header names puts first. */
function sideOrder(labels: readonly (readonly Cell[])[]): OptionType[] {
  for (const cells of labels) {
    const [call, put] = [/^calls?$/, /^puts?$/].map((pattern) =>
      cells.findIndex((cell) => wordsOf(cell).some((word) => pattern.test(word))),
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
    if (twin) throw twice(twin, request.name, row);
  }
  return { type, columns, values };
}

function twice(column: Column, name: string, row: number): AmerboundError {
  return new AmerboundError(
    `${place(name, row, column.index)}: more than one column means ${shown(column.header)}. Keep one, or head them as in "call bid" and "put bid", with one expiry a row.`,
  );
}

function checkUnits({ values, columns }: Side, holds: Holding, name: string, row: number): void {
  if (columns.strike?.isPercent) {
    throw new AmerboundError(
      `${place(name, row, columns.strike.index)}: ${shown(columns.strike.header)} is a moneyness. Multiply it by the spot or forward that it refers to, and head it strike.`,
    );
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
      throw new AmerboundError(
        `${place(name, row, index)}: ${shown(header)} is not in the currency of the strikes. Convert the premiums to that currency, or give volatilities with "quotes=vol".`,
      );
    }
  }
}

function checkOneRowEach(sample: Range, name: string): void {
  const isSideName = (cell: Cell) => /^(?:bid|mid|ask|offer)$/i.test(String(cell));
  const column = sample[0]?.findIndex(isSideName) ?? -1;
  if (column < 0 || new Set(sample.map((cells) => cells[column]).filter(isSideName)).size < 2) return;
  throw new AmerboundError(
    `${name}, column ${column + 1}: bids and asks are on separate rows. Give each option one row, with its bid and ask in columns of their own.`,
  );
}

function headerOf(
  rows: Range,
  row: number,
  labels: readonly Cell[],
  request: Request,
): ListHeader | undefined {
  // "Call" heads a column of prices, but it is also a cell in a row of quotes.
  const hasStrikes = labels.some(namesStrike);
  if (!labels.some((cell) => namesValue(cell) && (hasStrikes || !typeIn(cell)))) return undefined;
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

  checkOneRowEach(sample, request.name);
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
    if (repeated) throw twice(repeated, request.name, row);
  }

  const named = new Set(sides.map(({ values }) => (/vol/i.test(values[0].role) ? "vol" : "price")));
  if (named.size > 1) {
    throw new AmerboundError(
      `${request.name}, row ${row + 1}: one side has prices and the other volatilities. Give both the same, or add the option quotes.`,
    );
  }
  const isUnnamed = sides.every(({ values }) => /^(?:calls?|puts?|values?|mid)$/i.test(values[0].header));
  const holds =
    request.holds ??
    (isUnnamed ? holdingNamed(null, rows.slice(0, row).slice(-20), request.name) : [...named][0]);
  for (const side of sides) checkUnits(side, holds, request.name, row);
  return { row, sides, holds };
}

/** The header that starts at `row`, if one does. */
export function listHeaderAt(rows: Range, row: number, request: Request): ListHeader | undefined {
  const [cells, next] = [rows[row], rows[row + 1] ?? []];
  if (cells.every((cell) => typeof cell !== "string")) return undefined;
  const isBand = isWords(cells) && isWords(next) && next.filter(namesValue).length > 1;
  return (
    (isBand ? headerOf(rows, row + 1, underBand(cells, next), request) : undefined) ??
    headerOf(rows, row, cells, request)
  );
}
