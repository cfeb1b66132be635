/** The engine: positions, under scenarios, to a cube. It knows no kind of shock, no source of scenarios and no report. */
import { toAmerboundError } from "../findings/error";
import { methodFor, riskSettings } from "../pricing/measures";
import type { Book } from "./book";
import type { CubePart } from "./cube";
import { CubeBuilder, type Share } from "./cube-builder";
import { addProfits } from "./profits";
import type { ScenarioSet } from "./scenarios/scenario";
import { addSensitivities } from "./sensitivities";

/** Today's values, with their greeks and exercise. */
export function valueToday(book: Book, share: Share): CubePart {
  for (const { market, options } of book.markets.values()) {
    const { dynamics } = riskSettings(options);
    // A fault in the only market is the whole call's.
    if (book.markets.size === 1) market.fitted(dynamics);
  }
  const builder = new CubeBuilder(book, { scenarios: [], notes: [] }, share);
  for (const lot of builder.lots()) addSensitivities(lot, builder);
  return builder.cube;
}

/** Today's values, and the profits in each scenario. */
export async function revalue(book: Book, set: ScenarioSet, share: Share): Promise<CubePart> {
  const builder = new CubeBuilder(book, set, share);
  for (const lot of builder.lots()) {
    const shocks = set.scenarios.map((scenario) => scenario.shockTo(lot.underlying, lot.beta));
    try {
      await addProfits(lot, methodFor(lot.market, lot.options), shocks, builder);
    } catch (error) {
      // One underlying's market leaves the others standing.
      if (book.markets.size === 1) throw error;
      for (const [place, entry] of lot.entries)
        builder.addRow(place, entry).problem = toAmerboundError(error).finding;
    }
  }
  return builder.cube;
}
