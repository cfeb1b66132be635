/** What the Stress view shows of a book's risk. */
import type { BookRisk, PositionRisk, UnderlyingRisk } from "../../src/api";
import { formatCompact, formatDays, formatExpiry, formatNumber, formatSignificant } from "./format";

/** From here on, a figure is shortened to fit six columns in the pane. */
const LEAST_SHORTENED = 100_000;

/** "−10 × 100 ACME 2025-06-20 95 put, American". undefined where the row could not be read. */
export function readAs({ position, quantity, multiplier = 1, underlying, expiry }: PositionRisk) {
  if (!position || quantity === undefined) return undefined;
  const size = formatNumber(quantity) + (multiplier === 1 ? "" : ` × ${formatNumber(multiplier)}`);
  const { option, isCash } = position;
  if (!option) return [size, ...(isCash ? ["cash"] : [underlying, "stock"])].filter(Boolean).join(" ");
  const when = formatExpiry({ expiry, years: option.years }, formatDays);
  const terms = [size, underlying, when, formatNumber(option.strike, 8), option.type];
  return `${terms.filter(Boolean).join(" ")}, ${option.style === "american" ? "American" : "European"}`;
}

/** A row for each underlying, and their total if there are several. */
export function exposures({ underlyings, ...book }: BookRisk): {
  rows: readonly UnderlyingRisk[];
  total?: UnderlyingRisk;
} {
  if (underlyings.length > 1) return { rows: underlyings, total: { ...book, underlying: "Total" } };
  return { rows: [{ ...book, underlying: underlyings.at(0)?.underlying ?? "Total" }] };
}

export function formatExposure(amount: number): string {
  if (amount === 0) return "0";
  return Math.abs(amount) < LEAST_SHORTENED ? formatSignificant(amount, 3) : formatCompact(amount);
}

export const dueToday = ({ positions }: BookRisk) =>
  positions.filter(({ exercise, quantity }) => exercise === "exercise" && quantity !== 0);
