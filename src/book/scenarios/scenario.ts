/** What a source of scenarios gives to the engine. */
import type { Finding } from "../../findings/finding";
import type { Shock } from "../../shocks/shocked-market";

export interface Scenario {
  readonly name: string;
  /** What happens to one underlying's market. `beta` multiplies a shift of the spot. */
  shockTo(underlying: string, beta: number): Shock;
}

export interface ScenarioSet {
  readonly scenarios: readonly Scenario[];
  /** What was given, but not used. */
  readonly notes: readonly Finding[];
}
