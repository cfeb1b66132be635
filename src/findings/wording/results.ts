/** Remarks on a result. */
import { brief } from "../format";

export interface SmileFault {
  readonly kind: string;
  readonly strike: number;
}

export const RESULTS = {
  "inadmissible-smile": ({ kind, strike }: SmileFault) => `${kind} at strike ${brief(strike)}`,
  "inadmissible-future": (
    fault: SmileFault & Record<"faults" | "checked" | "years" | "spot" | "expiry", number>,
  ) =>
    `the future surface is not admissible at ${fault.faults} of ${fault.checked} points used, first after ` +
    `${brief(fault.years)} years at spot ${brief(fault.spot)}, with ${fault.kind} at strike ${brief(fault.strike)} and expiry ${brief(fault.expiry)}`,
  "above-all-exercise": ({ ceiling }: { ceiling: number }) =>
    `The model's value is above ${brief(ceiling)}, the European plus all that exercise could earn, so it is an arbitrage against today's prices.`,
  "not-the-portfolio"({ isExercise, matched }: { isExercise: boolean; matched?: number }) {
    const held = isExercise ? "the exercise value" : "the best European option";
    if (matched === undefined) return isExercise ? "Exercise now." : `The value is that of ${held}.`;
    return `The matched portfolio costs only ${brief(matched)}, so the value is raised to that of ${held}.`;
  },
};
