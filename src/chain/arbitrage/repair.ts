/**
 * Removes arbitrage by widening spreads, in the units of levels.ts. The suspect asks rise just enough to clear
 * the bids that only they contradict; then any bid still above the largest curve falls to it.
 */
import { finding, type Finding, type Where } from "../../findings/finding";
import type { Carry } from "../../market/carry";
import { LevelUnits } from "../levels";
import { nameOfQuote, type Quote, type QuotedExpiry } from "../quotes";
import { ARBITRAGE_TOLERANCE, findViolations, type Violation } from "./index";
import { suspectAsks } from "./suspects";

/** A quote as a call on the martingale, whose sides the repair may move. */
export interface WorkingQuote {
  readonly quote: Quote;
  readonly units: LevelUnits;
  readonly level: number;
  bid: number;
  ask: number;
  cause?: Cause;
}

/** The arbitrage that made a quote move. */
type Cause = Violation<WorkingQuote> | "intrinsic";

/** Each round of raising asks settles the portfolios that were cheapest. Few are ever needed. */
const MOST_RAISES = 16;

export function workingQuotes(expiries: readonly QuotedExpiry[], carry: Carry): WorkingQuote[][] {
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
const leastValue = ({ level }: WorkingQuote) => Math.max(1 - level, 0);

/** The asks under the intrinsic value, and the bids over the largest curve, by more than `tolerance`. */
export function findArbitrage(expiries: readonly QuotedExpiry[], carry: Carry, tolerance: number) {
  const calls = workingQuotes(expiries, carry);
  const cheap = calls.flat().filter((call) => call.ask < leastValue(call) - tolerance);
  const violations = findViolations(calls).filter(({ excess }) => excess > tolerance);
  return { cheap, violations, count: cheap.length + violations.length };
}

/** The kind of arbitrage that `blamed` is in, and the other quotes in it. */
export function arbitrageOf(blamed: WorkingQuote, cause: Cause, where: Where): Finding {
  if (cause === "intrinsic") return finding("arbitrage-with-forward", where, { side: "ask" });
  const { call, left, right } = cause;
  const asks = [left, right].filter((ask) => ask !== undefined);
  if (asks.length === 0) return finding("arbitrage-with-forward", where, { side: "bid" });
  const kind = asks.some(({ quote }) => quote.years > call.quote.years)
    ? "calendar"
    : asks.length > 1
      ? "butterfly"
      : asks[0].level === call.level
        ? "put-call parity"
        : "vertical";
  const others = [call, ...asks]
    .filter((other) => other !== blamed)
    .map(({ quote }) => nameOfQuote(quote.source));
  return finding("arbitrage-among-quotes", where, { kind, others });
}

/** Asks that are suspect on sight: under the intrinsic value, or in the money and under the other type's bid. */
function plainSuspects(calls: readonly WorkingQuote[]): WorkingQuote[] {
  return calls.filter((call, index) => {
    if (call.ask < leastValue(call) - ARBITRAGE_TOLERANCE) {
      call.ask = leastValue(call);
      call.cause = "intrinsic";
      return true;
    }
    const isCall = call.quote.type === "call";
    const twin = calls[isCall ? index + 1 : index - 1];
    return (
      isCall === call.level < 1 && twin?.level === call.level && call.ask < twin.bid - ARBITRAGE_TOLERANCE
    );
  });
}

/** `excused` bids are too high whatever the suspects ask. */
function raiseAsks(
  calls: WorkingQuote[][],
  suspects: ReadonlyMap<WorkingQuote, number>,
  excused: Set<WorkingQuote>,
): void {
  for (let round = 0; round < MOST_RAISES; round++) {
    const raised = new Map<WorkingQuote, number>();
    for (const violation of findViolations(calls)) {
      const { left, right, share, excess } = violation;
      if (excused.has(violation.call)) continue;
      const guilty = [left, right].filter((call) => call !== undefined).filter((call) => suspects.has(call));
      const rise = excess / (guilty.length > 1 ? 1 : guilty[0] === left ? 1 - share : share);
      for (const call of guilty) {
        if (call.ask + rise <= (raised.get(call) ?? 0)) continue;
        raised.set(call, call.ask + rise);
        if (call.cause !== "intrinsic") call.cause = violation;
      }
    }
    if (raised.size === 0) return;
    for (const [call, ask] of raised) call.ask = ask;
  }
}

/** Widens the calls in place until they are free of arbitrage. Sound calls are not touched. */
export function widenSpreads(calls: WorkingQuote[][]): void {
  const asks = new Map<WorkingQuote, number>();
  const withdraw = (suspects: readonly WorkingQuote[]) => {
    for (const call of suspects) {
      asks.set(call, call.ask);
      call.ask = Infinity;
    }
  };
  withdraw(calls.flatMap(plainSuspects));
  // Each expiry alone comes first, or a late low ask would hide the earlier ones and cost a round for each.
  const scopes = [...calls.map((expiry) => [expiry]), calls];
  for (const scope of scopes) withdraw(suspectAsks(scope));
  if (asks.size > 0) {
    const excused = new Set(findViolations(calls).map(({ call }) => call));
    for (const [call, ask] of asks) call.ask = ask;
    for (const scope of scopes) raiseAsks(scope, asks, excused);
  }
  for (const violation of findViolations(calls)) {
    violation.call.bid -= violation.excess;
    violation.call.cause ??= violation;
  }
}
