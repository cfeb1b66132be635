/** Walks the rows of a list or a board, with the section rows, notes and further headers among them. */
import { OPENING, type Instant } from "../../contracts/calendar";
import { refusal } from "../../findings/error";
import { finding, type Finding } from "../../findings/finding";
import { dateStyleOf, parseDate, type DateStyle } from "../cells/dates";
import type { Cell, Range } from "../cells/range";
import { parseSymbol } from "../cells/symbols";
import { place } from "../cells/tidy";
import { checkNotDays, unitIn } from "../cells/times";
import { parseNumber } from "../cells/values";
import { checkCount, isPriced, type ColumnUse, type Entry, type Listing, type Request } from "../chain/entry";
import type { Column, Role } from "../tables/columns";
import { isCaption } from "./grid-frame";
import { listHeaderAt, sameCells, type ListHeader } from "./list-header";
import { cellIn, SideReader, type Section } from "./list-row";
import { readTitles, typeNamed, type TitleDate } from "./titles";

/** A plain "date" column is the expiry of a list that has no other. */
function withExpiry(header: ListHeader, rows: Range, { expiry }: Request): ListHeader {
  const { dates } = readTitles(rows.slice(Math.max(header.row - 5, 0), header.row), {});
  if (expiry !== undefined || dates.some(({ label }) => label === "expiry")) return header;
  const sides = header.sides.map((side) => {
    const { quotedAt, expiry: own, symbol } = side.columns;
    const hasSymbols = rows
      .slice(header.row + 1, header.row + 10)
      .some((cells) => parseSymbol(cellIn(cells, symbol)));
    if (own || hasSymbols || !/^date$/i.test(quotedAt?.header ?? "")) return side;
    return { ...side, columns: { ...side.columns, expiry: quotedAt, quotedAt: undefined } };
  });
  return { ...header, sides };
}

function columnUses({ sides, holds }: ListHeader): ColumnUse[] {
  const words: Partial<Record<Role, string>> = {
    quotedAt: "quote date",
    contractSize: "contract size",
    openInterest: "open interest",
    bidVol: "bid vol",
    askVol: "ask vol",
    price: holds,
  };
  const uses = new Map<string, ColumnUse>();
  for (const { columns, values } of sides) {
    for (const [role, column] of Object.entries(columns) as [Role, Column | undefined][]) {
      if (!column || (/^(?:bid|ask|price|vol)/.test(role) && !values.includes(column))) continue;
      const use = [column.side, words[role] ?? role].join(" ").trim();
      uses.set(use, { column: column.index + 1, header: column.header, use });
    }
  }
  return [...uses.values()].sort((a, b) => a.column - b.column);
}

class ListReader {
  readonly entries: Entry[] = [];
  /** The dates that the notes between and under the quotes give a label. */
  readonly noteDates: TitleDate[] = [];
  spot: number | undefined;
  private section: Section = {};
  private sides: SideReader[] = [];

  constructor(
    private readonly rows: Range,
    private header: ListHeader,
    private readonly style: DateStyle,
    private readonly request: Request,
  ) {}

  read(): void {
    const { rows } = this;
    this.enterSection(0, this.header.row);
    this.useHeader(this.header);
    for (let row = this.header.row + 1; row < rows.length; row++) {
      if (rows[row].length === 0 || sameCells(rows[row], rows[this.header.row]) || this.readQuotes(row))
        continue;
      this.enterSection(row, row + 1);
      const isAboveRepeat = sameCells(rows[row + 1] ?? [], rows[this.header.row]);
      const header = isAboveRepeat ? undefined : listHeaderAt(rows, row, this.request);
      if (!header) continue;
      this.checkUnits();
      this.useHeader(withExpiry(header, rows, this.request));
      row = header.row;
    }
    this.checkUnits();
  }

  private useHeader(header: ListHeader): void {
    const { where } = this.request;
    if (header.holds !== this.header.holds) {
      throw refusal("prices-above-volatilities", place(where, header.row));
    }
    this.header = header;
    this.sides = header.sides.map((side) => new SideReader(side, header.holds, this.style, where));
  }

  private checkUnits(): void {
    for (const { side, expiryCells } of this.sides) {
      const { expiry } = side.columns;
      if (expiry && !unitIn(expiry.header))
        checkNotDays(expiryCells, place(this.request.where, this.header.row, expiry.index));
    }
  }

  /** False where the row is a note. */
  private readQuotes(row: number): boolean {
    const cells = this.rows[row];
    if (isCaption(cells) || this.loneSerial(row)) return false;
    let isNote = true;
    for (const reader of this.sides) {
      const entry = reader.read(cells, row, this.section);
      if (!entry) continue;
      isNote = false;
      if (entry.time !== undefined || isPriced(entry)) this.entries.push(entry);
      this.spot = parseNumber(cellIn(cells, reader.side.columns.spot)) ?? this.spot;
    }
    checkCount(this.entries.length, this.request.where);
    return !isNote;
  }

