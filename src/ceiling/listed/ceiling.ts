/** The ceiling of a put or a call that holds on every path, hedged with options that can be traded. */
import { AmerboundError } from "../../errors";
import type { Contract } from "../../market/contract";
import type { Market } from "../../market/market";
import type { QuotedExpiry } from "../../market/quotes";
import type { Deadline } from "../../numerics/deadline";
import { exercisePayoffs, type ExerciseTimes } from "../exercise";
import type { Position } from "../hedge";
import { searchCeiling, type Ceiling } from "../search";
import { bermudanTimes, type CeilingSettings } from "../settings";
import { blackScholesExpiries, chooseExpiries } from "./expiries";
import { offersOf } from "./offers";
import { ListedSearch } from "./search";

/** Past these sizes no solver would finish in a useful time. */
const MOST_EXPIRIES = 120;
const MOST_QUOTES = 60_000;

/** What `expiries=all` means for a flat volatility, which has no dates of its own. */
const ALL_FLAT_EXPIRIES = 52;

export interface ListedFacts {
  readonly method: "listed";
  /** Those that the hedge could choose from. */
  readonly expiries: readonly QuotedExpiry[];
}

function refuseSize(count: number, limit: number, what: string): void {
  if (count > limit)
    throw new AmerboundError(
      `options, expiries: ${count} ${what} are past the ceiling's limit of ${limit}. Use fewer expiries.`,
    );
}

function expiriesFor(market: Market, contract: Contract, settings: CeilingSettings): QuotedExpiry[] {
  const wanted = settings.expiries;
  if (market.kind === "flat") {
    const count = wanted === Infinity ? ALL_FLAT_EXPIRIES : wanted;
    refuseSize(count, MOST_EXPIRIES, "expiries");
    return blackScholesExpiries(market, contract, count, settings.nodes);
  }
  const usable = market.expiries.slice(
    0,
    market.expiries.findIndex(({ years }) => years >= contract.years) + 1,
  );
  refuseSize(Math.min(wanted, usable.length), MOST_EXPIRIES, "expiries");
  return chooseExpiries(usable, contract.years, wanted);
}

function exerciseTimes(
  { exercise }: CeilingSettings,
  dates: readonly QuotedExpiry[],
  expiry: number,
): ExerciseTimes {
  if (exercise === "continuous") return exercise;
  return bermudanTimes(exercise === "discrete" ? [0, ...dates.map(({ years }) => years)] : exercise, expiry);
}

export async function listedCeiling(
  market: Market,
  contract: Contract,
  settings: CeilingSettings,
  deadline: Deadline,
  likely: readonly Position[] = [],
): Promise<Ceiling & { facts: ListedFacts }> {
  const { carry } = market;
  const expiries = expiriesFor(market, contract, settings);
  const quotes = expiries.reduce((sum, expiry) => sum + expiry.quotes.length, 0);
  refuseSize(quotes, MOST_QUOTES, "quotes");
  const timeline = { carry, years: [0, ...expiries.map(({ years }) => years)] };
  const times = exerciseTimes(settings, market.kind === "flat" ? expiries : market.expiries, contract.years);
  const payoffs = exercisePayoffs(carry, contract, timeline.years, times);
  const search = new ListedSearch(timeline, offersOf(expiries, carry), payoffs, deadline, likely);
  return {
    ...(await searchCeiling(search, settings.solver, deadline)),
    facts: { method: "listed", expiries },
  };
}
