/** The names of underlyings, and the options that a symbol or a description spells out. */
import { ROOTS } from "../../contracts/roots";
import { parseOptionType } from "../cells/contract-words";
import { dateOf, parseDate, type DateStyle } from "../cells/dates";
import type { Cell } from "../cells/range";
import { parseSymbol, type OptionSymbol } from "../cells/symbols";
import { BROKERS, MONTH_LETTERS, NOT_US_SYMBOL } from "../vendors/brokers";

export interface ListedOption extends Omit<OptionSymbol, "root" | "date"> {
  /** Absent where the heading above gives it. */
  readonly root?: string;
  /** Absent where the description's is of no known form. */
  readonly date?: OptionSymbol["date"];
  readonly multiplier?: number;
  readonly isUs: boolean;
}

const BROKER_SYMBOLS = BROKERS.flatMap(({ symbols = [] }) => symbols.map((each) => new RegExp(each)));
/** AAPL, BRK.B, BRK B, $SPX, VOD.L, SPY US Equity, AAPL:xnas, 0700.HK and the future /ESZ5. */
const TICKER =
  /^(?:[$^.]?[A-Z]{1,6}(?:[./-][A-Z]{1,3}| [A-Z])?(?: [A-Z]{2})??(?:(?: US)? (?:Equity|Index)|:[a-z]{4})?|\d{4,6}\.[A-Z]{1,2}|\/[A-Z\d]{1,7}(?::[A-Z]+)?)$/;
/** Under its underlying's heading, and after its size: 100 (Weeklys) 16 JAN 26 95 PUT, or 1/50 for a future's. */
const ROOTLESS = /^(?:1\/)?(\d+) (.*[A-Z]{3}.*) (\d[\d,]*(?:\.\d+)?|\.\d+) (CALL|PUT)(?: [[(]\w+[\])])?$/;
const NOT_A_ROOT = /^(?:LONG|SHORT|BUY|SELL|PUT|CALL)$/;

export const isTicker = (cell: Cell | undefined): cell is string =>
  typeof cell === "string" && TICKER.test(cell);

/** Without the marks and words that vendors put around a ticker. SPXW is SPX. */
export function underlyingName(cell: Cell): string {
  const name = String(cell)
    .trim()
    .replace(/^[$^.]|\.X$|:[A-Z]+$|(?: US)? (?:Equity|Index)$| US$/gi, "");
  return ROOTS.get(name.toUpperCase())?.underlying ?? name;
}

/** The same for every spelling of one underlying: BRK.B, BRK B and BRKB. The future /ES is not the stock ES. */
export function underlyingKey(cell: Cell): string {
  return underlyingName(cell)
    .toUpperCase()
    .replace(/(?<=.)[\s./-]/g, "")
    .replace(/^0+(?=\d)/, "");
}

function brokerOption(text: string): ListedOption | undefined {
  for (const pattern of BROKER_SYMBOLS) {
    const groups = pattern.exec(text)?.groups;
    if (!groups) continue;
    const { root, year, letter, month = MONTH_LETTERS.indexOf(letter) + 1, day, strike } = groups;
    const [date, type] = [dateOf(year, month, day), parseOptionType(groups.type)];
    if (date && type) return { root, date, type, strike: Number(strike), isUs: !NOT_US_SYMBOL.test(text) };
  }
  const [, size, when, strike, type] = ROOTLESS.exec(text) ?? [];
  if (!size) return undefined;
  return {
    date: parseDate(when.replace(/\([^()]*\)|\[\w+\]|\/\S+/g, "").trim(), { hasShortYears: true }),
    type: type === "CALL" ? "call" : "put",
    strike: Number(strike.replaceAll(",", "")),
    multiplier: Number(size),
    isUs: true,
  };
}

export function listedOption(cell: Cell | undefined, style: DateStyle): ListedOption | undefined {
  if (typeof cell !== "string" || cell.length > 80 || !/\d/.test(cell)) return undefined;
  // The apostrophe is the one that keeps a spreadsheet from running -AAPL260116P100.
  const text = cell.toUpperCase().replace(/^'\s*/, "");
  const own = brokerOption(text);
  if (own) return own;
  const symbol = parseSymbol(text, style);
  if (!symbol || NOT_A_ROOT.test(symbol.root)) return undefined;
  const root = text.startsWith("/") ? `/${symbol.root}` : symbol.root;
  return { ...symbol, root, isUs: !NOT_US_SYMBOL.test(text) };
}
