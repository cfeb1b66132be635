/** What the rows above, between and below the quotes say: dates, the spot, and what the numbers are. */
import type { Instant } from "../../contracts/calendar";
import type { OptionType } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import type { Where } from "../../findings/finding";
import { findDates, leadingTime, parseDate, type DateStyle } from "../cells/dates";
import { folded } from "../cells/labels";
import { cellAt, type At, type Cell, type PlacedCell, type Range } from "../cells/range";
import { isNumber, parseNumber } from "../cells/values";
import type { QuoteKind } from "../reading-options";
import { unitsOf } from "../tables/headers";
import { VENDORS } from "../vendors/chains";
import { translate } from "../vocabulary/translate";

export interface TitleDate {
  readonly date: Instant;
  /** What the words before it call it. */
  readonly label?: "valuation" | "expiry";
  /** Set for a number that has no label, and so may be a price as well as a serial. */
  readonly isBareNumber?: boolean;
}

export interface Titles {
  readonly dates: readonly TitleDate[];
  readonly spot?: number;
  readonly underlying?: string;
  /** Each text cell, folded. */
  readonly texts: readonly string[];
}

const SPOT_TITLES = VENDORS.flatMap(({ spotTitle }) => spotTitle ?? []);
const LONGEST_TITLE = 300;
const OTHER_LABEL =
  /div|earning|ex[- ]?date|payment|record|last trad|next|previous|prior|since|copyright|volume|interest/;
const EXPIRY_LABEL = /\bexp\b|expir(?!ies|ations)|matur(?!ities)|\b(?:calls|puts) for\b/;
const VALUATION_LABEL =
  /as ?of|as at|\bdated?\b|valuation|pricing|quoted?\b|\bon\b|snapshot|today|updated|timestamp/;
const SPOT_LABEL = /^(?:spot|last|close|underlying|index|stock|s0?)(?: (?:price|level|last|value|ref))?\W*$/;
const SPOT_IN_TEXT =
  /\b(?:spot|last|underlying)(?: price)?\s*[:=@]?\s*\$?(\d[\d,]*(?:\.\d+)?)(?![\d/:%-]| ?[a-z]{3})/;

