/** Option symbols that spell out their expiry, type and strike. */
import type { OptionType } from "../../market/contract";
import type { Cell } from "../job";
import { dateOf, findDates, type DateStyle, type Instant } from "./dates";

export interface OptionSymbol {
  /** In upper case. */
  readonly root: string;
  readonly date: Instant;
  readonly type: OptionType;
  readonly strike: number;
}

const LONGEST_SYMBOL = 80;

/** SPXW240621P04500000, with or without its padding, and the brokers' .SPXW240621P4500. */
const OCC = /^(?:O:|[.+-])?([A-Z][A-Z0-9./]{0,6}?) *(\d\d)(\d\d)(\d\d)([CP])(\d+(?:\.\d+)?)$/;
/** SPY_062124P450 */
const UNDERSCORED = /^([A-Z][A-Z0-9.]{0,6})_(\d\d)(\d\d)(\d\d)([CP])(\d+(?:\.\d+)?)$/;
/** (SPX1118R1300-E): year, day, and a letter for the month, A to L for calls and M to X for puts. */
const LETTERED = /(?:^|\()([A-Z]+\d??)(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(?:-[A-Z0-9]+)?\)?$/;
/** BTC-241227-60000-C */
const DASHED = /^([A-Z]+)(?:[-_][A-Z]+)?-(\d\d)(\d\d)(\d\d)-(\d+(?:\.\d+)?)-([CP])$/;

const STRIKE = "\\$?(\\d[\\d,]*(?:\\.\\d+)?)";
const TYPE = "(call|put|ce|pe|c|p)";
const TYPE_THEN_STRIKE = new RegExp(`(?<![a-z])${TYPE}[ |_-]?${STRIKE}`);
const STRIKE_THEN_TYPE = new RegExp(`(?<![a-z\\d.])${STRIKE}[ |_-]?${TYPE}(?![a-z\\d])`);

const typeOf = (letter: string): OptionType => (/^c/i.test(letter) ? "call" : "put");

function symbolOf(
  root: string,
  date: Instant | undefined,
  type: OptionType,
  strike: number,
): OptionSymbol | undefined {
  return date && strike > 0 ? { root, date, type, strike } : undefined;
}

/** "SPX US 06/21/24 P4500 Index", "SPY 06/21/2024 450.00 P", "SPX Jun21'24 4500 PUT", "BTC-27DEC24-60000-C". */
function parseDescription(text: string, style: DateStyle): OptionSymbol | undefined {
  const root = /^[.^$/]?([a-z][a-z0-9.]*)/.exec(text)?.[1];
  if (!root || !/\d/.test(text)) return undefined;
  // Bloomberg's tickers put the month first in every country.
  const order = /\d\/\d\d [cp]\d/.test(text) ? "month-first" : style.order;
  const [found] = findDates(text, { ...style, order });
  if (!found || found.start < root.length) return undefined;
  const rest = `${text.slice(root.length, found.start)};${text.slice(found.end)}`;
  const after = STRIKE_THEN_TYPE.exec(rest);
  const before = TYPE_THEN_STRIKE.exec(rest);
  const [type, strike] = after ? [after[2], after[1]] : [before?.[1], before?.[2]];
  if (!type || !strike) return undefined;
  return symbolOf(root.toUpperCase(), found.date, typeOf(type), Number(strike.replaceAll(",", "")));
}

export function parseSymbol(cell: Cell | undefined, style: DateStyle = {}): OptionSymbol | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_SYMBOL) return undefined;
  const text = cell.toUpperCase();
  let match = OCC.exec(text);
  if (match) {
    const [, root, year, month, day, type, strike] = match;
    return symbolOf(
      root,
      dateOf(year, month, day),
      typeOf(type),
      Number(strike) / (/^\d{8}$/.test(strike) ? 1000 : 1),
    );
  }
  if ((match = UNDERSCORED.exec(text))) {
    const [, root, month, day, year, type, strike] = match;
    return symbolOf(root, dateOf(year, month, day), typeOf(type), Number(strike));
  }
  if ((match = LETTERED.exec(text))) {
    const [, root, year, day, letter, strike] = match;
    const index = letter.charCodeAt(0) - "A".charCodeAt(0);
    return symbolOf(root, dateOf(year, (index % 12) + 1, day), index < 12 ? "call" : "put", Number(strike));
  }
  if ((match = DASHED.exec(text))) {
    const [, root, year, month, day, strike, type] = match;
    return symbolOf(root, dateOf(year, month, day), typeOf(type), Number(strike));
  }
  return parseDescription(text.toLowerCase(), style);
}

/** Cboe's old boards put a description before the symbol, which stands in brackets. */
export function bareSymbol(text: string): string {
  return (text.endsWith(")") && /\((\S{8,})\)$/.exec(text)?.[1]) || text;
}
