/** Findings about replication. */
import { brief } from "../format";
import { IMPLIED } from "./replication-implied";

export const REPLICATION = {
  ...IMPLIED,
  "dividends-at-risk": ({ strike }: { strike: number }) =>
    `under drop the price may well fall too low to pay the dividends, which a ceiling takes as certain, so the call at ${brief(strike)} has none. Use "dividendmodel=escrowed", or give the dividends as a yield.`,
  "drop-needs-one-volatility": ({ strike }: { strike: number }) =>
    `under drop, an option as long and volatile as that at strike ${brief(strike)} can be replicated only with one volatility for every strike and expiry. Use "dividendmodel=escrowed", or give the dividends as a yield.`,
  "no-sound-hedge": ({ dynamics, slices, strike }: { dynamics: string; slices: number; strike: number }) =>
    `${dynamics} with ${slices} slices gives no sound hedge at strike ${brief(strike)}; the future smiles may be far from admissible. Use another rule or number of slices.`,
};
