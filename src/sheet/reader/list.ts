/** Reads the rows of a list or a board, with the section rows and notes among them. */
import { AmerboundError } from "../../errors";
import type { OptionType } from "../../market/contract";
import { isMissing, isPercentText, parseNumber, shown } from "../cells";
import type { Cell, Range } from "../job";
import { isMorningMark, styleIn, typeIn, type Column, type Role } from "./columns";
import { dateStyleOf, isoDate, OPENING, parseDate, type DateStyle, type Instant } from "./dates";
import {
  checkCount,
  isPriced,
  readPriceLevel,
  readValue,
  setValue,
  type ColumnUse,
  type Entry,
  type Listing,
  type Request,
} from "./entry";
import { listHeaderAt, sameCells, type ListHeader, type Side } from "./list-header";
import { bareSymbol, parseSymbol, type OptionSymbol } from "./symbols";
import { place } from "./tidy";
import { checkNotDays, doubtError, parseTime, readTime, unitIn, type Time } from "./times";
import { readTitles, typeNamed, type TitleDate } from "./titles";

type Row = readonly Cell[];

/** A symbol's date may be the Saturday after its column's Friday. */
const SYMBOL_DAYS = 3;

const cellIn = (cells: Row, column: Column | undefined) => (column ? (cells[column.index] ?? null) : null);
const isAbsent = (cell: Cell) => cell === null || isMissing(cell);
const textIn = (cells: Row, column: Column | undefined) => {
  const cell = cellIn(cells, column);
  return isAbsent(cell) ? undefined : String(cell).toUpperCase();
};

