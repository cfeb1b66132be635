import { checkedChoice } from "../findings/guards";
import { GREEKS, type Greek } from "../market/greeks";
import type { ModelValuation } from "./method";

/** A valuation's greeks, singly or all together. `start` does the work that they share, and starts the time allowed. */
export function greekOutputs(value: number, start: () => (name: Greek) => number) {
  return {
    greek(name) {
      const checked = checkedChoice(name, "greek", GREEKS);
      return start()(checked);
    },
    greeks() {
      const [delta, gamma, vega, rho, theta] = GREEKS.map(start());
      return { value, delta, gamma, vega, rho, theta };
    },
  } satisfies Partial<ModelValuation>;
}
