import type { PricingMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import { finding, NOWHERE, type Finding } from "../findings/finding";
import { knownBand } from "./index";

/** A smaller difference is the method's own error: shares of the value and of the spot. */
const NOTABLE = { ofValue: 1e-4, ofSpot: 1e-6 };

/** A warning for a model's value that the quotes rule out. `traded` is the market as typed, not a fitted one. */
export function outsideBand(traded: PricingMarket, contract: Contract, value: number): Finding | undefined {
  if (traded.kind === "flat" || contract.years === 0) return undefined;
  const { floor, ceiling } = knownBand(traded, contract);
  const margin = NOTABLE.ofValue * value + NOTABLE.ofSpot * traded.carry.spot;
  if (value >= floor - margin && value <= ceiling + margin) return undefined;
  return finding("value-outside-band", NOWHERE, { value, bound: value < floor ? floor : ceiling });
}
