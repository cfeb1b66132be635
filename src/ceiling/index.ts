/** The no-arbitrage ceiling of an American option (Neuberger 2009; Hobson and Neuberger 2015). */
import { onQuotedExpiry } from "../band";
import type { PricingMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import { refusal } from "../findings/error";
import type { Finding } from "../findings/finding";
import { ceilingMarket } from "../market/flat/ceiling-prices";
import { Deadline } from "../numerics/deadline";
import { exercisePayoffs } from "./exercise";
import { Superhedge } from "./hedge";
import { latticeCeiling, type LatticeFacts } from "./lattice/ceiling";
import { listedCeiling, type ListedFacts } from "./listed/ceiling";
import type { CeilingSolution } from "./search";
import type { CeilingSettings } from "./settings";

export type { CeilingSettings };

export interface OptionSolution extends CeilingSolution {
  readonly facts: ListedFacts | LatticeFacts;
  /** About this option alone. The market has its own. */
  readonly warnings: Finding[];
}

/** The market and the contract as a hedge sees them. */
export function hedgedOn(
  market: PricingMarket,
  option: Contract,
): { market: PricingMarket; contract: Contract } {
  if (market.kind === "flat") return { market: ceilingMarket(market, option), contract: option };
  const contract = onQuotedExpiry(market, option);
  const last = market.expiries[market.expiries.length - 1].years;
  if (contract.years > last) throw refusal("past-last-expiry", "expiry", { years: contract.years, last });
  return { market, contract };
}

function expiringNow({ carry }: PricingMarket, contract: Contract): OptionSolution {
  const timeline = { carry, years: [0] };
  const payoffs = exercisePayoffs(carry, contract, timeline.years, [0]);
  const hedge = new Superhedge({ timeline, claims: [{ payoffs }] }, []);
  const model = { value: hedge.value, masses: () => [[{ level: 1, live: 0, exercised: 1, dead: 0 }]] };
  return { hedge, model, solver: "none", facts: { method: "listed", expiries: [] }, warnings: [] };
}

/** `neighbour` is the hedge of another strike with the same expiry and settings, to start from. */
export async function findCeiling(
  market: PricingMarket,
  contract: Contract,
  settings: CeilingSettings,
  deadline = new Deadline(),
  neighbour?: Superhedge,
): Promise<OptionSolution> {
  if (contract.years === 0) return expiringNow(market, contract);
  const { market: until, contract: quoted } = hedgedOn(market, contract);
  if (settings.method === "lattice")
    return { ...(await latticeCeiling(until, quoted, settings, deadline)), warnings: [] };
  return listedCeiling(until, quoted, settings, deadline, neighbour?.positions);
}

export async function ceilingValue(
  market: PricingMarket,
  contract: Contract,
  settings: CeilingSettings,
  deadline?: Deadline,
): Promise<number> {
  return (await findCeiling(market, contract, settings, deadline)).hedge.value;
}
