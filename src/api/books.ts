/** A book's reports: each reads the positions, has the engine value them, and reduces the cube. */
import { joinParts } from "../book/cube";
import { riskReport, type BookRisk } from "../book/reports/risk";
import { stressReport, type StressTest } from "../book/reports/stress";
import { revalue, valueToday } from "../book/revalue";
import { riskSettings } from "../pricing/measures";
import {
  refuseUnknownKeys,
  RISK_SETTINGS,
  settle,
  STRESS_SETTINGS,
  type OptionsOf,
  type Progressing,
} from "../pricing/settings";
import { bookOf, type Markets, type PositionInput } from "./positions";
import { scenariosOf, type ScenarioInput } from "./scenarios";

export interface RiskOptions extends OptionsOf<typeof RISK_SETTINGS>, Progressing {}
export interface StressOptions extends OptionsOf<typeof STRESS_SETTINGS>, Progressing {}

/** A book's values, greeks and exercise. A position that cannot be valued has a `problem`, and leaves the others standing. */
export function risk(
  markets: Markets,
  positions: readonly PositionInput[],
  options: RiskOptions = {},
): BookRisk {
  refuseUnknownKeys(options, ["onProgress"]);
  riskSettings(options);
  return riskReport(joinParts([valueToday(bookOf(markets, positions, options), options)]));
}

/** Revalues a book under each scenario. A position that cannot be valued has a `problem`, and leaves the others standing. */
export async function stress(
  markets: Markets,
  positions: readonly PositionInput[],
  scenarios: readonly ScenarioInput[],
  options: StressOptions = {},
): Promise<StressTest> {
  refuseUnknownKeys(options, ["onProgress"]);
  settle(STRESS_SETTINGS, options);
  const book = bookOf(markets, positions, options);
  return stressReport(joinParts([await revalue(book, scenariosOf(scenarios, book.underlyings), options)]));
}
