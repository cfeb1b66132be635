/** Reads the quote that one side of a list or a board has in one row. */
import { AmerboundError } from "../../errors";
import type { OptionType } from "../../market/contract";
import { isMissing, isPercentText, parseNumber, shown } from "../cells";
import type { Cell } from "../job";
import { isMorningMark, styleIn, typeIn, type Column } from "./columns";
import { CLOSE, isoDate, OPENING, parseDate, type DateStyle, type Instant } from "./dates";
import { isPriced, readPriceLevel, readValue, setValue, type Entry, type Holding } from "./entry";
import type { Side } from "./list-header";
import { bareSymbol, parseSymbol, type OptionSymbol } from "./symbols";
import { place } from "./tidy";
import { ambiguityError, parseTime, readTime, unitIn, type Time } from "./times";

type Row = readonly Cell[];

/** What the last title or section row said of the rows under it. */
export interface Section {
  readonly expiry?: Instant;
  /** Whether the expiry stood above the header, where it cannot fill a gap in a column of expiries. */
  readonly isTitle?: boolean;
  readonly type?: OptionType;
}

/** A symbol's date may be the Saturday after its column's Friday. */
const SYMBOL_DAYS = 3;

export const cellIn = (cells: Row, column: Column | undefined) =>
  column ? (cells[column.index] ?? null) : null;
const isAbsent = (cell: Cell) => cell === null || isMissing(cell);

function codeIn(cells: Row, column: Column | undefined): string | undefined {
  const cell = cellIn(cells, column);
  return isAbsent(cell) ? undefined : String(cell).toUpperCase();
}

/** Whether a cell such as "Sep 15" is a date without its year. */
function namesDay(cell: Cell, { day }: Instant): boolean {
  return parseDate(`${cell} ${isoDate(day).slice(0, 4)}`)?.day === day;
}

export class SideReader {
  /** A chain has few distinct dates, and parsing one is slow. */
  private readonly expiries = new Map<Cell, Time | undefined>();
  private readonly quoteDates = new Map<Cell, Instant | undefined>();

  constructor(
    readonly side: Side,
    private readonly holds: Holding,
    private readonly style: DateStyle,
    private readonly name: string,
  ) {}

  /** undefined where the row is a note. */
  read(cells: Row, row: number, section: Section): Entry | undefined {
    const { columns, values } = this.side;
    const symbolCell = cellIn(cells, columns.symbol);
    const symbol = parseSymbol(symbolCell, this.style);
    if (!symbol && this.isNote(cells)) return undefined;
    if (!symbol && columns.symbol && !columns.strike && !isAbsent(symbolCell)) {
      throw new AmerboundError(
        `${this.placeOf(row, columns.symbol)}: ${shown(symbolCell)} is not an option symbol. Correct it, or add strike and expiry columns.`,
      );
    }
    const levelIn = (role: "strike" | "forward") =>
      columns[role] &&
      readPriceLevel(cellIn(cells, columns[role]), role, this.name, row, columns[role].index);
    const entry: Entry = {
      row,
      column: values[0].index,
      type: undefined,
      strike: levelIn("strike") ?? symbol?.strike,
      time: this.expiryOf(cells, row, symbol, section),
      bid: 0,
      ask: Infinity,
      forward: levelIn("forward"),
      style: styleIn(cellIn(cells, columns.style)),
      symbol: isAbsent(symbolCell) ? undefined : bareSymbol(String(symbolCell)),
      root: symbol?.root ?? codeIn(cells, columns.root),
      underlying: codeIn(cells, columns.underlying),
      contractSize: codeIn(cells, columns.contractSize),
      currency: codeIn(cells, columns.currency),
      quotedAt: this.quoteDateIn(cells),
    };
    this.readValues(cells, entry);
    entry.type = this.typeOf(cells, entry, symbol, section);
    if (symbol) this.checkSymbol(entry, symbol);
    return entry;
  }

  private placeOf(row: number, column: Column | undefined): string {
    return column ? place(this.name, row, column.index) : `${this.name}, row ${row + 1}`;
  }

  /** A quote shows two of a strike, an expiry and a price, so that one bad cell is an error and not a note. */
  private isNote(cells: Row): boolean {
    const { columns, values } = this.side;
    const hasStrike = typeof cellIn(cells, columns.strike) === "number";
    const isDated = !columns.expiry || this.timeIn(cells) !== undefined;
    if (hasStrike && isDated) return false;
    const hasPrice = values.some((column) => parseNumber(cellIn(cells, column)) !== undefined);
    return (
      !hasPrice ||
      !(hasStrike || isDated) ||
      cells.some((cell) => /^(?:tot|sum\b|average)/i.test(String(cell)))
    );
  }

