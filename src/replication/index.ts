/** The value and static hedge of an American option under a rule for how the smile moves. */
import { intrinsicValue, type Contract } from "../market/contract";
import type { Smile, Surface } from "../market/surface";
import { Deadline } from "../numerics/deadline";
import { buildHedge } from "./hedge";
import { movedSmile, type Dynamics, type Move } from "./moved-smile";
import type { ReplicationSettings, SurfaceMarket } from "./problem";

export { admissibilityFault, futureFaults, type Fault } from "./admissibility";
export { exerciseBands, exerciseBoundary } from "./boundary";
export { replicationGreeks } from "./greeks";
export { buildHedge, exerciseLegs, hedgeLegs, type Hedge } from "./hedge";
export type { ReplicationSettings, Request, SurfaceMarket } from "./problem";
export { shiftedSmile } from "./shifted-smile";
export { DYNAMICS, type Dynamics, type Move } from "./moved-smile";

const NO_DEADLINE = new Deadline();

/** `future` is the surface that the rule moves after today, in place of the market's. */
export function replicationValue(
  market: SurfaceMarket,
  contract: Contract,
  settings: ReplicationSettings,
  deadline = NO_DEADLINE,
  future?: Surface,
): number {
  if (contract.years === 0) return intrinsicValue(contract.type, market.carry.spot, contract.strike);
  return buildHedge({ market, contract, settings, deadline, future }).value;
}

/** The smile that the rule gives after a move, for an expiry that is counted from today and is later than the move. */
export function smileAfterMove(
  market: SurfaceMarket,
  dynamics: Dynamics,
  move: Move,
  expiryYears: number,
  future?: Surface,
): Smile {
  const surface = future && move.years > 0 ? future : market.surface();
  return movedSmile(surface, dynamics, market.carry.spot, move, expiryYears);
}
