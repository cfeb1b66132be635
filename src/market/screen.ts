/** Sets aside the quotes that no carry could make usable, and groups the rest by expiry. */
import { AmerboundError, brief } from "../errors";
import type { RawQuote } from "./quotes";

/** One expiry's quotes as they were given: by rising strike, a call before its put, and none twice. */
export interface ListedExpiry {
  readonly years: number;
  readonly quotes: readonly RawQuote[];
}

/** Why each quote was loosened or left out. */
export type Remarks = Map<RawQuote, string>;

/** Past this share, duplicates that disagree mean two chains in one range. */
const MOST_DISPUTED = 0.25;

export function describeQuote({ type, strike, row }: RawQuote): string {
  return `the ${brief(strike)} ${type} in row ${row}`;
}

function flaw(quote: RawQuote): string | undefined {
  if (quote.years <= 0) return "expired";
  if (!(quote.strike > 0)) return "the strike is not positive";
  if (quote.volatility !== undefined) return quote.volatility > 0 ? undefined : "no volatility";
  if (quote.bid < 0 || quote.ask < 0) return "a negative price";
  if (quote.bid === 0 && (quote.ask === 0 || quote.ask === Infinity)) return "no price";
  return quote.bid > quote.ask ? "crossed, the bid is above the ask" : undefined;
}

function agree(a: RawQuote, b: RawQuote): boolean {
  return a.volatility === b.volatility && a.bid <= b.ask && b.bid <= a.ask;
}

/** Of duplicates, the tightest comes first, so that the order of the rows does not matter. */
function byContract(a: RawQuote, b: RawQuote): number {
  if (a.strike !== b.strike) return a.strike - b.strike;
  if (a.type !== b.type) return a.type === "call" ? -1 : 1;
  return a.ask - a.bid - (b.ask - b.bid) || b.bid - a.bid;
}

/** Keeps one quote a contract, or none where its quotes disagree. Those are added to `disputes`. */
function withoutDuplicates(
  quotes: RawQuote[],
  remarks: Remarks,
  disputes: [RawQuote, RawQuote][],
): RawQuote[] {
  quotes.sort(byContract);
  const kept = [];
  for (let start = 0, end = 0; start < quotes.length; start = end) {
    const first = quotes[start];
    while (quotes[end]?.strike === first.strike && quotes[end].type === first.type) end++;
    const others = quotes.slice(start + 1, end);
    const rival = others.find((other) => !agree(first, other));
    if (rival) {
      const remark = `left out: its duplicates in rows ${first.row} and ${rival.row} disagree`;
      for (const quote of [first, ...others]) remarks.set(quote, remark);
      disputes.push([first, rival]);
    } else {
      for (const other of others) remarks.set(other, `left out: a duplicate of row ${first.row}`);
      kept.push(first);
    }
  }
  return kept;
}

export function screenQuotes(
  quotes: readonly RawQuote[],
  mayRepair: boolean,
  remarks: Remarks,
): ListedExpiry[] {
  const groups = new Map<number, RawQuote[]>();
  for (const quote of quotes) {
    const reason = flaw(quote);
    if (reason === undefined) {
      const group = groups.get(quote.years);
      if (group) group.push(quote);
      else groups.set(quote.years, [quote]);
    } else if (!mayRepair && quote.years > 0 && quote.bid > quote.ask) {
      throw new AmerboundError(
        `market: arbitrage in ${describeQuote(quote)}, whose bid ${brief(quote.bid)} is above its ask ` +
          `${brief(quote.ask)}. Correct it, or use repair=auto.`,
      );
    } else {
      remarks.set(quote, `left out: ${reason}`);
    }
  }
  const disputes: [RawQuote, RawQuote][] = [];
  const chain = Array.from(groups, ([years, group]) => ({
    years,
    quotes: withoutDuplicates(group, remarks, disputes),
  }))
    .filter((expiry) => expiry.quotes.length > 0)
    .sort((a, b) => a.years - b.years);
  if (disputes.length > (mayRepair ? MOST_DISPUTED * countQuotes(chain) : 0)) {
    const [first, rival] = disputes[0];
    throw new AmerboundError(
      `market: ${describeQuote(first)} is quoted again in row ${rival.row} at another price (${disputes.length} ` +
        "such). Keep one quote a contract: one underlying, one quote time, and puts marked in a type column.",
    );
  }
  if (chain.length === 0) {
    throw new AmerboundError(
      quotes.length > 0 && quotes.every((quote) => quote.years <= 0)
        ? "market: every quote has expired by the valuation date. Check asof and the expiries."
        : "market: no quote is usable; each has expired, is crossed or has no price. Check the range.",
    );
  }
  return chain;
}

export function countQuotes(chain: readonly { readonly quotes: readonly unknown[] }[]): number {
  return chain.reduce((count, expiry) => count + expiry.quotes.length, 0);
}
