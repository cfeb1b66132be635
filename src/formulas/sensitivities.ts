/** The outputs that fill a column with one greek, or with the verdict on exercise. */
import type { Greek } from "../market/greeks";
import type { ModelValuation } from "../pricing/method";
import type { Figure } from "./pricing";

export function sensitivityOutputs<Output>(
  figure: (description: string, figureOf: (priced: ModelValuation) => Figure) => Output,
) {
  const greek = (name: Greek) =>
    figure(`The \`${name}\` of \`greeks\`, alone.`, (priced) => priced.greek(name));
  return {
    delta: greek("delta"),
    gamma: greek("gamma"),
    vega: greek("vega"),
    theta: greek("theta"),
    rho: greek("rho"),
    exercise: figure("`exercise` or `hold`, for today.", (priced) => priced.exercise().verdict),
  };
}