/** A plain "date" column is the expiry of a list that has no other. */
function withExpiry(header: ListHeader, rows: Range): ListHeader {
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
  readonly noteDates: TitleDate[] = [];
  spot: number | undefined;
  /** What the last title or section row said of the rows under it. */
  private section: { expiry?: Instant; isTitle?: boolean; type?: OptionType } = {};
  /** A chain has few distinct dates, and parsing one is slow. */
  private readonly parsed = new Map<Column, Map<Cell, Time | undefined>>();

  constructor(
    private readonly rows: Range,
    private header: ListHeader,
    private readonly style: DateStyle,
    private readonly request: Request,
  ) {}

  read(): void {
    const { rows, request } = this;
    for (let row = 0; row < this.header.row; row++) this.readNote(row);
    for (let row = this.header.row + 1; row < rows.length; row++) {
      const cells = rows[row];
      if (cells.length === 0 || sameCells(cells, rows[this.header.row])) continue;
      const count = this.entries.length;
      if (!this.isSectionSerial(row)) for (const side of this.header.sides) this.readQuote(row, side);
      checkCount(this.entries.length, request.name);
      if (this.entries.length > count) continue;
      const header = sameCells(rows[row + 1] ?? [], rows[this.header.row])
        ? undefined
        : listHeaderAt(rows, row, request);
      if (header && header.holds !== this.header.holds) {
        throw new AmerboundError(
          `${request.name}, row ${row + 1}: the range has a table of prices and one of volatilities. Select one.`,
        );
      }
      this.readNote(row);
      if (header) [this.header, row] = [withExpiry(header, rows), header.row];
    }
  }

  /** Excel turns a section row's date into a number, which may stand in the strikes' column. */
  private isSectionSerial(row: number): boolean {
    const cells = this.rows[row];
    const last = cells[cells.length - 1];
    if (
      typeof last !== "number" ||
      cells.findIndex((cell) => cell !== null) < cells.length - 1 ||
      !parseDate(last)
    )
      return false;
    const { strike } = this.header.sides[0].columns;
    const near = this.rows.slice(row + 1, row + 4).map((next) => cellIn(next, strike));
    return (
      strike?.index !== cells.length - 1 || near.some((cell) => typeof cell === "number" && cell < last / 4)
    );
  }

  private readNote(row: number): void {
    const cells = this.rows[row];
    const { dates, texts } = readTitles([cells], this.style);
    const serial = this.isSectionSerial(row) ? parseDate(cells.at(-1)) : undefined;
    const expiries = dates.filter(({ label }) => label !== "valuation");
    const expiry = (expiries.find(({ label }) => label) ?? expiries.at(-1))?.date ?? serial;
    const isLabelled = row < this.header.row && this.noteDates.some(({ label }) => label === "expiry");
    if (expiry && (!isLabelled || expiries.some(({ label }) => label)))
      this.section = { ...this.section, expiry, isTitle: row < this.header.row };
    this.section.type = typeNamed(texts) ?? this.section.type;
    this.noteDates.push(...dates.filter(({ label }) => label));
  }

  private timeIn(cells: Row, column: Column | undefined): Time | undefined {
    if (!column) return undefined;
    const cell = cellIn(cells, column);
    const known = this.parsed.get(column) ?? this.parsed.set(column, new Map()).get(column);
    if (!known?.has(cell)) known?.set(cell, parseTime(cell, { ...this.style, unit: unitIn(column.header) }));
    return known?.get(cell);
  }

  /** Adds the side's quote, unless the row is a note. */
  private readQuote(row: number, side: Side): void {
    const cells = this.rows[row];
    const { name } = this.request;
    const { columns, values } = side;
    const symbolCell = cellIn(cells, columns.symbol);
    const symbol = parseSymbol(symbolCell, this.style);
    const strikeCell = cellIn(cells, columns.strike);
    if (typeof strikeCell !== "number" && !symbol) {
      const hasPrice = values.some((column) => parseNumber(cellIn(cells, column)) !== undefined);
      const isDated = !columns.expiry || this.timeIn(cells, columns.expiry) !== undefined;
      if (!hasPrice || !isDated || cells.some((cell) => /^(?:tot|sum|average)/i.test(String(cell)))) return;
      if (!columns.strike && !isAbsent(symbolCell)) {
        throw new AmerboundError(
          `${place(name, row, columns.symbol?.index ?? 0)}: ${shown(symbolCell)} is not an option symbol. Correct it, or add strike and expiry columns.`,
        );
      }
    }
    const strike =
      readPriceLevel(strikeCell, "strike", name, row, columns.strike?.index ?? 0) ?? symbol?.strike;
    const quotedAt = this.timeIn(cells, columns.quotedAt);
    const entry: Entry = {
      row,
      column: values[0].index,
      type: this.typeOf(row, side, symbol, strike !== undefined),
      strike,
      time: this.expiryOf(row, side, symbol),
      bid: 0,
      ask: Infinity,
      forward: readPriceLevel(
        cellIn(cells, columns.forward),
        "forward",
        name,
        row,
        columns.forward?.index ?? 0,
      ),
      style: styleIn(cellIn(cells, columns.style)),
      symbol: isAbsent(symbolCell) ? undefined : bareSymbol(String(symbolCell)),
      root: symbol?.root ?? textIn(cells, columns.root),
      underlying: textIn(cells, columns.underlying),
      contractSize: textIn(cells, columns.contractSize),
      currency: textIn(cells, columns.currency),
      quotedAt: typeof quotedAt === "object" ? quotedAt : undefined,
    };
    this.readValues(entry, values);
    if (symbol) this.checkSymbol(entry, symbol, columns.symbol?.index ?? 0);
    if (entry.time === undefined && !isPriced(entry)) return;
    this.spot = parseNumber(cellIn(cells, columns.spot)) ?? this.spot;
    this.entries.push(entry);
  }

  private readValues(entry: Entry, values: readonly Column[]): void {
    const { holds } = this.header;
    const { name } = this.request;
    const cells = this.rows[entry.row];
    if (values.length === 1 && (holds === "vol" || values[0].role !== "ask"))
      return setValue(entry, cellIn(cells, values[0]), holds, name);
    const [ask, bid] = values
      .toReversed()
      .map((column) =>
        readValue(cellIn(cells, column), holds === "vol" ? "vol" : "side", name, entry.row, column.index),
      );
    if (holds === "price") [entry.bid, entry.ask] = [bid ?? 0, ask ?? Infinity];
    else if (bid && ask)
      [entry.volatility, entry.hasPercentSign] = [(bid + ask) / 2, isPercentText(cellIn(cells, values[0]))];
  }

  private typeOf(
    row: number,
    { type, columns, values }: Side,
    symbol: OptionSymbol | undefined,
    isOption: boolean,
  ): OptionType {
    const cells = this.rows[row];
    const column = type && !columns.type?.side ? undefined : columns.type;
    const cell = cellIn(cells, column);
    const known = typeIn(cell) ?? symbol?.type ?? type;
    if (known) return known;
    if (column && isOption && values.some((value) => !isAbsent(cellIn(cells, value)))) {
      throw new AmerboundError(
        `${place(this.request.name, row, column.index)}: ${shown(cell)} is not a type of option. Write call or put.`,
      );
    }
    return this.section.type ?? "call";
  }

  private expiryOf(row: number, { columns }: Side, symbol: OptionSymbol | undefined): Time | undefined {
    const cells = this.rows[row];
    const cell = cellIn(cells, columns.expiry);
    const { expiry: section } = this.section;
    let time = this.timeIn(cells, columns.expiry);
    const isVague = typeof time === "object" ? time.doubt !== undefined || time.isMonth : time === undefined;
    if (isVague && symbol) time = symbol.date;
    else if (
      section &&
      (isAbsent(cell)
        ? !columns.expiry || (cell === null && !this.section.isTitle)
        : isVague && namesDay(cell, section))
    )
      time = section;
    else if (columns.expiry && !isAbsent(cell) && (time === undefined || isVague))
      time = readTime(cell, place(this.request.name, row, columns.expiry.index), {
        ...this.style,
        unit: unitIn(columns.expiry.header),
      });

    if (typeof time !== "object") return time;
    if (time.doubt)
      throw doubtError(
        symbol ? cellIn(cells, columns.symbol) : "its section's date",
        time.doubt,
        `${this.request.name}, row ${row + 1}`,
      );
    const isMorning =
      isMorningMark(cellIn(cells, columns.settlement)) ||
      (section?.day === time.day && section.seconds === OPENING);
    return isMorning && time.seconds === undefined ? { day: time.day, seconds: OPENING } : time;
  }

  private checkSymbol(
    { row, strike, time, type, symbol: text }: Entry,
    symbol: OptionSymbol,
    column: number,
  ): void {
    const ratio = (strike ?? symbol.strike) / symbol.strike;
    const agrees = {
      strike: [1, 1000, 0.001].some((scale) => Math.abs(ratio / scale - 1) < 0.01),
      expiry:
        typeof time !== "object" ||
        symbol.date.doubt ||
        symbol.date.isMonth ||
        Math.abs(time.day - symbol.date.day) <= SYMBOL_DAYS,
      type: type === symbol.type,
    };
    if (agrees.strike && agrees.expiry && agrees.type) return;
    const term = Object.entries(agrees).find(([, agreed]) => !agreed)?.[0];
    throw new AmerboundError(
      `${place(this.request.name, row, column)}: the symbol ${shown(text)} disagrees with the row's ${term}. Correct the row, or leave the symbols out of the range.`,
    );
  }
}

