/** Walks the rows of a list or a board, with the section rows, notes and further headers among them. */
import { AmerboundError } from "../../errors";
import { parseNumber } from "../cells";
import type { Cell, Range } from "../job";
import type { Column, Role } from "./columns";
import { dateStyleOf, OPENING, parseDate, type DateStyle, type Instant } from "./dates";
import { checkCount, isPriced, type ColumnUse, type Entry, type Listing, type Request } from "./entry";
import { isCaption } from "./grid-frame";
import { listHeaderAt, sameCells, type ListHeader } from "./list-header";
import { cellIn, SideReader, type Section } from "./list-row";
import { parseSymbol } from "./symbols";
import { place } from "./tidy";
import { checkNotDays, unitIn } from "./times";
import { readTitles, typeNamed, type TitleDate } from "./titles";

/** A plain "date" column is the expiry of a list that has no other. */
function withExpiry(header: ListHeader, rows: Range): ListHeader {
  const { dates } = readTitles(rows.slice(Math.max(header.row - 5, 0), header.row), {});
  if (dates.some(({ label }) => label === "expiry")) return header;
  const sides = header.sides.map((side) => {
    const { quotedAt, expiry, symbol } = side.columns;
    const hasSymbols = rows
      .slice(header.row + 1, header.row + 10)
      .some((cells) => parseSymbol(cellIn(cells, symbol)));
    if (expiry || hasSymbols || !/^date$/i.test(quotedAt?.header ?? "")) return side;
    return { ...side, columns: { ...side.columns, expiry: quotedAt, quotedAt: undefined } };
  });
  return { ...header, sides };
}

function columnUses({ sides, holds }: ListHeader): ColumnUse[] {
  const words: Partial<Record<Role, string>> = {
    quotedAt: "quote date",
    contractSize: "contract size",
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
      this.useHeader(withExpiry(header, rows));
      row = header.row;
    }
    this.checkUnits();
  }

  private useHeader(header: ListHeader): void {
    const { name } = this.request;
    if (header.holds !== this.header.holds) {
      throw new AmerboundError(
        `${name}, row ${header.row + 1}: the range has a table of prices and one of volatilities. Select one.`,
      );
    }
    this.header = header;
    this.sides = header.sides.map((side) => new SideReader(side, header.holds, this.style, name));
  }

  private checkUnits(): void {
    for (const { side, expiryCells } of this.sides) {
      const { expiry } = side.columns;
      if (expiry && !unitIn(expiry.header))
        checkNotDays(expiryCells, place(this.request.name, this.header.row, expiry.index));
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
    checkCount(this.entries.length, this.request.name);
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
      (dates.findLast(({ label }) => label === "expiry") ?? bare)?.date ??
      (to > 0 ? this.loneSerial(to - 1) : undefined);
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

export function readList(rows: Range, found: ListHeader, request: Request): Listing {
  const header = withExpiry(found, rows);
  const { columns, values } = header.sides[0];
  const dateStyle = dateStyleOfList(rows, header);
  const reader = new ListReader(rows, header, dateStyle, request);
  reader.read();
  const { entries } = reader;
  if (columns.expiry && entries.some(({ time }) => time === undefined))
    fillDown(entries, rows, columns.expiry);
  if (entries.length > 0 && entries.every(({ time }) => time === undefined)) {
    throw new AmerboundError(
      `${request.name}, row ${header.row + 1}: the quotes have no expiry. Add a column headed expiry, or a title such as "Expiry 2025-03-21".`,
    );
  }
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
  };
}
