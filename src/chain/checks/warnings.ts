/** What a trader should know of a market that was not refused. */
import { finding, type Finding } from "../../findings/finding";
import type { ForwardGaps } from "../../findings/wording/market-carry";
import type { Carry } from "../../market/carry";
import type { GappedExpiry } from "../forwards/forward-gap";
import type { QuoteOutcome } from "../quotes";
import type { PriceRounding } from "../ticks";
import { MANY_REPAIRS, NOTABLE_MOVE } from "./thresholds";

/** Undefined if no expiry has a gap. */
export function forwardGaps(chain: readonly GappedExpiry[], carry: Carry): ForwardGaps | undefined {
  const shares = chain.flatMap(({ years, gap }) => (gap === 0 ? [] : [gap / carry.forward(years)]));
  if (shares.length === 0) return undefined;
  const largest = shares.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return { count: shares.length, expiries: chain.length, largest };
}

const STALE_CODES: readonly Finding["code"][] = [
  "arbitrage-among-quotes",
  "arbitrage-with-forward",
  "quote-crossed",
  "quote-disputed",
];

/** Counts the quotes that arbitrage moved by more than rounding. Those loosened for another forward have their own warning. */
export function repairWarning(
  outcomes: readonly QuoteOutcome[],
  carry: Carry,
  rounding: PriceRounding,
): Finding | undefined {
  const counts = { loosened: 0, leftOut: 0, quotes: 0 };
  for (const { source, used, reason } of outcomes) {
    const isStale = reason !== undefined && STALE_CODES.includes(reason.code);
    if (used || isStale) counts.quotes++;
    if (isStale) counts.leftOut++;
    if (reason?.code !== "quote-widened") continue;
    const slight = Math.max(
      NOTABLE_MOVE.share * carry.spot,
      source.bid === source.ask ? NOTABLE_MOVE.roundings * rounding(source.bid) : 0,
    );
    if (reason.figures.move > slight) counts.loosened++;
  }
  const repaired = counts.loosened + counts.leftOut;
  if (repaired === 0) return undefined;
  const isMany = repaired > Math.max(MANY_REPAIRS * counts.quotes, 2);
  return finding(isMany ? "many-quotes-repaired" : "few-quotes-repaired", "market", counts);
}