/** Whether a cell such as "Sep 15" is a section's date without its year. */
function namesDay(cell: Cell, { day }: Instant): boolean {
  return parseDate(`${cell} ${isoDate(day).slice(0, 4)}`)?.day === day;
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

export function readList(rows: Range, found: ListHeader, request: Request): Listing {
  const header = withExpiry(found, rows);
  const { columns, values } = header.sides[0];
  const body = rows.slice(header.row + 1);
  const titleRows = rows.slice(0, header.row);
  const cellsOf = (column: Column | undefined) => new Set(column && body.map((cells) => cells[column.index]));
  const sectionCells = body.filter((cells) => !cells.some((cell) => typeof cell === "number")).flat();
  const symbols = columns.expiry
    ? []
    : [...cellsOf(columns.symbol)].filter((cell) => String(cell).includes("/"));
  const expiries = cellsOf(columns.expiry);
  const dateStyle = dateStyleOf([
    ...expiries,
    ...cellsOf(columns.quotedAt),
    ...symbols,
    ...titleRows.flat(),
    ...sectionCells,
  ]);

  const reader = new ListReader(rows, header, dateStyle, request);
  reader.read();
  const { entries } = reader;
  if (columns.expiry && !unitIn(columns.expiry.header)) {
    const { index } = columns.expiry;
    checkNotDays(
      entries.map(({ row }) => rows[row][index]),
      place(request.name, header.row, index),
    );
  }
  if (columns.expiry && entries.some(({ time }) => time === undefined))
    fillDown(entries, rows, columns.expiry);
  if (entries.length > 0 && entries.every(({ time }) => time === undefined)) {
    throw new AmerboundError(
      `${request.name}, row ${header.row + 1}: the quotes have no expiry. Add a column headed expiry, or a title such as "Expiry 2025-03-21".`,
    );
  }
  const titles = readTitles(titleRows, dateStyle);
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
