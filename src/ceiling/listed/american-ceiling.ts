/** On American quotes, the ceiling is the lesser of the programme's hedge and the one in American options. */
import { americanChain, conflictWarnings, leastEuropean, quotedFloor, ROUNDING } from "../../band";
import type { QuotedMarket } from "../../chain/quoted-market";
import type { Contract } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import { finding, type Finding } from "../../findings/finding";
import { exercisePayoffs, type ExerciseTimes } from "../exercise";
import { Superhedge } from "../hedge";
import { ACCEPTED_GAP, NEGLIGIBLE, type CeilingSolution } from "../search";

export interface Programme {
  /** Its hedge cannot cost less. */
  readonly least: number;
  /** Gives the `rival` back if it has no cheaper hedge. */
  solve(rival?: Superhedge): Promise<CeilingSolution>;
}

/** What every model that prices the quotes gives. American bids say nothing of an option with fewer exercise dates. */
function floorFor(market: QuotedMarket, contract: Contract, times: ExerciseTimes) {
  if (times === "continuous") return quotedFloor(market, contract);
  const value = Math.max(...times.map((years) => leastEuropean(market, contract, years)));
  return { value, warnings: conflictWarnings(market, contract) };
}

function noModel(): never {
  throw refusal("american-hedge-has-no-model", { argument: "options", key: "output" });
}

export async function lesserCeiling(
  market: QuotedMarket,
  contract: Contract,
  times: ExerciseTimes,
  programme: Programme,
): Promise<CeilingSolution & { warnings: Finding[] }> {
  const { carry } = market;
  const { value: floor, warnings } = floorFor(market, contract, times);
  const chain = americanChain(market, contract.type);
  const cover = chain.cover(contract);
  if (!cover) return { ...(await programme.solve()), warnings };

  // The certificate finds the cash and stock for whatever the options bought leave to deliver.
  const matched = cover.options.map(({ quote: { type, strike, years, source }, quantity }) => {
    return { type, strike, years, quantity, price: source.ask, symbol: source.symbol };
  });
  const timeline = { carry, years: [0, contract.years] };
  const payoffs = exercisePayoffs(carry, contract, timeline.years, times, matched);
  const bare = new Superhedge({ timeline, claims: [{ payoffs }] }, [], matched);
  const hedge = times === "continuous" ? bare.costingAtLeast(floor) : bare;
  // The programme's model would price the American options above their asks, so only the floor is known.
  const american = { hedge, model: { value: floor, masses: noModel }, solver: "none", warnings } as const;
  const isAbove = (value: number) => value > hedge.value * (1 + ACCEPTED_GAP) + NEGLIGIBLE * carry.spot;
  if (isAbove(programme.least)) return american;

  const solved = await programme.solve(hedge);
  const cost = solved.hedge.value;
  // A repair can lift the hedge to the very bid that it undercuts, so the test is at the prices quoted.
  const asQuoted = solved.hedge.positions.reduce(
    (sum, { quantity, price, quoted = price }) => sum + quantity * (quoted - price),
    cost,
  );
  const bid = times === "continuous" ? Math.min(chain.floor(contract).value, floor) : -Infinity;
  if (asQuoted < bid - ROUNDING * carry.spot) {
    warnings.push(finding("hedge-under-american-bids", "market", { hedge: asQuoted, floor: bid }));
    return american;
  }
  // Where the two hedges cost the same, the programme's model still attains the ceiling.
  if (cost >= hedge.value) return isAbove(solved.model.value) ? american : { ...solved, hedge, warnings };
  return { ...solved, hedge: solved.hedge.costingAtLeast(floor), warnings };
}
