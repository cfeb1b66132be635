/** What the gaps between a chain's own forwards and its carry's add up to. */
import type { Carry } from "../../market/carry";
import { isMuchOf } from "../checks/parity-rules";
import type { GappedExpiry } from "./forward-gap";

/** Gaps under this share of the forward are left to the repair, unless much of the chain has them. */
const MATERIAL_GAP = 0.002;

/** A gap at one expiry, with none at the next, is more likely stale quotes. */
export function isContradicted(chain: readonly GappedExpiry[], carry: Carry): boolean {
  const told = chain.filter(({ implied }) => implied !== undefined);
  const lasting = told.filter(({ gap }, index) => gap * (told[index + 1]?.gap ?? gap) > 0);
  return (
    isMuchOf(lasting, chain) ||
    lasting.some(({ years, gap }) => Math.abs(gap) > MATERIAL_GAP * carry.forward(years))
  );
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
