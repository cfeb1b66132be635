/** The variation to allow for, from daily closes, oldest first: Du, Xue and Liu (2019), section 4.2. */
import { refusal } from "../findings/error";
import type { Carry } from "../market/carry";
import type { PathPoint } from "./gradient-strategy";

const TRADING_DAYS_A_YEAR = 252;
export const MOST_WINDOWS = 100;

export interface VariationEstimate {
  /** The largest sum of squared excess log returns in any window. */
  readonly variation: number;
  /** The returns in a window. */
  readonly days: number;
  readonly windows: number;
}

function tradingDays(closes: readonly number[], years: number): number {
  const days = years === 0 ? 0 : Math.max(Math.round(years * TRADING_DAYS_A_YEAR), 1);
  if (closes.length > days) return days;
  throw refusal("too-few-closes", "variation", { closes: closes.length, years, days, windows: MOST_WINDOWS });
}

/** Uses the latest windows as long as the option's life. */
export function estimateVariation(closes: readonly number[], carry: Carry, years: number): VariationEstimate {
  const days = tradingDays(closes, years);
  const windows = Math.min(closes.length - days, MOST_WINDOWS);
  const recent = closes.slice(-(days + windows));
  const returns = recent.slice(1).map((close, day) => Math.log(close / recent[day]));
  const drifts = Array.from({ length: days }, (_, day) =>
    Math.log(carry.growth((years * (day + 1)) / days) / carry.growth((years * day) / days)),
  );
  const sums = Array.from({ length: windows }, (_, first) =>
    drifts.reduce((sum, drift, day) => sum + (returns[first + day] - drift) ** 2, 0),
  );
  return { variation: Math.max(...sums), days, windows };
}

/** The last window, replayed over the option's life from today's spot. */
export function latestPath(closes: readonly number[], spot: number, years: number): PathPoint[] {
  const days = tradingDays(closes, years);
  const window = closes.slice(-(days + 1));
  return window.map((close, day) => ({
    years: day && years * (day / days),
    spot: spot * (close / window[0]),
  }));
}
