/** The listed options that a fit may use, and what each is worth later under the smile rule. */
import type { Quote, QuotedExpiry } from "../../chain/quotes";
import { intrinsicValue, type Contract } from "../../contracts/contract";
import { priceAfter, valueAfter } from "../after-move";
import { buildHedge, pricedLeg } from "../hedge";
import type { SpotMove } from "../moved-smile";
import type { ReplicationRequest } from "../problem";
import { ExerciseRegion } from "./region";

const MOST_EARLIER_EXPIRIES = 10;
/** In deviations of the option's life: into the money from an earlier expiry's boundary, and from the spot at the last. */
const EARLIER_STRIKES = [0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1];
const LAST_STRIKES = Array.from({ length: 21 }, (_, step) => (step - 6) / 4);
/** Also this many on each side of the option's own strike. */
const NEIGHBOURS = 2;

/** As quoted. A volatility has only the price that it gives. */
export function quotedSpread(quote: Quote): { readonly bid: number; readonly ask: number } {
  return quote.source.volatility === undefined ? quote.source : quote;
}

function nearest(quotes: readonly Quote[], strike: number): Quote {
  return quotes.reduce((best, quote) =>
    Math.abs(quote.strike - strike) < Math.abs(best.strike - strike) ? quote : best,
  );
}

/** At most `most` of them, evenly through the list and with its last. */
function thinned<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(items.length, most);
  return Array.from(
    { length: count },
    (_, place) => items[Math.ceil(((place + 1) * items.length) / count) - 1],
  );
}

/** One quote a strike, of the option's type. At the last expiry a European of the other type stands in, by parity. */
function stripOf(quotes: readonly Quote[], { type, years }: Contract): Quote[] {
  const strikes = new Set(quotes.filter((quote) => quote.type === type).map(({ strike }) => strike));
  const standsIn = (quote: Quote) =>
    quote.years >= years && quote.style === "european" && !strikes.has(quote.strike);
  return quotes.filter((quote) => quote.type === type || standsIn(quote));
}

/** Options that needed no repair: of the first expiry that covers the option, and of earlier ones. */
export function candidatesFor(region: ExerciseRegion, expiries: readonly QuotedExpiry[], minopen: number) {
  const { contract, spot } = region.problem;
  const mayTrade = ({ loosened, source }: Quote) => !loosened && (source.openInterest ?? 0) >= minopen;
  const strips = expiries
    .map(({ quotes }) => stripOf(quotes.filter(mayTrade), contract))
    .filter((strip) => strip.length > 0);
  const last = strips.find(([{ years }]) => years >= contract.years);
  if (!last) return [];
  const own = last.indexOf(nearest(last, contract.strike));
  const earlier = strips.filter(([{ years }]) => years < contract.years);
  const fromEdge = (strip: readonly Quote[]) => {
    const edge = region.edgeAt(strip[0].years) ?? contract.strike;
    return EARLIER_STRIKES.map((depth) => nearest(strip, (edge * region.priceAt(depth)) / spot));
  };
  return [
    ...new Set([
      ...last.slice(Math.max(own - NEIGHBOURS, 0), own + NEIGHBOURS + 1),
      ...LAST_STRIKES.map((depth) => nearest(last, region.priceAt(depth))),
      ...thinned(earlier, MOST_EARLIER_EXPIRIES).flatMap(fromEdge),
    ]),
  ];
}

/** An American option is worth its own replicating portfolio, until it would be exercised. After its expiry it is gone. */
export function valuerOf(quote: Quote, request: ReplicationRequest): (move: SpotMove) => number {
  const { strike, years, style } = quote;
  const { type } = request.contract;
  if (style === "european") return (move) => priceAfter({ instrument: type, strike, years }, move, request);
  const own = { ...request, contract: { type, strike, years } };
  const hedge = buildHedge(own);
  const region = new ExerciseRegion(hedge);
  const legs = hedge.induction.legs.map((leg) => pricedLeg(leg, hedge.problem));
  return (move) => {
    if (move.years > years) return 0;
    const payoff = intrinsicValue(type, move.spot, strike);
    if (move.years === years || region.isExercised(move)) return payoff;
    return Math.max(valueAfter(legs, move, own), payoff);
  };
}
