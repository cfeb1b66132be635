/** A simulation of hedges, as a program asks for it. */
import { refusal } from "../findings/error";
import type { Finding } from "../findings/finding";
import {
  refuseUnknownKeys,
  SIMULATION_SETTINGS,
  type OptionsOf,
  type Progressing,
} from "../pricing/settings";
import { simulate } from "../pricing/simulation";
import type { HedgeOutcome } from "../simulation";
import type { Heston } from "../simulation/heston";
import { createMarket } from "./create-market";
import { checkedDecimal, checkedNumber, fieldOf, rowsOf } from "../findings/guards";
import { contractOf, type Option } from "./option";
import type { CarryInput } from "./prices";

export interface SimulationOptions extends OptionsOf<typeof SIMULATION_SETTINGS>, Progressing {}

export interface Simulation {
  /** The delta-gamma hedge, and then a robust one for each floor. */
  readonly hedges: readonly HedgeOutcome[];
  readonly warnings: readonly Finding[];
}

/** From these on, a number is more likely a percentage. A variance of 4 is a volatility of 200%. */
export const HESTON_LIMITS = { v0: 4, kappa: Infinity, theta: 4, xi: 10 };

function checkedHeston(input: Heston): Heston {
  const [[heston]] = rowsOf([input], "heston", [...Object.keys(HESTON_LIMITS), "rho"]);
  for (const [key, limit] of Object.entries(HESTON_LIMITS))
    checkedDecimal(heston[key as keyof Heston], fieldOf("heston", key), limit, "not negative");
  const rho = checkedNumber(heston.rho, fieldOf("heston", "rho"));
  if (Math.abs(rho) > 1) throw refusal("heston-correlation", "heston", { value: rho });
  if (heston.v0 > 0 || heston.kappa * heston.theta > 0) return heston;
  throw refusal("heston-no-variance", "heston");
}

/** The writer's errors with a delta-gamma hedge and with the robust hedges, on random paths of a Heston model. */
export async function simulateHedges(
  terms: CarryInput,
  option: Option,
  heston: Heston,
  options: SimulationOptions = {},
): Promise<Simulation> {
  refuseUnknownKeys(options, ["onProgress"]);
  const { typed, calendar } = createMarket({ ...terms, volatility: 0 });
  const world = {
    heston: checkedHeston(heston),
    carry: typed.model.carry,
    contract: contractOf(option, calendar),
  };
  return {
    hedges: await simulate(world, options, options.onProgress ?? (() => {})),
    warnings: typed.warnings,
  };
}
