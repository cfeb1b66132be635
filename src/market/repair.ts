/**
 * Removes arbitrage by widening spreads, in the units of levels.ts. The suspect asks rise just enough to clear
 * the bids that only they contradict; then any bid still above the largest curve falls to it.
 */
import { ARBITRAGE_TOLERANCE, findViolations, type Violation } from "./arbitrage";
import type { Carry } from "./carry";
import { LevelUnits } from "./levels";
import type { Quote, QuotedExpiry } from "./quotes";
import { describeQuote } from "./screen";
import { suspectAsks } from "./suspects";

export interface QuoteBand {
  readonly quote: Quote;
  readonly units: LevelUnits;
  readonly level: number;
  bid: number;
  ask: number;
  /** The arbitrage that made it move. */
  cause?: Violation<QuoteBand> | "intrinsic";
}

/** Each round of raising asks settles the portfolios that were cheapest. Few are ever needed. */
const MOST_RAISES = 16;

export function quoteBands(expiries: readonly QuotedExpiry[], carry: Carry): QuoteBand[][] {
  return expiries.map(({ years, quotes }) => {
    const units = new LevelUnits(carry, years);
    return quotes.map((quote) => ({
      quote,
      units,
      level: units.level(quote.strike),
      bid: quote.bid > 0 ? units.callValue(quote, quote.bid) : 0,
      ask: units.callValue(quote, quote.ask),
      cause: undefined,
    }));
  });
}

/** The least that a call can be worth. */
export function leastValue({ level }: QuoteBand): number {
  return Math.max(1 - level, 0);
}

/** The kind of arbitrage that `blamed` is in, and the other quotes in it. */
export function describeArbitrage(blamed: QuoteBand, cause: NonNullable<QuoteBand["cause"]>): string {
  if (cause === "intrinsic") return "arbitrage with the forward: the ask is under the intrinsic value";
  const { band, left, right } = cause;
  const asks = [left, right].filter((ask) => ask !== undefined);
  if (asks.length === 0) return "arbitrage with the forward: the bid is above the most that it can pay";
  const kind = asks.some(({ quote }) => quote.years > band.quote.years)
    ? "calendar"
    : asks.length > 1
      ? "butterfly"
      : asks[0].level === band.level
        ? "put-call parity"
        : "vertical";
  const others = [band, ...asks].filter((other) => other !== blamed);
  return `${kind} arbitrage with ${others.map(({ quote }) => describeQuote(quote.source)).join(" and ")}`;
}

/** Asks that are suspect on sight: under the intrinsic value, or in the money and under the other type's bid. */
function plainSuspects(bands: readonly QuoteBand[]): QuoteBand[] {
  return bands.filter((band, index) => {
    if (band.ask < leastValue(band) - ARBITRAGE_TOLERANCE) {
      band.ask = leastValue(band);
      band.cause = "intrinsic";
      return true;
    }
    const isCall = band.quote.type === "call";
    const twin = bands[isCall ? index + 1 : index - 1];
    return (
      isCall === band.level < 1 && twin?.level === band.level && band.ask < twin.bid - ARBITRAGE_TOLERANCE
    );
  });
}

/** `excused` bids are too high whatever the suspects ask. */
function raiseAsks(
  bands: QuoteBand[][],
  suspects: ReadonlyMap<QuoteBand, number>,
  excused: Set<QuoteBand>,
): void {
  for (let round = 0; round < MOST_RAISES; round++) {
    const raised = new Map<QuoteBand, number>();
    for (const violation of findViolations(bands)) {
      const { left, right, share, excess } = violation;
      if (excused.has(violation.band)) continue;
      const guilty = [left, right].filter(
        (band): band is QuoteBand => band !== undefined && suspects.has(band),
      );
      const rise = excess / (guilty.length > 1 ? 1 : guilty[0] === left ? 1 - share : share);
      for (const band of guilty) {
        if (band.ask + rise <= (raised.get(band) ?? 0)) continue;
        raised.set(band, band.ask + rise);
        if (band.cause !== "intrinsic") band.cause = violation;
      }
    }
    if (raised.size === 0) return;
    for (const [band, ask] of raised) band.ask = ask;
  }
}

/** Widens the bands in place until they are free of arbitrage. Sound bands are not touched. */
export function repairBands(bands: QuoteBand[][]): void {
  const asks = new Map<QuoteBand, number>();
  const withdraw = (suspects: readonly QuoteBand[]) => {
    for (const band of suspects) {
      asks.set(band, band.ask);
      band.ask = Infinity;
    }
  };
  withdraw(bands.flatMap(plainSuspects));
  // Each expiry alone comes first, or a late low ask would hide the earlier ones and cost a round for each.
  const scopes = [...bands.map((expiry) => [expiry]), bands];
  for (const scope of scopes) withdraw(suspectAsks(scope));
  if (asks.size > 0) {
    const excused = new Set(findViolations(bands).map(({ band }) => band));
    for (const [band, ask] of asks) band.ask = ask;
    for (const scope of scopes) raiseAsks(scope, asks, excused);
  }
  for (const violation of findViolations(bands)) {
    violation.band.bid -= violation.excess;
    violation.band.cause ??= violation;
  }
}
