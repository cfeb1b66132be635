/** Sets aside the quotes that no carry could make usable, and groups the rest by expiry. */
import { refusal } from "../findings/error";
import { finding, type Finding } from "../findings/finding";
import { groupBy } from "../numerics/collections";
import { MOST_DISPUTED } from "./checks/thresholds";
import { countQuotes, nameOfQuote, placeOfQuote, type RawQuote } from "./quotes";

/** One expiry's quotes as they were given: by rising strike, a call before its put, and none twice. */
export interface ListedExpiry {
  readonly years: number;
  readonly quotes: readonly RawQuote[];
}

/** Why each quote was loosened or left out. */
export type Reasons = Map<RawQuote, Finding>;

function flaw(quote: RawQuote) {
  if (quote.years <= 0) return "quote-has-expired";
  if (!(quote.strike > 0)) return "quote-strike-not-positive";
  if (quote.volatility !== undefined) return quote.volatility > 0 ? undefined : "quote-without-volatility";
  if (quote.bid < 0 || quote.ask < 0) return "quote-negative-price";
  if (quote.bid === 0 && (quote.ask === 0 || quote.ask === Infinity)) return "quote-without-price";
  return quote.bid > quote.ask ? "quote-crossed" : undefined;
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

type Dispute = readonly [RawQuote, RawQuote];

/** Keeps one quote a contract, or none where its quotes disagree. Those are added to `disputes`. */
function withoutDuplicates(quotes: RawQuote[], reasons: Reasons, disputes: Dispute[]): RawQuote[] {
  quotes.sort(byContract);
  const kept = [];
  for (let start = 0, end = 0; start < quotes.length; start = end) {
    const first = quotes[start];
    while (quotes[end]?.strike === first.strike && quotes[end].type === first.type) end++;
    const others = quotes.slice(start + 1, end);
    const rival = others.find((other) => !agree(first, other));
    if (rival) {
      const rows = [first.row, rival.row] as const;
      for (const quote of [first, ...others])
        reasons.set(quote, finding("quote-disputed", placeOfQuote(quote), { rows }));
      disputes.push([first, rival]);
    } else {
      for (const other of others)
        reasons.set(other, finding("quote-repeated", placeOfQuote(other), { row: first.row }));
      kept.push(first);
    }
  }
  return kept;
}

export function screenQuotes(quotes: readonly RawQuote[], mayRepair: boolean) {
  const reasons: Reasons = new Map();
  const usable: RawQuote[] = [];
  for (const quote of quotes) {
    const { years, bid, ask } = quote;
    const code = flaw(quote);
    if (code === undefined) usable.push(quote);
    else if (!mayRepair && years > 0 && bid > ask)
      throw refusal("crossed-quote-refused", placeOfQuote(quote), { quote: nameOfQuote(quote), bid, ask });
    else reasons.set(quote, finding(code, placeOfQuote(quote)));
  }
  const disputes: Dispute[] = [];
  const listed: ListedExpiry[] = [...groupBy(usable, ({ years }) => years)]
    .map(([years, group]) => ({ years, quotes: withoutDuplicates(group, reasons, disputes) }))
    .filter((expiry) => expiry.quotes.length > 0)
    .sort((a, b) => a.years - b.years);
  if (disputes.length > (mayRepair ? MOST_DISPUTED * countQuotes(listed) : 0)) {
    const [first, rival] = disputes[0];
    const figures = { quote: nameOfQuote(first), row: rival.row, count: disputes.length };
    throw refusal("conflicting-duplicates", placeOfQuote(first), figures);
  }
  if (listed.length === 0) {
    const hasExpired = quotes.length > 0 && quotes.every((quote) => quote.years <= 0);
    throw refusal(hasExpired ? "all-quotes-expired" : "no-usable-quote", "market");
  }
  return { listed, reasons };
}
