/** The ceiling of an American claim with any grid of discounted payoffs. */
import { solveClaim, type ClaimGrid } from "../ceiling/claim";
import type { Calendar } from "../contracts/calendar";
import { Deadline } from "../numerics/deadline";
import { ceilingOf, type Ceiling } from "./ceiling-result";
import type { Settings } from "./settings";

export const MOST_CLAIM_NODES = 50_000;

export async function ceilingOfGrid(
  claim: ClaimGrid,
  calendar: Calendar,
  settings: Settings<"solver" | "repair" | "timeout">,
): Promise<Ceiling> {
  const solution = await solveClaim(claim, settings, new Deadline(settings.timeout));
  const facts = {
    assumes:
      "Holds on every path through the grid's price levels and 0, with exercise only on the payoff grid's dates, and everything already discounted.",
    european: solution.european,
    intrinsic: Math.max(claim.payoffNow, 0),
    quotesUsed: claim.years.length * (claim.prices.length - 1),
    quotesLoosened: solution.loosened,
  };
  return ceilingOf(solution, calendar, () => facts, []);
}