  /** Excel turns a section row's date into a number, which may stand in the strikes' column. */
  private loneSerial(row: number): Instant | undefined {
    const cells = this.rows[row];
    const column = cells.findIndex((cell) => cell !== null);
    const serial = cells[column];
    if (column < cells.length - 1 || typeof serial !== "number") return undefined;
    const { strike } = this.header.sides[0].columns;
    const next = this.rows.slice(row + 1, row + 4).map((below) => cellIn(below, strike));
    const mayBeStrike =
      strike?.index === column && !next.some((cell) => typeof cell === "number" && cell < serial / 4);
    return mayBeStrike ? undefined : parseDate(serial);
  }

  /** Takes the expiry and the type that some rows give to the quotes under them. */
  private enterSection(from: number, to: number): void {
    const isTitle = to <= this.header.row;
    const rows = this.rows.slice(from, to);
    const { dates } = readTitles(rows, this.style);
    // A date with a time of day and no label is the time of the quotes.
    const bare = dates.findLast(
      ({ date, label, isBareNumber }) => !label && !isBareNumber && (date.seconds ?? OPENING) === OPENING,
    );
    const expiry =
      (
        dates.findLast(({ label }) => label === "expiry") ??
        (isTitle && this.request.expiry !== undefined ? undefined : bare)
      )?.date ?? (to > 0 ? this.loneSerial(to - 1) : undefined);
    const type = rows
      .map((cells) => typeNamed(readTitles([cells], this.style).texts))
      .findLast((named) => named);
    this.section = { ...this.section, ...(expiry && { expiry, isTitle }), ...(type && { type }) };
    if (!isTitle) this.noteDates.push(...dates.filter(({ label }) => label));
  }
}

/** A pivot table, or a column of merged cells, gives each expiry once, at the top of its rows. */
function fillDown(entries: readonly Entry[], rows: Range, column: Column): void {
  const dated = [...new Set(entries.filter(({ time }) => time !== undefined).map(({ row }) => row))];
  const cells = dated.map((row) => rows[row][column.index]);
  const rowCount = new Set(entries.map(({ row }) => row)).size;
  if (entries[0]?.time === undefined || new Set(cells).size < cells.length || 2 * dated.length > rowCount)
    return;
  entries.forEach((entry, index) => {
    if (cellIn(rows[entry.row], column) === null) entry.time ??= entries[index - 1].time;
  });
}

function dateStyleOfList(rows: Range, header: ListHeader): DateStyle {
  const { expiry, quotedAt, symbol } = header.sides[0].columns;
  const cells = new Set<Cell>();
  rows.forEach((line, row) => {
    if (row < header.row || !line.some((cell) => typeof cell === "number"))
      for (const cell of line) cells.add(cell);
    cells.add(cellIn(line, expiry)).add(cellIn(line, quotedAt));
    if (!expiry && String(cellIn(line, symbol)).includes("/")) cells.add(cellIn(line, symbol));
  });
  return dateStyleOf(cells);
}

/** A download of one expiry may leave it to the option, or to a note under the quotes. */
function giveExpiry(
  { entries, noteDates }: ListReader,
  header: ListHeader,
  { expiry, where }: Request,
): Finding[] {
  if (entries.length === 0) return [];
  const noted = noteDates.filter(({ label, date }) => label === "expiry" && !date.doubt);
  const time = expiry ?? (noted.length === 1 ? noted[0].date : undefined);
  if (time === undefined) throw refusal("no-expiry-column", place(where, header.row));
  for (const entry of entries) entry.time = time;
  return expiry === undefined ? [finding("noted-expiry", where, { day: noted[0].date.day })] : [];
}

export function readList(rows: Range, found: ListHeader, request: Request): Listing {
  const header = withExpiry(found, rows, request);
  const { columns, values } = header.sides[0];
  const dateStyle = dateStyleOfList(rows, header);
  const reader = new ListReader(rows, header, dateStyle, request);
  reader.read();
  const { entries } = reader;
  if (columns.expiry && entries.some(({ time }) => time === undefined))
    fillDown(entries, rows, columns.expiry);
  const notes = entries.every(({ time }) => time === undefined) ? giveExpiry(reader, header, request) : [];
  const { passedOver: stray } = header;
  const titles = readTitles(rows.slice(0, header.row), dateStyle);
  return {
    layout: header.sides.length > 1 ? "board" : "list",
    holds: header.holds,
    entries,
    columns: columnUses(header),
    titles: { ...titles, dates: [...titles.dates, ...reader.noteDates] },
    dateStyle,
    spot: reader.spot,
    saysPercent: values[0].isPercent,
    notes,
    warnings: stray && [
      finding("numbers-passed-over", place(request.where, header.row, stray.index), { header: stray.header }),
    ],
  };
}
