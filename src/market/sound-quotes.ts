/** Turns a chain into one without arbitrage, or refuses it. */
import { AmerboundError, brief } from "../errors";
import { findViolations } from "./arbitrage";
import type { Carry } from "./carry";
import type { Quote, QuotedExpiry } from "./quotes";
import { describeArbitrage, leastValue, quoteBands, repairBands, type QuoteBand } from "./repair";
import { countQuotes, describeQuote, type Remarks } from "./screen";

// These are shares of the discounted forward.
/** Smaller arbitrage comes from the last digits of computed prices. It is repaired without remark. */
const NEGLIGIBLE = 1e-9;
/** A quote that must move by more than this and more than its spread is stale, so neither side is trusted. */
const STALE = 1e-3;
/** A move that rounding or a slightly wrong rate or yield cannot explain: at once, and for each year. */
const MATERIAL = 1e-3;
const MATERIAL_A_YEAR = 0.01;

/** The chain is refused when more than this share of it, and more than this many quotes, move materially. */
const MOST_MATERIAL_SHARE = 0.15;
const MOST_MATERIAL = 2;

export function refuseArbitrage(expiries: readonly QuotedExpiry[], carry: Carry): void {
  const bands = quoteBands(expiries, carry);
  const cheap = bands.flat().filter((band) => band.ask < leastValue(band) - NEGLIGIBLE);
  const violations = findViolations(bands).filter(({ excess }) => excess > NEGLIGIBLE);
  if (cheap.length + violations.length === 0) return;
  const worst = () => violations.reduce((a, b) => (b.excess > a.excess ? b : a));
  const [band, cause] = cheap.length > 0 ? [cheap[0], "intrinsic" as const] : [worst().band, worst()];
  const { quote } = band;
  const others = cheap.length + violations.length - 1;
  throw new AmerboundError(
    `market: ${describeQuote(quote.source)} (${brief(quote.years)} years) has ${describeArbitrage(band, cause)}` +
      `${others > 0 ? `; ${others} more found` : ""}. Correct the quotes, or use repair=auto.`,
  );
}

function widened({ quote, units, bid, ask }: QuoteBand): Pick<Quote, "bid" | "ask"> {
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
  remarks: Remarks,
): QuotedExpiry[] {
  const bands = quoteBands(expiries, carry);
  repairBands(bands);
  const material: Quote[] = [];
  const settle = (band: QuoteBand): Quote[] => {
    const { quote, cause, units } = band;
    if (cause === undefined) return [quote];
    const { bid, ask } = widened(band);
    const rise = ask > quote.ask ? ask - quote.ask : 0;
    const move = Math.max(quote.bid - bid, rise);
    if (move <= NEGLIGIBLE * units.unit) return [{ ...quote, bid, ask }];
    if (move > (MATERIAL + MATERIAL_A_YEAR * quote.years) * units.unit) material.push(quote);
    const spread = quote.source.ask < Infinity ? quote.source.ask - quote.source.bid : 0;
    if (move > Math.max(STALE * units.unit, spread)) {
      remarks.set(quote.source, `left out: ${describeArbitrage(band, cause)}`);
      return [];
    }
    const change = move === rise ? `ask raised to ${brief(ask)}` : `bid lowered to ${brief(bid)}`;
    remarks.set(quote.source, `loosened: ${change}; ${describeArbitrage(band, cause)}`);
    return [{ ...quote, bid, ask, loosened: true }];
  };
  const repaired = expiries
    .map((expiry, index) => ({ ...expiry, quotes: bands[index].flatMap(settle) }))
    .filter(({ quotes }) => quotes.length > 0);
  const count = countQuotes(expiries);
  if (repaired.length === 0 || material.length > Math.max(MOST_MATERIAL_SHARE * count, MOST_MATERIAL)) {
    throw new AmerboundError(
      `market: ${material.length} of ${count} quotes are far into arbitrage, so the spot, rate, dividends or units ` +
        "are wrong. Prices are for one share, in the spot's currency; volatilities need quotes=vol, and American " +
        "quotes style=american.",
    );
  }
  return repaired;
}
