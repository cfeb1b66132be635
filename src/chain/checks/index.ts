/**
 * The rules by which a market's inputs are refused, for mistakes that would otherwise pass for quotes. They are
 * grouped by the step of building the market at which they can be judged, and the first that objects is reported.
 */
import { AmerboundError } from "../../findings/error";
import type { Finding } from "../../findings/finding";
import type { RawQuote } from "../quotes";
import { unfitForward } from "./one-sided-rule";
import { contradictedRate, highRate, swappedCarry, wrongForwards } from "./parity-rules";
import {
  confusedTypes,
  moneynessAsStrikes,
  otherUnits,
  pricesAsVolatilities,
  quoteEvidence,
  volatilitiesAsPrices,
} from "./quote-rules";

type Rule<Evidence extends unknown[]> = (...evidence: Evidence) => Finding | undefined;

export const RULES = {
  /** The quotes as given, against the spot. */
  quotes: [volatilitiesAsPrices, otherUnits, confusedTypes, pricesAsVolatilities, moneynessAsStrikes],
  /** European calls and puts, against the rate that was given. */
  rate: [highRate, contradictedRate],
  /** The forwards that calls and puts imply, against the carry's. */
  forwards: [swappedCarry, wrongForwards],
  /** Prices that have too few pairs for that, against the carry. */
  oneSided: [unfitForward],
};

export function enforce<Evidence extends unknown[]>(
  rules: readonly Rule<Evidence>[],
  ...evidence: Evidence
): void {
  for (const rule of rules) {
    const objection = rule(...evidence);
    if (objection) throw new AmerboundError(objection);
  }
}

/** Refuses quotes that are of another kind, or in other units, than they were taken for. */
export function checkQuotes(quotes: readonly RawQuote[], spot: number, saysPrices: boolean): void {
  enforce(RULES.quotes, quoteEvidence(quotes, spot, saysPrices));
}
