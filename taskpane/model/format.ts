/** Numbers and dates as the pane shows them. Fields take a decimal point, so these use one too. */
import type { IsoDate } from "../../src/contracts/dates";
import { DAYS_A_YEAR } from "../../src/contracts/day-count";
import { isoDate } from "../../src/findings/serial";
import { FIRST_SERIAL } from "../../src/reader/cells/dates";
import type { Cell } from "../../src/reader/cells/range";
import { parseNumber } from "../../src/reader/cells/values";

/** 31 December 9999. */
const LAST_SERIAL = 2_958_465;

const MOST_DECIMALS = 6;

const formats = new Map<string, Intl.NumberFormat>();

function format(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const known = formats.get(key) ?? new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options });
  formats.set(key, known);
  return known.format(value).replace("-", "−");
}

function fixed(value: number, decimals: number): string {
  return format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** Two decimals, as quotes have, and three digits of a premium too small for that. */
export function formatPrice(value: number): string {
  if (Math.abs(value) >= 1) return fixed(value, 2);
  const decimals = 2 - Math.floor(Math.log10(Math.abs(value) || 1));
  return format(value, {
    minimumFractionDigits: 2,
    maximumFractionDigits: Math.min(decimals, MOST_DECIMALS),
  });
}

export function formatMoney(value: number): string {
  return fixed(value, 2);
}

export function formatNumber(value: number, digits = 6): string {
  const wholeDigits = Math.ceil(Math.log10(Math.abs(value) + 1));
  return format(value, { maximumSignificantDigits: Math.min(21, Math.max(digits, wholeDigits)) });
}

/** Keeps trailing zeros, so that a column of figures lines up. */
export function formatSignificant(value: number, digits: number): string {
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(value) || 1));
  return fixed(value, Math.min(Math.max(decimals, 0), MOST_DECIMALS));
}

/** A listed price: two decimals, and as many more as a small premium has. */
export function formatQuote(value: number): string {
  return format(value, { minimumFractionDigits: 2, maximumFractionDigits: value < 1 ? MOST_DECIMALS : 2 });
}

export function formatQuantity(value: number): string {
  return Math.abs(value) < 1 ? formatNumber(value, 2) : format(value, { maximumFractionDigits: 2 });
}

export function formatCompact(value: number): string {
  return format(value, { notation: "compact", maximumSignificantDigits: 3 });
}

export function formatPercent(value: number, signed = false): string {
  return format(value, {
    style: "percent",
    maximumFractionDigits: 2,
    signDisplay: signed ? "exceptZero" : "negative",
  });
}

export function formatCount(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

export function formatDays(years: number): string {
  return formatCount(Number((years * DAYS_A_YEAR).toFixed(years < 10 / DAYS_A_YEAR ? 1 : 0)), "day");
}

/** An Excel serial as ISO text, with its time of day unless it is a bare date. */
export function formatDateTime(serial: number): string {
  return isoDate(serial).replace("T", " ");
}

export function formatClock(milliseconds: number): string {
  return new Date(milliseconds).toLocaleTimeString("en-GB");
}

/** A cell in a date's place: a serial as its date, and years or text as they are. */
export function formatDateCell(cell: Cell): string {
  const serial = parseNumber(cell) ?? 0;
  return serial >= FIRST_SERIAL && serial <= LAST_SERIAL ? formatDateTime(serial) : String(cell);
}

/** An expiry has no date without a valuation date. */
export interface Dated {
  readonly expiry?: IsoDate;
  readonly years?: number;
}

/** The day alone, or else the time to it. */
export function formatExpiry(
  { expiry, years }: Dated,
  formatTime = (time: number) => `${formatNumber(time, 3)} y`,
): string {
  return expiry?.slice(0, 10) ?? (years === undefined ? "" : formatTime(years));
}

export function listInWords(items: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** In the order in which the pane shows them. */
export const GREEK_LABELS = {
  Delta: "delta",
  Gamma: "gamma",
  Vega: "vega",
  Theta: "theta",
  Rho: "rho",
} as const;
