/** Finds the American quotes of one type that contradict each other or their intrinsic value, and withdraws them. */
import { findViolations } from "../chain/arbitrage";
import { suspectAsks } from "../chain/arbitrage/suspects";
import type { Quote } from "../chain/quotes";

/** An American quote in the units of `AmericanChain`. A side that is absent or withdrawn is 0 or Infinity. */
export interface AmericanQuote {
  readonly quote: Quote;
  readonly level: number;
  bid: number;
  ask: number;
}

export interface Conflict {
  readonly quote: Quote;
  readonly side: "bid" | "ask";
  readonly against: "intrinsic" | "quotes";
}

/** Changes the quotes in place. `isUnderIntrinsic` tells of an ask. */
export function withdrawConflicts(
  byExpiry: readonly (readonly AmericanQuote[])[],
  isUnderIntrinsic: (quote: Quote) => boolean,
): Conflict[] {
  const conflicts: Conflict[] = [];
  const withdraw = (
    from: Iterable<AmericanQuote>,
    side: Conflict["side"],
    against: Conflict["against"] = "quotes",
  ) => {
    for (const each of from) {
      each[side] = side === "bid" ? 0 : Infinity;
      conflicts.push({ quote: each.quote, side, against });
    }
  };
  withdraw(
    byExpiry.flat().filter(({ quote }) => isUnderIntrinsic(quote)),
    "ask",
    "intrinsic",
  );
  // An ask that the market had to raise is the first suspect.
  const involved = findViolations(byExpiry).flatMap(({ left, right }) => [left ?? [], right ?? []].flat());
  withdraw(new Set(involved.filter(({ quote }) => quote.ask > quote.source.ask && quote.loosened)), "ask");
  // Each expiry alone comes first, or a late low ask would hide the earlier ones.
  for (const scope of [...byExpiry.map((quotes) => [quotes]), byExpiry]) withdraw(suspectAsks(scope), "ask");
  withdraw(
    findViolations(byExpiry).map(({ call }) => call),
    "bid",
  );
  return conflicts;
}
