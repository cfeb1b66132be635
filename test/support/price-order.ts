import { TARGET_GAP } from "../../src/ceiling/search";
import { call } from "./formulas";

/** As a share of the spot. */
const TOLERANCE = 1e-5;

/**
 * Where the prices of one expiry and type are out of order, or the ceilings are not convex. `argumentsFor(strikes,
 * options)` gives a pricing formula's arguments. The strikes rise.
 */
export async function disorder(argumentsFor, strikes, rules = ["sticky-strike"]) {
  const column = strikes.map((strike) => [strike]);
  const slack = TOLERANCE * argumentsFor(column, "")[1];
  const prices = async (formula, options = "") =>
    [await call(formula, ...argumentsFor(column, options))].flat(2);
  const faults = [];
  const ordered = (what, lows, highs) =>
    strikes.forEach((strike, at) => {
      const [low, high] = [lows[at], highs[at]];
      if (typeof low !== "number" || !(low <= high + slack)) faults.push({ what, strike, low, high });
    });

  const [floors, ceilings] = [await prices("AMERLOWER", "bound=modelfree"), await prices("AMERBOUND")];
  ordered("floor, ceiling", floors, ceilings);
  for (const rule of rules) {
    const values = await prices("REPLICATE", `dynamics=${rule}`);
    ordered(`floor, ${rule}`, floors, values);
    ordered(`${rule}, ceiling`, values, ceilings);
    ordered(`lower bound under ${rule}, ceiling`, await prices("AMERLOWER", `dynamics=${rule}`), ceilings);
  }
  const chords = ceilings.map((own, at) => {
    const share = (strikes[at] - strikes[at - 1]) / (strikes[at + 1] - strikes[at - 1]);
    return Number.isNaN(share) ? own : (1 - share) * ceilings[at - 1] + share * ceilings[at + 1];
  });
  // A ceiling may be above the least by its gap.
  const leasts = ceilings.map((own) => own * (1 - TARGET_GAP));
  ordered("ceiling, its neighbours' chord", leasts, chords);
  return faults;
}
