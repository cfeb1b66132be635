/** A range of positions, read as far as it can be without a market. A fault in a position stays with that position. */
import type { Instant } from "../../contracts/calendar";
import { refusal, toAmerboundError } from "../../findings/error";
import { finding, type Finding, type Where } from "../../findings/finding";
import { dateStyleOf, findDates, parseDate, type DateStyle } from "../cells/dates";
import { folded } from "../cells/labels";
import type { Argument, Range } from "../cells/range";
import { tidy } from "../cells/tidy";
import { toRange } from "../cells/values";
import { BROKERS } from "../vendors/brokers";
import { refuseCurrencies, refuseMixedMoney } from "./currencies";
import { cluesOf, isOption, isSummary, readInstrument, type Clues, type Instrument } from "./instrument";
import { Row } from "./row";
import { sectionsOf, type Section } from "./sections";
import { hasQuantity, markOf, readQuantity } from "./size";
import { isTicker, underlyingKey } from "./tickers";
import { parseKind } from "./words";

export type Line = {
  readonly row: Row;
  readonly clues: Clues;
  readonly name: string;
  /** In the book's first spelling of it. */
  readonly underlying?: string;
} & ({ readonly instrument: Instrument; readonly quantity: number } | { readonly problem: Finding });

export interface Statement {
  readonly lines: readonly Line[];
  /** The first price that the book gives for each underlying, by its key. An unnamed one's is "". */
  readonly spots: ReadonlyMap<string, number>;
  /** The day of its marks, where it says. */
  readonly date?: Instant;
  readonly style: DateStyle;
  readonly warnings: readonly Finding[];
}

interface Read {
  readonly row: Row;
  readonly clues: Clues;
  readonly heading?: string;
  /** Whether a column of types names instruments, and not just the parts of an account. */
  readonly isTyped: boolean;
}

const MONTH_FIRST = BROKERS.flatMap(({ monthFirst }) => monthFirst ?? []);
const DATED_TITLE =
  /\bas (?:of|at)\b|statement for .* (?:on|through) |^date downloaded|^generated at |^statement data period /;

/** A statement may list the tax lots of a position under its summary. */
function withoutLots(rows: readonly Row[]): readonly Row[] {
  const isLot = (row: Row) => /^lot$/i.test(String(row.cell("detail")));
  return rows.every(isLot) ? rows : rows.filter((row) => !isLot(row));
}

/** Some statements put a ticker on a row of its own, over a row for the stock and one for each option. */
function readSection(
  { columns, body }: Section,
  rows: Range,
  typed: Range,
  style: DateStyle,
  where: Where,
): Read[] {
  const own = withoutLots(body.map((index) => new Row(columns, index, rows[index], typed[index], where)));
  const isTyped = own.some((row) => {
    const kind = parseKind(row.cell("type"));
    return kind !== undefined && kind !== "cash" && kind !== "account";
  });
  const hasHeadings = !columns.underlying && !columns.name && !columns.type;
  const read: Read[] = [];
  let heading: Read | undefined;
  for (const row of own) {
    const isMember = hasHeadings && !isTicker(row.cell("symbol"));
    const ticker = isMember ? heading?.row.text("symbol") : undefined;
    const clues = cluesOf(row, style, ticker);
    if (isSummary(row, clues, isTyped)) continue;
    const above = heading?.row;
    const repeatsHeading =
      above && markOf(above) === markOf(row) && above.cell("quantity") === row.cell("quantity");
    const isUnder =
      ticker !== undefined &&
      !clues.listed?.root &&
      (repeatsHeading || !!clues.listed || (!!above && !hasQuantity(above)));
    if (isUnder && repeatsHeading && read.at(-1) === heading) read.pop();
    read.push({
      row,
      isTyped,
      clues: isUnder || !ticker ? clues : cluesOf(row, style),
      heading: isUnder ? ticker : undefined,
    });
    if (hasHeadings && !isMember) heading = read.at(-1);
  }
  return read;
}

/** A heading, a footnote and a stock that is only quoted hold nothing. */
function isPosition({ row, clues }: Read, next: Read | undefined): boolean {
  if (hasQuantity(row) || isOption(clues) || clues.kinds.has("stock") || row.cell("strike") !== null)
    return true;
  // A holding that has a price and a value has lost its quantity. A heading's value is that of the rows under it.
  return !!row.amount("value") && (markOf(row) ?? 1) !== 1 && next?.heading === undefined;
}

