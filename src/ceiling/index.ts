/** The no-arbitrage ceiling of an American option (Neuberger 2009; Hobson and Neuberger 2015). */
import { AmerboundError, brief } from "../errors";
import type { Contract } from "../market/contract";
import { flatMarket, type Market } from "../market/market";
import { Deadline } from "../numerics/deadline";
import { exercisePayoffs } from "./exercise";
import { Hedge } from "./hedge";
import { latticeCeiling, type LatticeFacts } from "./lattice/ceiling";
import { listedCeiling, type ListedFacts } from "./listed/ceiling";
import { certifyEverywhere } from "./listed/certificate";
import type { Ceiling } from "./search";
import type { CeilingSettings } from "./settings";

export { latticeCeiling, type CeilingSettings };

export interface OptionCeiling extends Ceiling {
  readonly facts: ListedFacts | LatticeFacts;
}

/** Years typed to ten digits still mean the quoted expiry. This is about a third of a second. */
const SAME_TIME = 1e-8;

function onQuotedExpiry(market: Market, contract: Contract): Contract {
  if (market.kind === "flat") return contract;
  const last = market.expiries[market.expiries.length - 1].years;
  if (contract.years > last + SAME_TIME) {
    throw new AmerboundError(
      `expiry: ${brief(contract.years)} years is past the last quoted expiry, ${brief(last)} years, so no quote bounds it. Add later quotes, or use an earlier expiry.`,
    );
  }
  const same = market.expiries.find(({ years }) => Math.abs(years - contract.years) <= SAME_TIME);
  return same ? { ...contract, years: same.years } : contract;
}

/** A flat volatility is that of the price less the dividends before the expiry, as in the other methods. */
function untilExpiry(market: Market, { years }: Contract): Market {
  return market.kind === "flat" ? flatMarket(market.carry.until(years), market.volatility) : market;
}

function expiringNow({ carry }: Market, contract: Contract): OptionCeiling {
  const timeline = { carry, years: [0] };
  const payoffs = exercisePayoffs(carry, contract, timeline.years, [0]);
  const hedge = new Hedge(timeline, [], (positions) => certifyEverywhere(timeline, payoffs, positions));
  const model = { value: hedge.value, masses: () => [[{ level: 1, live: 0, exercised: 1, dead: 0 }]] };
  return { hedge, model, solver: "none", facts: { method: "listed", expiries: [] } };
}

/** `neighbour` is the hedge of another strike with the same expiry and settings, to start from. */
export async function findCeiling(
  market: Market,
  contract: Contract,
  settings: CeilingSettings,
  deadline = new Deadline(),
  neighbour?: Hedge,
): Promise<OptionCeiling> {
  if (contract.years === 0) return expiringNow(market, contract);
  const quoted = onQuotedExpiry(market, contract);
  const until = untilExpiry(market, contract);
  if (settings.method === "lattice") return latticeCeiling(until, quoted, settings, deadline);
  return listedCeiling(until, quoted, settings, deadline, neighbour?.positions);
}

export async function ceilingValue(
  market: Market,
  contract: Contract,
  settings: CeilingSettings,
  deadline?: Deadline,
): Promise<number> {
  return (await findCeiling(market, contract, settings, deadline)).hedge.value;
}
