/** What the quotes prove about an American option by inspection. The ceiling and the model-free floor share it. */
export { americanChain, isAmericanPrice, ROUNDING, type AmericanCover } from "./american-chain";
export { Delivery, type Reserve } from "./assignment";
export { leastEuropean } from "./european";
export { quotedFloor, type Floor } from "./floor";
export { knownBand, type KnownBand } from "./known-band";
export { onQuotedExpiry } from "./quoted-expiry";
export {
  conflictWarnings,
  trustedExpiries,
  trustedOutcomes,
  type TrustedExpiry,
  type TrustedQuote,
} from "./trusted-quotes";