function nameOf({ row, clues, heading }: Read, index: number): string {
  const { strike, expiry } = row.columns;
  const isSpeltOut = strike && expiry && /^(?:put|call|p|c|stock)$/i.test(String(row.cell("type")));
  const symbol = isSpeltOut
    ? undefined
    : (row.cells("symbol").find((cell) => !clues.isSymbol || !isTicker(cell)) ?? undefined);
  const label = heading && clues.listed ? `${heading} ${symbol}` : symbol;
  return row.text("name") ?? String(label ?? `position ${index + 1}`);
}

function spotsOf(read: readonly Read[]): Map<string, number> {
  const spots = new Map<string, number>();
  const offer = ({ underlying = "" }: Clues, spot: number | undefined) => {
    const key = underlyingKey(underlying);
    if (spot && spot > 0 && !spots.has(key)) spots.set(key, spot);
  };
  for (const { row, clues } of read) offer(clues, row.amount("spot"));
  for (const { row, clues, isTyped } of read) {
    try {
      if (!isOption(clues) && readInstrument(row, clues, isTyped) === "stock") offer(clues, markOf(row));
    } catch {
      // The row's own line gives the reason.
    }
  }
  return spots;
}

function dateOf(titles: readonly string[], read: readonly Read[], style: DateStyle): Instant | undefined {
  const title = titles.find((text) => DATED_TITLE.test(text));
  const date = parseDate(read[0]?.row.cell("date"), style) ?? findDates(title ?? "", style).at(-1)?.date;
  // A title's time is on the user's own clock, not the exchange's.
  return date && !date.doubt && !date.isMonth ? { day: date.day } : undefined;
}

/** The terms that a table's options lack, and that no symbol gives, are columns that it lacks. */
function refuseMissingColumns(read: readonly Read[], where: Where): void {
  const options = read.filter(({ row, clues }) => isOption(clues) || row.cell("strike") !== null);
  if (options.length === 0 || options.some(({ clues }) => clues.listed)) return;
  const { type, strike, expiry, term } = options[0].row.columns;
  const headers = Object.entries({ type, strike, expiry: expiry ?? term }).flatMap(([key, has]) =>
    has ? [] : [[key]],
  );
  if (headers.length > 0) throw refusal("missing-headers", where, { headers });
}

export function readStatement(argument: Argument, where: Where = "positions"): Statement {
  const typed = toRange(argument);
  const { rows, currencies } = tidy(typed, where);
  const { sections, passedOver } = sectionsOf(rows, where);
  const titles = rows.flatMap((cells) =>
    cells.length <= 4 && typeof cells[0] === "string" ? folded(cells.join(" ").slice(0, 300)) : [],
  );
  const isMonthFirst = titles.some((text) => MONTH_FIRST.some((pattern) => pattern.test(text)));
  const dated = rows.flatMap((cells) =>
    cells.filter((cell) => typeof cell === "string" && /\d[-/.]\d+[-/.]\d/.test(cell)),
  );
  const style: DateStyle = { order: dateStyleOf(dated).order ?? (isMonthFirst ? "month-first" : undefined) };

  const read = sections.flatMap((section) => readSection(section, rows, typed, style, where));
  const held = read.filter((each, index) => isPosition(each, read.at(index + 1)));
  if (held.length === 0) throw refusal("no-rows", where);
  refuseMissingColumns(held, where);
  const spellings = new Map<string, string>();
  const spelt = (name: string) => {
    const key = underlyingKey(name);
    if (!spellings.has(key)) spellings.set(key, name);
    return spellings.get(key);
  };
  const lines = held.map((each, index): Line => {
    const { row, clues, isTyped } = each;
    const line = {
      row,
      clues,
      name: nameOf(each, index),
      underlying: clues.underlying && spelt(clues.underlying),
    };
    try {
      return { ...line, instrument: readInstrument(row, clues, isTyped), quantity: readQuantity(row) };
    } catch (error) {
      return { ...line, problem: toAmerboundError(error).finding };
    }
  });
  refuseCurrencies([...currencies], where);
  refuseMixedMoney(
    lines.flatMap((line) => ("problem" in line ? [] : line.row)),
    where,
  );
  return {
    lines,
    spots: spotsOf(read),
    date: dateOf(titles, read, style),
    style,
    warnings: passedOver.length > 0 ? [finding("events-passed-over", where, { rows: passedOver })] : [],
  };
}
