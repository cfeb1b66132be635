/** The ceiling of a put or a call that holds on every path, hedged with options that can be traded. */
import { trustedExpiries, type TrustedExpiry } from "../../band";
import type { PricingMarket } from "../../chain/quoted-market";
import { countQuotes, type QuotedExpiry } from "../../chain/quotes";
import type { Contract } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import type { Finding } from "../../findings/finding";
import type { Carry } from "../../market/carry";
import type { Deadline } from "../../numerics/deadline";
import type { SolverChoice } from "../../numerics/lp/solvers";
import { once } from "../../numerics/once";
import { exercisePayoffs, type ExerciseTimes } from "../exercise";
import type { HedgeOption } from "../positions";
import { reservedBy, searchCeiling, type CeilingSolution } from "../search";
import { exerciseTimes, type CeilingSettings } from "../settings";
import { americanCeiling, type Programme } from "./american-ceiling";
import { blackScholesExpiries, chooseExpiries } from "./expiries";
import { offersOf } from "./offers";
import { listedSearch } from "./search";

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

function refuseSize(count: number, limit: number, of: "expiries" | "quotes"): void {
  if (count > limit)
    throw refusal("ceiling-too-large", { argument: "options", key: "expiries" }, { count, of, limit });
}

function expiriesFor(market: PricingMarket, contract: Contract, settings: CeilingSettings): TrustedExpiry[] {
  const wanted = settings.expiries;
  if (market.kind === "flat") {
    const count = wanted === Infinity ? ALL_FLAT_EXPIRIES : wanted;
    refuseSize(count, MOST_EXPIRIES, "expiries");
    return blackScholesExpiries(market, contract, count, settings.nodes);
  }
  const covering = market.expiries.findIndex(({ years }) => years >= contract.years);
  const usable = trustedExpiries(market).slice(0, covering + 1);
  refuseSize(Math.min(wanted, usable.length), MOST_EXPIRIES, "expiries");
  return chooseExpiries(usable, contract.years, wanted);
}

/** The quotes that a hedge may choose from, and when the option can be exercised. */
export interface ListedTerms {
  readonly expiries: readonly TrustedExpiry[];
  readonly times: ExerciseTimes;
}

export function listedTerms(
  market: PricingMarket,
  contract: Contract,
  settings: CeilingSettings,
): ListedTerms {
  const expiries = expiriesFor(market, contract, settings);
  refuseSize(countQuotes(expiries), MOST_QUOTES, "quotes");
  const dates = (market.kind === "flat" ? expiries : market.expiries).map(({ years }) => years);
  return { expiries, times: exerciseTimes(settings, [0, ...dates], contract.years) };
}

const timelineOf = (carry: Carry, { expiries }: ListedTerms) => ({
  carry,
  years: [0, ...expiries.map(({ years }) => years)],
});

export function programmeOn(
  carry: Carry,
  contract: Contract,
  terms: ListedTerms,
  solver: SolverChoice,
  deadline: Deadline,
  usual: readonly HedgeOption[] = [],
): Programme {
  const timeline = timelineOf(carry, terms);
  const offers = once(() => offersOf(terms.expiries, carry));
  return (strike, { rival, likely = usual } = {}) => {
    const payoffs = exercisePayoffs(carry, { ...contract, strike }, timeline.years, terms.times);
    const search = listedSearch({ timeline, offers: offers(), payoffs }, deadline, likely);
    return searchCeiling(search, solver, deadline, rival);
  };
}

export async function listedCeiling(
  market: PricingMarket,
  contract: Contract,
  settings: CeilingSettings,
  deadline: Deadline,
  likely: readonly HedgeOption[] | undefined,
  least: (own: number) => Promise<number>,
): Promise<CeilingSolution & { facts: ListedFacts; warnings: Finding[] }> {
  const terms = listedTerms(market, contract, settings);
  const [{ times, expiries }, timeline] = [terms, timelineOf(market.carry, terms)];
  const solve = programmeOn(market.carry, contract, terms, settings.solver, deadline, likely);
  const ceiling =
    market.kind === "quoted" && market.style === "american"
      ? await americanCeiling({ market, contract, times, timeline, solve, deadline, least })
      : { ...(await reservedBy(least, await solve(contract.strike))), warnings: [] };
  return { ...ceiling, facts: { method: "listed", expiries } };
}
