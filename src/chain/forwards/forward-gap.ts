/**
 * Where the carry's forward is not the one that the calls and puts imply, parity turns every call into a put
 * at the wrong price, or the reverse. Raising the asks of the side that looks cheap keeps a ceiling from
 * trading on that error, and leaves every bid standing.
 */
import { direction, type ExerciseStyle } from "../../contracts/contract";
import type { Carry } from "../../market/carry";
import { PremiumTree, type Premiums } from "../early-exercise";
import type { RawQuote } from "../quotes";
import type { PriceRounding } from "../ticks";
import { forwardByTree, forwardNetOf } from "./american-forward";
import { LEAST_GAP } from "./borrow";
import { bridges } from "./bridge";
import { parityForward, type Measured, type PairedExpiry, type ParityPair } from "./parity";

export interface GappedExpiry extends PairedExpiry {
  /** The quotes' forward less the carry's, or 0 where the spreads could explain the difference. */
  readonly gap: number;
  /** The best estimate of the forward, where the quotes tell anything of it. */
  readonly implied?: Measured;
}

/** What it takes to measure a chain's forwards against a carry's. */
export interface PairedChain {
  readonly paired: readonly PairedExpiry[];
  readonly rounding: PriceRounding;
  /** American if any quote is. */
  readonly style: ExerciseStyle;
  readonly carry: Carry;
}

/** Fewer pairs could all be stale. */
const FEWEST_PAIRS = 3;

export const hasParity = ({ pairs }: PairedExpiry) => pairs.length >= FEWEST_PAIRS;

/** American pairs are net of their premiums for early exercise: the `known` ones, or else a tree's. */
export function pairsForward(
  { carry, style }: PairedChain,
  { years, pairs }: PairedExpiry,
  known?: Premiums,
) {
  if (style === "european") return parityForward(pairs, carry.discount(years));
  const premiums = known?.get(years);
  return premiums ? forwardNetOf(premiums, pairs, years, carry) : forwardByTree(pairs, years, carry);
}

export function gapOf(implied: Measured | undefined, forward: number): number {
  if (!implied) return 0;
  const gap = implied.value - forward;
  return Math.abs(gap) > Math.max(implied.error, LEAST_GAP * implied.value) ? gap : 0;
}

export function measureGaps(chain: PairedChain, known?: Premiums): GappedExpiry[] {
  const { carry, rounding } = chain;
  return chain.paired.map((expiry) => {
    const { years } = expiry;
    const measure = (pairs: readonly ParityPair[]) => {
      const implied = pairsForward(chain, { ...expiry, pairs }, known);
      return { implied, gap: gapOf(implied, carry.forward(years)) };
    };
    if (hasParity(expiry)) return { ...expiry, ...measure(expiry.pairs) };
    const [near, next] = bridges(expiry, carry.discount(years), rounding).map((pair) => measure([pair]));
    const isConfirmed = near && Math.abs(next.implied.value - near.implied.value) < Math.abs(near.gap) / 2;
    return { ...expiry, ...(isConfirmed ? near : { gap: 0, implied: undefined }) };
  });
}

/**
 * The spot that the chain's forwards lead back to, whatever steady yield they imply. A cash dividend before the first
 * expiry lowers it too, unless `known` has it.
 */
export function impliedSpot(chain: readonly GappedExpiry[], carry: Carry, known: Carry): number {
  const excess = ({ years, gap }: GappedExpiry) =>
    Math.log((carry.forward(years) + gap) / known.forward(years));
  const [first] = chain;
  const later = chain.find(({ years }) => years >= 2 * first.years);
  if (!later || excess(first) === 0) return carry.spot;
  const trend = (excess(later) - excess(first)) / (later.years - first.years);
  return carry.spot * Math.exp(excess(first) - trend * first.years);
}

/** The quotes whose asks, through parity at the carry's forward, undercut the bid of the other type. */
export function undercuttingQuotes(expiry: GappedExpiry, { carry, style }: PairedChain): RawQuote[] {
  const { gap } = expiry;
  if (gap === 0) return [];
  if (!hasParity(expiry)) return expiry.quotes.filter(({ type }) => type === (gap < 0 ? "call" : "put"));
  const discount = carry.discount(expiry.years);
  const forward = carry.forward(expiry.years);
  const tree = style === "american" ? new PremiumTree(carry, expiry.years) : undefined;
  return expiry.pairs.flatMap(({ call, put, strike }) => {
    const [cheap, other] = gap < 0 ? [call, put] : [put, call];
    const synthetic = cheap.ask + direction(other.type) * discount * (forward - strike);
    const isUnder =
      synthetic < other.bid && synthetic + (tree?.premium(other.type, cheap, cheap.ask) ?? 0) < other.bid;
    return isUnder ? [cheap] : [];
  });
}