  private get timeStyle() {
    return { ...this.style, unit: unitIn(this.side.columns.expiry?.header) };
  }

  private timeIn(cells: Row): Time | undefined {
    const cell = cellIn(cells, this.side.columns.expiry);
    if (!this.expiries.has(cell)) this.expiries.set(cell, parseTime(cell, this.timeStyle));
    return this.expiries.get(cell);
  }

  private quoteDateIn(cells: Row): Instant | undefined {
    const cell = cellIn(cells, this.side.columns.quotedAt);
    if (!this.quoteDates.has(cell)) this.quoteDates.set(cell, parseDate(cell, this.style));
    return this.quoteDates.get(cell);
  }

  private readValues(cells: Row, entry: Entry): void {
    const { holds, name } = this;
    const { values } = this.side;
    const [first] = values;
    if (values.length === 1 && (holds === "vol" || first.role !== "ask")) {
      setValue(entry, cellIn(cells, first), holds, name);
      return;
    }
    const sides = values.map((column) =>
      readValue(cellIn(cells, column), holds === "vol" ? "vol" : "side", name, entry.row, column.index),
    );
    const [bid, ask] = sides.length === 2 ? sides : [undefined, sides[0]];
    if (holds === "price") {
      entry.bid = bid ?? 0;
      entry.ask = ask ?? Infinity;
    } else if (bid && ask) {
      entry.volatility = (bid + ask) / 2;
      entry.hasPercentSign = isPercentText(cellIn(cells, first));
    }
  }

  private typeOf(
    cells: Row,
    entry: Entry,
    symbol: OptionSymbol | undefined,
    section: Section,
  ): OptionType | undefined {
    const { type, columns } = this.side;
    const column = type && !columns.type?.side ? undefined : columns.type;
    const cell = cellIn(cells, column);
    const known = typeIn(cell) ?? symbol?.type ?? type;
    if (known || !column) return known ?? section.type ?? "call";
    if (isMissing(cell) || entry.strike === undefined || !isPriced(entry)) return undefined;
    throw new AmerboundError(
      `${this.placeOf(entry.row, column)}: ${shown(cell)} is not a type of option. Write call or put.`,
    );
  }

  private listedExpiry(
    cells: Row,
    row: number,
    symbol: OptionSymbol | undefined,
    section: Section,
  ): Time | undefined {
    const { expiry: column } = this.side.columns;
    const cell = cellIn(cells, column);
    const time = this.timeIn(cells);
    const isClear = typeof time === "object" ? !time.doubt && !time.isMonth : time !== undefined;
    if (isClear) return time;
    if (symbol) return symbol.date;
    if (!column || (cell === null && !section.isTitle)) return section.expiry;
    if (isAbsent(cell)) return undefined;
    if (section.expiry && namesDay(cell, section.expiry)) return section.expiry;
    return typeof time === "object" && !time.doubt
      ? time
      : readTime(cell, this.placeOf(row, column), this.timeStyle);
  }

  private expiryOf(
    cells: Row,
    row: number,
    symbol: OptionSymbol | undefined,
    section: Section,
  ): Time | undefined {
    const { columns } = this.side;
    const time = this.listedExpiry(cells, row, symbol, section);
    if (typeof time !== "object") return time;
    if (time.doubt) {
      const source = symbol ? shown(cellIn(cells, columns.symbol)) : "the expiry above this row";
      throw ambiguityError(source, time.doubt, this.placeOf(row, symbol && columns.symbol));
    }
    if (time.seconds !== undefined) return time;
    if (columns.settlement)
      return { day: time.day, seconds: isMorningMark(cellIn(cells, columns.settlement)) ? OPENING : CLOSE };
    return section.expiry?.day === time.day && section.expiry.seconds === OPENING ? section.expiry : time;
  }

  /** A disagreement shows shifted cells, or a sort that moved some columns and not others. */
  private checkSymbol({ row, strike, time, type, symbol: text }: Entry, symbol: OptionSymbol): void {
    const ratio = (strike ?? symbol.strike) / symbol.strike;
    const { day, doubt, isMonth } = symbol.date;
    const disagreement = ![1, 1000, 0.001].some((scale) => Math.abs(ratio / scale - 1) < 0.01)
      ? "strike"
      : typeof time === "object" && !doubt && !isMonth && Math.abs(time.day - day) > SYMBOL_DAYS
        ? "expiry"
        : type !== symbol.type && "type";
    if (!disagreement) return;
    throw new AmerboundError(
      `${this.placeOf(row, this.side.columns.symbol)}: the symbol ${shown(text)} disagrees with the row's ${disagreement}. Correct the row, or leave the symbols out of the range.`,
    );
  }

  /** The numbers and dates that the column of expiries held. */
  get expiryCells(): Iterable<Cell> {
    return this.expiries.keys();
  }
}
