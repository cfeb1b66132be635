/** What the quotes prove about an American option by inspection. The ceiling and the model-free floor share it. */
export { americanChain, isAmericanPrice, ROUNDING } from "./american-chain";
export { Delivery, type Reserve } from "./assignment";
export { leastEuropean } from "./european";
export { quotedFloor, type Floor } from "./floor";
export { bandWarning, knownBand, onQuotedExpiry } from "./known-band";
export { conflictWarnings, trustedExpiries, trustedOutcomes } from "./trusted-quotes";
export type { TrustedExpiry, TrustedQuote } from "./trusted-quotes";
