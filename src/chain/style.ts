/**
 * Tells American quotes from European ones. Early exercise makes the option that is in the money dearer than
 * parity allows. A wrong rate can do that too, but it leaves call − put on a straight line.
 */
import type { ExerciseStyle } from "../contracts/contract";
import type { BasisFigures } from "../findings/wording/market-model";
import type { Carry } from "../market/carry";
import type { Curve } from "../market/curve";
import { typedCarry } from "./forwards/chain-carry";
import { parityForward, parityLine, type PairedExpiry, type ParityPair } from "./forwards/parity";
import type { MarketTerms } from "./quoted-market";
import type { RawQuote } from "./quotes";
import { premiumsMendParity, putsRestOnExercise } from "./style-evidence";
import type { PriceRounding } from "./ticks";

/** A chain is American if any of its quotes is. */
export type ChainStyle = Pick<BasisFigures, "style" | "evidence">;

/** Only a range that marks its quotes can mix the two styles. */
export function styleOfQuote({ style, evidence }: ChainStyle, quote: RawQuote): ExerciseStyle {
  return evidence === "range" && quote.style === "european" ? "european" : style;
}

/** An expiry, with the side of its best straight line on which each pair lies: 0 if its spread reaches the line. */
interface LinedExpiry extends PairedExpiry {
  readonly sides: readonly number[];
}

/** A miss of parity counts from this share of the strike. */
const LEAST_MISS = 5e-5;
/** An expiry shows early exercise by this many pairs, this share of them, and this many for each one against. */
const FEWEST_WITNESSES = 2;
const LEAST_SHARE = 0.05;
const LEAST_ODDS = 3;
/** The share of the dear pairs that must be off the line too. */
const LEAST_BENT_SHARE = 0.1;

const isMost = (votes: readonly boolean[]) => votes.filter(Boolean).length > votes.length / 2;

function sideOf(miss: number, { width, strike }: ParityPair): number {
  return Math.abs(miss) > width + LEAST_MISS * strike ? Math.sign(miss) : 0;
}

/** Whether the votes of +1 are convincing, against those of −1. */
function isConvincing(votes: readonly number[]): boolean {
  const count = (vote: number) => votes.filter((other) => other === vote).length;
  return count(1) >= Math.max(FEWEST_WITNESSES, LEAST_SHARE * votes.length, LEAST_ODDS * count(-1));
}

function dearVotes({ years, pairs }: PairedExpiry, rates: Curve): number[] {
  const discount = Math.exp(-rates.integral(years));
  const forward = parityForward(pairs, discount).value;
  return pairs.map((pair) => {
    const depth = forward - pair.strike;
    return sideOf(Math.sign(depth) * (pair.middle - discount * depth), pair);
  });
}

/** Stale quotes are scattered, but early exercise shows at most expiries. */
function mostAreConvincing(votesByExpiry: readonly (readonly number[])[]): boolean {
  return isMost(votesByExpiry.map(isConvincing));
}

function isDearInTheMoney(chain: readonly LinedExpiry[], rates: Curve): boolean {
  const votes = chain.map((expiry) => dearVotes(expiry, rates));
  const dearSides = chain.flatMap(({ sides }, expiry) => sides.filter((_, pair) => votes[expiry][pair] > 0));
  const bent = dearSides.filter((side) => side !== 0);
  return mostAreConvincing(votes) && bent.length >= LEAST_BENT_SHARE * dearSides.length;
}

/** Whatever the rate, a curve leaves neighbouring pairs on one side of the line, and noise does not. */
function isCurved(chain: readonly LinedExpiry[]): boolean {
  const votes = chain.map(({ sides }) => sides.slice(1).map((side, index) => side * sides[index]));
  return mostAreConvincing(votes);
}

/** `carry` is undefined if the rate is to be implied. */
function styleByParity(chain: readonly PairedExpiry[], carry?: Carry): ExerciseStyle | undefined {
  const lined = chain.flatMap((expiry) => {
    const line = expiry.pairs.length > 2 ? parityLine(expiry.pairs) : undefined;
    if (!line) return [];
    const sides = expiry.pairs.map((pair) =>
      sideOf(pair.middle - line.level + line.discount.value * pair.strike, pair),
    );
    return [{ ...expiry, sides }];
  });
  if (lined.length === 0) return undefined;
  // At short expiries the premium hides inside the spread.
  const later = lined.slice(lined.length >> 1);
  const isBent = isCurved(later) || (carry !== undefined && isDearInTheMoney(later, carry.rates));
  const areSingle = isMost(later.flatMap(({ pairs }) => pairs.map(({ call }) => call.bid === call.ask)));
  if (!carry || (isBent && !areSingle)) return isBent ? "american" : "european";
  // Asks or last trades alone are bent by their spreads, and wide spreads hide a bend. So the premiums must fit.
  // Each expiry takes a tree, so the count stops once it is decided.
  let [mended, unmended] = [0, 0];
  for (const expiry of later) {
    if (premiumsMendParity(expiry, carry, !isBent)) mended++;
    else if (2 * ++unmended >= later.length) break;
  }
  return 2 * mended > later.length ? "american" : "european";
}

export function chainStyle(
  chain: readonly PairedExpiry[],
  terms: MarketTerms,
  rounding: PriceRounding,
): ChainStyle {
  if (terms.style !== "auto") return { style: terms.style, evidence: "option" };
  for (const style of ["american", "european"] as const)
    if (chain.some(({ quotes }) => quotes.some((quote) => quote.style === style)))
      return { style, evidence: "range" };
  const carry = terms.rates === "implied" ? undefined : typedCarry(chain, terms, terms.rates).carry;
  const tested = styleByParity(chain, carry);
  if (tested) return { style: tested, evidence: "parity" };
  return carry && putsRestOnExercise(chain, carry, rounding)
    ? { style: "american", evidence: "exercise" }
    : { style: "european", evidence: "default" };
}
