/** Turns a chain into one without arbitrage, or refuses it. */
import { refusal } from "../../findings/error";
import { finding, NOWHERE } from "../../findings/finding";
import type { Carry } from "../../market/carry";
import { FAR_ARBITRAGE, NEGLIGIBLE_ARBITRAGE, STALE_MOVE } from "../checks/thresholds";
import { countQuotes, nameOfQuote, placeOfQuote, type Quote, type QuotedExpiry } from "../quotes";
import type { Reasons } from "../screen";
import { findViolations } from "./detection";
import { arbitrageOf, leastValue, widenSpreads, workingQuotes, type WorkingQuote } from "./repair";

export function refuseArbitrage(expiries: readonly QuotedExpiry[], carry: Carry): void {
  const calls = workingQuotes(expiries, carry);
  const cheap = calls.flat().filter((call) => call.ask < leastValue(call) - NEGLIGIBLE_ARBITRAGE);
  const violations = findViolations(calls).filter(({ excess }) => excess > NEGLIGIBLE_ARBITRAGE);
  if (cheap.length + violations.length === 0) return;
  const worst = () => violations.reduce((a, b) => (b.excess > a.excess ? b : a));
  const [call, cause] = cheap.length > 0 ? [cheap[0], "intrinsic" as const] : [worst().call, worst()];
  const { quote } = call;
  const more = cheap.length + violations.length - 1;
  throw refusal(
    "arbitrage-refused",
    placeOfQuote(quote.source),
    { quote: nameOfQuote(quote.source), years: quote.years, more },
    arbitrageOf(call, cause, NOWHERE),
  );
}

function widened({ quote, units, bid, ask }: WorkingQuote): Pick<Quote, "bid" | "ask"> {
  // A side that did not move keeps its very bits.
  return {
    bid:
      quote.bid > 0 && bid < units.callValue(quote, quote.bid)
        ? Math.max(units.price(quote, bid), 0)
        : quote.bid,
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
    const spread = quote.source.ask < Infinity ? quote.source.ask - quote.source.bid : 0;
    if (move > Math.max(STALE_MOVE * units.unit, spread)) {
      reasons.set(quote.source, arbitrageOf(call, cause, placeOfQuote(quote.source)));
      return [];
    }
    const change =
      move === rise ? ({ side: "ask", price: ask } as const) : ({ side: "bid", price: bid } as const);
    reasons.set(
      quote.source,
      finding(
        "quote-widened",
        placeOfQuote(quote.source),
        { ...change, move },
        arbitrageOf(call, cause, NOWHERE),
      ),
    );
    return [{ ...quote, bid, ask, loosened: true }];
  };
  const repaired = expiries
    .map((expiry, index) => ({ ...expiry, quotes: calls[index].flatMap(settle) }))
    .filter(({ quotes }) => quotes.length > 0);
  const count = countQuotes(expiries);
  if (
    repaired.length === 0 ||
    material.length > Math.max(FAR_ARBITRAGE.mostShare * count, FAR_ARBITRAGE.mostQuotes)
  ) {
    throw refusal("far-into-arbitrage", "market", { count: material.length, quotes: count });
  }
  return repaired;
}
