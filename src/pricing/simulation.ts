/** The errors of a delta-gamma hedge and of the robust hedges, in a Heston world. */
import { refusal } from "../findings/error";
import { Deadline } from "../numerics/deadline";
import { settle, SIMULATION_SETTINGS, type OptionsOf } from "../pricing/settings";
import { compareHedges, type Experiment, type HedgeOutcome, type ReportProgress } from "../simulation";

/** Each floor costs a linear programme, and keeps an error for every path. */
const MOST_FLOORS = 20;

export function simulate(
  world: Pick<Experiment, "heston" | "carry" | "contract">,
  options: OptionsOf<typeof SIMULATION_SETTINGS>,
  report: ReportProgress,
): Promise<HedgeOutcome[]> {
  const { timeout, ...sample } = settle(SIMULATION_SETTINGS, options);
  const count = sample.floors?.length ?? 0;
  if (count > MOST_FLOORS)
    throw refusal("too-many-floors", { argument: "options", key: "floors" }, { count, most: MOST_FLOORS });
  return compareHedges({ ...world, ...sample }, new Deadline(timeout), report);
}
