/** Reads the quote that one side of a list or a board has in one row. */
import { CLOSE, OPENING, type Instant, type Time } from "../../contracts/calendar";
import type { OptionType } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import type { Place, Where } from "../../findings/finding";
import { isoDate } from "../../findings/serial";
import { parseExerciseStyle, parseOptionType } from "../cells/contract-words";
import { parseDate, type DateStyle } from "../cells/dates";
import type { Cell } from "../cells/range";
import { bareSymbol, parseSymbol, type OptionSymbol } from "../cells/symbols";
import { place } from "../cells/tidy";
import { doubtError, parseTime, readTime, unitIn } from "../cells/times";
import { isMissing, isPercentText, parseNumber } from "../cells/values";
import { isPriced, readPriceLevel, readValue, setValue, type Entry } from "../chain/entry";
import type { QuoteKind } from "../reading-options";
import { isMorningMark, isSummary, type Column } from "../tables/columns";
import type { Side } from "./list-header";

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

const openInterestIn = (cell: Cell) => (isAbsent(cell) ? 0 : parseNumber(cell));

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
    private readonly holds: QuoteKind,
    private readonly style: DateStyle,
    private readonly where: Where,
  ) {}

  /** undefined where the row is a note. */
  read(cells: Row, row: number, section: Section): Entry | undefined {
    const { columns, values } = this.side;
    const symbolCell = cellIn(cells, columns.symbol);
    const symbol = parseSymbol(symbolCell, this.style);
    if (!symbol && this.isNote(cells)) return undefined;
    if (!symbol && columns.symbol && !columns.strike && !isAbsent(symbolCell)) {
      throw refusal("not-a-symbol", this.placeOf(row, columns.symbol), { given: symbolCell });
    }
    const levelIn = (role: "strike" | "forward") =>
      columns[role] &&
      readPriceLevel(cellIn(cells, columns[role]), role, this.where, row, columns[role].index);
    const entry: Entry = {
      row,
      column: values[0].index,
      type: undefined,
      strike: levelIn("strike") ?? symbol?.strike,
      time: this.expiryOf(cells, row, symbol, section),
      bid: 0,
      ask: Infinity,
      forward: levelIn("forward"),
      style: parseExerciseStyle(cellIn(cells, columns.style)),
      symbol: isAbsent(symbolCell) ? undefined : bareSymbol(String(symbolCell)),
      openInterest: columns.openInterest && openInterestIn(cellIn(cells, columns.openInterest)),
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

  private placeOf(row: number, column: Column | undefined): Place {
    return place(this.where, row, column?.index);
  }

  /** A quote shows two of a strike, an expiry and a price, so that one bad cell is an error and not a note. */
  private isNote(cells: Row): boolean {
    const { columns, values } = this.side;
    const hasStrike = typeof cellIn(cells, columns.strike) === "number";
    const isDated = !columns.expiry || this.timeIn(cells) !== undefined;
    // With no column of expiries, a row of sums has all that a quote has. A company may be named Total.
    if (hasStrike && isDated)
      return !columns.expiry && isSummary(cells.filter((_, index) => index !== columns.underlying?.index));
    const hasPrice = values.some((column) => parseNumber(cellIn(cells, column)) !== undefined);
    return !hasPrice || !(hasStrike || isDated) || isSummary(cells);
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
    const { holds, where } = this;
    const { values } = this.side;
    const [first] = values;
    if (values.length === 1 && (holds === "vol" || first.role !== "ask")) {
      setValue(entry, cellIn(cells, first), holds, where);
      return;
    }
    const sides = values.map((column) =>
      readValue(cellIn(cells, column), holds === "vol" ? "vol" : "side", where, entry.row, column.index),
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
    const known = parseOptionType(cell) ?? symbol?.type ?? type;
    if (known || !column) return known ?? section.type ?? "call";
    if (isMissing(cell) || entry.strike === undefined || !isPriced(entry)) return undefined;
    throw refusal("not-an-option-type", this.placeOf(entry.row, column), { given: cell });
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
      const source = symbol && cellIn(cells, columns.symbol);
      throw doubtError(source, time.doubt, this.placeOf(row, symbol && columns.symbol));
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
    throw refusal("symbol-disagrees", this.placeOf(row, this.side.columns.symbol), {
      symbol: text,
      field: disagreement,
    });
  }

  /** The numbers and dates that the column of expiries held. */
  get expiryCells(): Iterable<Cell> {
    return this.expiries.keys();
  }
}
