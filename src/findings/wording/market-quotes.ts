/** Findings about quotes: why one is not used as it stands, and why a chain is refused. */
import { brief, percent, type Dating, type Locating } from "../format";

export interface NamedQuote {
  readonly type: "put" | "call";
  readonly strike: number;
  readonly row: number;
}

type ArbitrageKind = "calendar" | "butterfly" | "put-call parity" | "vertical";
type Arbitrage = { kind: ArbitrageKind; others: readonly NamedQuote[] };
type FirstArbitrage = { quote: NamedQuote; years: number; more: number };
type Crossed = { quote: NamedQuote; bid: number; ask: number };
type Duplicates = { quote: NamedQuote; row: number; count: number };
type Repairs = { loosened: number; leftOut: number; quotes: number };

export const named = ({ type, strike, row }: NamedQuote, at: Locating) =>
  `the ${brief(strike)} ${type} in row ${at.row(row)}`;

/** The reasons that AMERQUOTES gives after "loosened:" or "left out:". */
const REASONS = {
  "quote-has-expired": () => "expired",
  "quote-strike-not-positive": () => "the strike is not positive",
  "quote-without-volatility": () => "no volatility",
  "quote-without-price": () => "no price",
  "quote-negative-price": () => "a negative price",
  "quote-crossed": () => "crossed, the bid is above the ask",
  "quote-repeated": ({ row }: { row: number }, _: string, __: Dating, at: Locating) =>
    `a duplicate of row ${at.row(row)}`,
  "quote-disputed": ({ rows }: { rows: readonly [number, number] }, _: string, __: Dating, at: Locating) =>
    `its duplicates in rows ${rows.map(at.row).join(" and ")} disagree`,
  "quote-under-dividends": () => "the strike is under the dividends still to come",
  "quote-off-forward": ({ forward }: { forward: number }) =>
    `ask raised; put-call parity arbitrage, as the quotes imply a forward of ${brief(forward)}`,
  "quote-off-rate": ({ rate }: { rate: number }) =>
    `ask raised; by put-call parity it undercuts the other type's, as the quotes imply a rate of ${percent(rate, 2)}`,
  "quote-widened": ({ side, price }: { side: "bid" | "ask"; price: number; move: number }, cause: string) =>
    `${side === "ask" ? "ask raised" : "bid lowered"} to ${brief(price)}; ${cause}`,
  "arbitrage-with-forward": ({ side }: { side: "bid" | "ask" }) =>
    `arbitrage with the forward: ${side === "ask" ? "the ask is under the intrinsic value" : "the bid is above the most that it can pay"}`,
  "arbitrage-among-quotes": ({ kind, others }: Arbitrage, _: string, __: Dating, at: Locating) =>
    `${kind} arbitrage with ${others.map((other) => named(other, at)).join(" and ")}`,
};

function repairs({ loosened, leftOut, quotes }: Repairs): string {
  const parts = [loosened > 0 && `${loosened} loosened`, leftOut > 0 && `${leftOut} left out`];
  const count = loosened + leftOut;
  return `${count} of ${quotes} quotes ${count === 1 ? "is" : "are"} in arbitrage (${parts.filter(Boolean).join(", ")})`;
}

export const MARKET_QUOTES = {
  ...REASONS,

  "few-quotes-repaired": (figures: Repairs) =>
    `${repairs(figures)}. Prices near those strikes rest on their neighbours; AMERQUOTES lists them.`,
  "many-quotes-repaired": (figures: Repairs) =>
    `${repairs(figures)}. At ${percent((figures.loosened + figures.leftOut) / figures.quotes, 0)} of the chain, the quotes are stale, or the spot, rate or dividends are off. Check those, and see AMERQUOTES.`,

  "crossed-quote-refused": ({ quote, bid, ask }: Crossed, _: string, __: Dating, at: Locating) =>
    `arbitrage in ${named(quote, at)}, whose bid ${brief(bid)} is above its ask ${brief(ask)}. Correct it, or use "repair=auto".`,
  "arbitrage-refused": ({ quote, years, more }: FirstArbitrage, cause: string, when: Dating, at: Locating) =>
    `${named(quote, at)} (${when(years)}) has ${cause}${more > 0 ? `; ${more} more found` : ""}. Correct the quotes, or use "repair=auto".`,
  "far-into-arbitrage": ({ count, quotes }: { count: number; quotes: number }) =>
    `${count} of ${quotes} quotes are far into arbitrage, so the spot, rate, dividends or units are wrong. Prices are for one share, in the spot's currency; volatilities need "quotes=vol".`,
  "conflicting-duplicates": ({ quote, row, count }: Duplicates, _: string, __: Dating, at: Locating) =>
    `${named(quote, at)} is quoted again in row ${at.row(row)} at another price (${count} such). Keep one quote a contract: one underlying, one quote time, and puts marked in a type column.`,
  "all-quotes-expired": () => "every quote has expired by the valuation date. Check asof and the expiries.",
  "no-usable-quote": () =>
    "no quote is usable; each has expired, is crossed or has no price. Check the range.",

  "prices-taken-for-volatilities": () =>
    'these numbers look like call prices, not volatilities. Add the option "quotes=price", or correct the label.',
  "volatilities-taken-for-prices": () =>
    'these numbers look like volatilities, not prices. Add the option "quotes=vol", or put vol in the corner label or header. If they are prices, check spot and add "quotes=price".',
  "strikes-look-like-moneyness": ({ low, high, spot }: { low: number; high: number; spot: number }) =>
    `the strikes, ${brief(low)} to ${brief(high)}, look like moneyness beside a spot of ${brief(spot)}. Check spot, or convert them to its units.`,
  "premiums-in-other-units": ({ spot }: { spot: number }) =>
    `the premiums are too small for a spot of ${brief(spot)}, as if in coin, another currency or shares of the spot. Convert them to the currency of the strikes, or give volatilities with "quotes=vol".`,
  "calls-and-puts-confused": ({ type }: { type: "put" | "call" }) => {
    const [trend, other] = type === "call" ? ["rise", "put"] : ["fall", "call"];
    return `these were read as ${type}s, but they ${trend} with the strike as ${other}s do. Say which they are in a type column, or in a title such as "${other} prices".`;
  },
};
