/** The value and static hedge of an American option under a rule for how the smile moves. */
import type { Contract } from "../contracts/contract";
import type { Surface } from "../market/surface";
import { Deadline } from "../numerics/deadline";
import { hedgeValue } from "./hedge";
import type { ReplicationSettings, SurfaceMarket } from "./problem";

export { admissibilityFault, futureFaults, type Fault } from "./admissibility";
export { valueAfter, smileAfterMove } from "./after-move";
export { listedFit, type ListedFit } from "./listed";
export { exerciseBands, exerciseBoundary, type ExerciseBand } from "./boundary";
export { turningTimes } from "./certain-path";
export { fixedTimes } from "./timeline";
export { exerciseDecision } from "./decision";
export { replicationGreek, replicationGreeks } from "./greeks";
export { buildHedge, exerciseLegs, hedgeLegs, type StaticHedge } from "./hedge";
export type { ReplicationSettings, ReplicationRequest, SurfaceMarket } from "./problem";
export { shiftedSmile } from "./shifted-smile";
export type { SpotMove } from "./moved-smile";

const NO_DEADLINE = new Deadline();

/** `future` is the surface that the rule moves after today, in place of the market's. */
export function replicationValue(
  market: SurfaceMarket,
  contract: Contract,
  settings: ReplicationSettings,
  deadline = NO_DEADLINE,
  future?: Surface,
): number {
  return hedgeValue({ market, contract, settings, deadline, future });
}
