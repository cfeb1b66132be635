/** Turns a chain into one without arbitrage, or refuses it. */
import { refusal } from "../../findings/error";
import { finding, NOWHERE } from "../../findings/finding";
import type { Carry } from "../../market/carry";
import { FAR_ARBITRAGE, NEGLIGIBLE_ARBITRAGE, STALE_MOVE } from "../checks/thresholds";
import { countQuotes, nameOfQuote, placeOfQuote, type Quote, type QuotedExpiry } from "../quotes";
import type { Reasons } from "../screen";
import { arbitrageOf, findArbitrage, widenSpreads, workingQuotes, type WorkingQuote } from "./repair";

export function refuseArbitrage(expiries: readonly QuotedExpiry[], carry: Carry): void {
  const { cheap, violations, count } = findArbitrage(expiries, carry, NEGLIGIBLE_ARBITRAGE);
  if (count === 0) return;
  const worst = () => violations.reduce((a, b) => (b.excess > a.excess ? b : a));
  const [call, cause] = cheap.length > 0 ? [cheap[0], "intrinsic" as const] : [worst().call, worst()];
  const { source, years } = call.quote;
  const figures = { quote: nameOfQuote(source), years, more: count - 1 };
  throw refusal("arbitrage-refused", placeOfQuote(source), figures, arbitrageOf(call, cause, NOWHERE));
}

/** The repaired spread in money. A side that did not move keeps its exact price. */
function widened({ quote, units, bid, ask }: WorkingQuote): Pick<Quote, "bid" | "ask"> {
  const hasFallen = quote.bid > 0 && bid < units.callValue(quote, quote.bid);
  return {
    bid: hasFallen ? Math.max(units.price(quote, bid), 0) : quote.bid,
    ask: ask > units.callValue(quote, quote.ask) ? units.price(quote, ask) : quote.ask,
  };
}

export function repairArbitrage(
  expiries: readonly QuotedExpiry[],
  carry: Carry,
  reasons: Reasons,
): QuotedExpiry[] {
  const calls = workingQuotes(expiries, carry);
  widenSpreads(calls);
  const material: Quote[] = [];
  const settle = (call: WorkingQuote): Quote[] => {
    const { quote, cause, units } = call;
    if (cause === undefined) return [quote];
    const { bid, ask } = widened(call);
    const rise = ask > quote.ask ? ask - quote.ask : 0;
    const move = Math.max(quote.bid - bid, rise);
    if (move <= NEGLIGIBLE_ARBITRAGE * units.unit) return [{ ...quote, bid, ask }];
    if (move > (FAR_ARBITRAGE.atOnce + FAR_ARBITRAGE.aYear * quote.years) * units.unit) material.push(quote);
    const { source } = quote;
    const place = placeOfQuote(source);
    const spread = source.ask < Infinity ? source.ask - source.bid : 0;
    if (move > Math.max(STALE_MOVE * units.unit, spread)) {
      reasons.set(source, arbitrageOf(call, cause, place));
      return [];
    }
    const [side, price] = move === rise ? ["ask" as const, ask] : ["bid" as const, bid];
    const arbitrage = arbitrageOf(call, cause, NOWHERE);
    reasons.set(source, finding("quote-widened", place, { side, price, move }, arbitrage));
    return [{ ...quote, bid, ask, loosened: true }];
  };
  const repaired = expiries
    .map((expiry, index) => ({ ...expiry, quotes: calls[index].flatMap(settle) }))
    .filter(({ quotes }) => quotes.length > 0);
  const count = countQuotes(expiries);
  const allowed = Math.max(FAR_ARBITRAGE.mostShare * count, FAR_ARBITRAGE.mostQuotes);
  if (repaired.length === 0 || material.length > allowed)
    throw refusal("far-into-arbitrage", "market", { count: material.length, quotes: count });
  return repaired;
}