/** The label nearest to the end of `words` decides, so that "expiry date" is an expiry. */
function labelOf(words: string): TitleDate["label"] | "other" {
  const clauses = words.slice(-30).split(/[;,(]\s*(?=[a-z]{2})(?!(?:mon|tue|wed|thu|fri|sat|sun))/);
  const own = clauses[clauses.length - 1];
  const near = `${own} ${translate(own.replaceAll("'", " "))}`.trimEnd();
  if (/as ?of\W*$/.test(near)) return "valuation";
  if (OTHER_LABEL.test(near)) return "other";
  if (EXPIRY_LABEL.test(near)) return "expiry";
  // A file may be printed or saved long after its quotes.
  return VALUATION_LABEL.test(near) && !/print|generat|creat|export|download|retriev|saved/.test(near)
    ? "valuation"
    : undefined;
}

const textOf = (cell: Cell | undefined) =>
  typeof cell === "string" ? folded(cell.slice(0, LONGEST_TITLE)) : "";

/** A value's label is the text on its left, or else above it. */
function labelBeside(rows: Range, { row, column }: At): string {
  const left = rows[row].slice(0, column).findLast((cell) => cell !== null);
  return [left, rows[row - 1]?.[column]].map(textOf).find((text) => text !== "" && !/\d\d/.test(text)) ?? "";
}

function datesInCell(rows: Range, at: PlacedCell, style: DateStyle): TitleDate[] {
  const { cell, row, column } = at;
  if (typeof cell === "number") {
    const date = parseDate(cell);
    const label = labelOf(labelBeside(rows, at));
    const isAlone = rows[row].filter((other) => typeof other === "number").length === 1;
    return date && label !== "other" && (label || isAlone) ? [{ date, label, isBareNumber: !label }] : [];
  }
  const text = textOf(cell);
  // A comma in "September 14, 2023, 4:31 PM" may have put the time in a cell of its own.
  const seconds = leadingTime(textOf(rows[row][column + 1]))?.seconds;
  return findDates(text, style).flatMap(({ date, start }, index, found) => {
    const own = labelOf(text.slice(found[index - 1]?.end ?? 0, start));
    const label = own ?? (index === 0 && start < 12 ? labelOf(labelBeside(rows, at)) : undefined);
    if (label === "other") return [];
    return { date: seconds && date.seconds === undefined ? { ...date, seconds } : date, label };
  });
}

function spotInCell(rows: Range, at: PlacedCell): number | undefined {
  const { cell, row, column } = at;
  if (typeof cell !== "number") return parseNumber(SPOT_IN_TEXT.exec(textOf(cell))?.[1].replace(/,$/, ""));
  const followsName = column === 1 && SPOT_TITLES.some((title) => title.test(textOf(rows[row][0])));
  return cell > 0 && (followsName || SPOT_LABEL.test(labelBeside(rows, at))) ? cell : undefined;
}

/** "SPX (S&P 500 INDEX)", "Ticker: SPY", "AMZN option chain", "SPY US Equity". */
const TICKER_IN_TEXT = [
  ...SPOT_TITLES,
  /\b(?:[Tt]icker|[Ss]ymbol|[Uu]nderlying)\s*[:=]?\s+[.^$]?([A-Z][A-Z.]{0,9})\b/,
  /^[.^$]?([A-Z][A-Z.]{0,9}) (?:(?:[A-Z]{2} )?(?:Equity|Index)|[Oo]ptions?|[Cc]alls|[Pp]uts|[Qq]uotes|[Cc]hain)\b/,
  /\([.^$]?([A-Z][A-Z.]{0,5})\) (?:[Oo]ptions?|[Ss]tock)\b/,
];
const NO_TICKER = /[^A-Z.]|^(?:ALL|CALLS?|PUTS?|PRICE|LAST|SPOT|STRIKE|DATE|EXPIRY|IV|FX|US)$/;

function tickerIn(rows: Range): string | undefined {
  return rows
    .map((cells) =>
      cells.filter((cell) => typeof cell === "string").map((cell) => cell.slice(0, LONGEST_TITLE)),
    )
    .flatMap((words) => [...words, words.join(" ")])
    .flatMap((text) => TICKER_IN_TEXT.flatMap((pattern) => pattern.exec(text)?.[1] ?? []))
    .find((word) => !NO_TICKER.test(word));
}

export function readTitles(rows: Range, style: DateStyle = {}): Titles {
  const filled = rows
    .flatMap((cells, row) => cells.map((_, column) => cellAt(rows, row, column)))
    .filter(({ cell }) => cell !== null);
  return {
    dates: filled.flatMap((at) => datesInCell(rows, at, style)),
    spot: filled.map((at) => spotInCell(rows, at)).find((spot) => spot !== undefined),
    underlying: tickerIn(rows),
    texts: filled.flatMap(({ cell }) => (typeof cell === "string" ? textOf(cell) : [])),
  };
}

/** The one type that titles give to the quotes under them. */
export function typeNamed(texts: readonly string[]): OptionType | undefined {
  const text = texts.map((each) => translate(folded(each).replaceAll("'", " ")).trim()).join("|");
  const [calls, puts] = [/\bcalls?\b/, /\bputs?\b/].map((word) => word.test(text));
  if (calls === puts) return undefined;
  if (calls) return "call";
  // "Inputs for an American put" says nothing about the quotes.
  const headsPuts = /(?:^|\||\/ ?)put\b|\bputs\b|\bput (?:pric|option|premi|quot|vol|value|grid|chain)/;
  return headsPuts.test(text) ? "put" : undefined;
}

const VOLATILITY = "\\b(?:vols?|vola|volatilit\\w+|ivol|ivs?|sigma|volsurface|volmatrix)\\b";
const VOLATILITY_WORD = new RegExp(`${VOLATILITY}|σ`);
/** "20% vol" and "vol = 0.2" describe how prices were made. */
const ONE_VOLATILITY = new RegExp(
  `\\d%? (?:flat |implied )?${VOLATILITY}(?! (?:surf|matr|grid|smile))|${VOLATILITY}\\W{0,3}(?:of )?(?:\\d*\\.\\d|[\\d.]+%)`,
  "g",
);
const PRICE_WORD =
  /(?<!(?:spot|last|strike|stock|underlying|index|share|exercise|forward) )\b(?:prices?|premiums?|premia)\b(?!\W{0,3}\d{2,}(?![\d/-]))/;

/** What a corner label, or else the titles, say that unnamed numbers are. */
export function quoteKindNamed(corner: Cell, titleRows: Range, where: Where): QuoteKind | undefined {
  // "Vol" beside or above a single number is an input of the sheet, not its title.
  const titles = titleRows.flatMap((cells, row) =>
    cells.filter((cell, column) => {
      const below = titleRows[row + 1]?.[column];
      const hasValue =
        isNumber(cells[column + 1]) || (cells.length > 1 && isNumber(below) && !parseDate(below));
      return textOf(cell).length > 20 || !hasValue;
    }),
  );
  for (const cells of [[corner], titles]) {
    const text = cells
      .map((cell) => translate(textOf(cell)))
      .join(" | ")
      .replace(/_/g, " ")
      .replace(ONE_VOLATILITY, "");
    const [vol, price] = [VOLATILITY_WORD.test(text), PRICE_WORD.test(text)];
    if (vol && price) throw refusal("prices-or-volatilities", where);
    if (vol || price) return vol ? "vol" : "price";
  }
  return undefined;
}

/** "Vols (%)" gives a unit, and "20% vol" does not. */
export const saysPercent = (label: Cell) => !/\d ?%/.test(String(label)) && unitsOf(label).isPercent;

/** A chain's first expiry is seldom further off than this many days. */
const LONGEST_WAIT = 400;

/**
 * The valuation date among the titles' dates. `expiryDays` tells a date that only repeats an expiry.
 * A bare number counts only shortly before the first expiry, and where no price is as large as a serial.
 */
export function valuationIn(
  dates: readonly TitleDate[],
  expiryDays: ReadonlySet<number>,
  hasLargePrices: boolean,
): Instant | undefined {
  const firstExpiry = Math.min(...expiryDays);
  const mayBeToday = ({ day }: Instant) =>
    !hasLargePrices && day <= firstExpiry && day >= firstExpiry - LONGEST_WAIT;
  const full = dates.filter(({ date, isBareNumber }) => !date.isMonth && (!isBareNumber || mayBeToday(date)));
  const under = (name: TitleDate["label"]) =>
    full.filter(({ label }) => label === name).map(({ date }) => date);
  const lastExpiry = Math.max(...expiryDays);
  const candidates = [
    under("valuation"),
    under(undefined).filter(({ day }) => !expiryDays.has(day)),
    under(undefined).filter(({ day, seconds }) => day < lastExpiry || seconds),
  ].find((some) => some.length > 0);
  if (!candidates) return undefined;
  const [first] = candidates;
  if (candidates.some((date) => date.day !== first.day))
    return { ...first, doubt: "may be any of its titles' dates" };
  return candidates.find((date) => date.seconds !== undefined) ?? first;
}
