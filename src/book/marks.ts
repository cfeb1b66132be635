/** The flat market in which a position is worth its own mark. */
import { AmerboundError, refusal } from "../findings/error";
import { finding, NOWHERE, type Finding } from "../findings/finding";
import { impliedFlatVolatility } from "../implied";
import { Market } from "../pricing/market";
import type { HeldContract, HeldEntry } from "./book";

export interface Marked {
  readonly market: Market;
  /** Set where the mark implies no volatility. */
  readonly note?: Finding;
}

/** The time value that a mark's rounding can hide: half a cent, but within these shares of the spot. */
const [HALF_CENT, LEAST_SHARE, MOST_SHARE] = [0.005, 2e-6, 5e-5];
/** This share of the volatility that would show that much time value shows none. */
const WELL_UNDER = 0.8;
const NEIGHBOURS_TRIED = 3;

function flat({ source }: Market, volatility: number, spot = source.terms.spot): Market {
  return new Market({ ...source, quotes: volatility, terms: { ...source.terms, spot } });
}

/** Or, where there is none, what the option is worth at the least. */
function implied(carry: Market, option: HeldContract, mark: number): number | { readonly floor: number } {
  try {
    return impliedFlatVolatility(carry.typed.model, option, mark, option.style);
  } catch (error) {
    const found = error instanceof AmerboundError ? error.finding : undefined;
    if (found?.code === "price-too-low" || found?.code === "no-time-value")
      return { floor: found.figures.least };
    if (found?.code === "volatility-unresolved") return { floor: mark };
    if (found?.code === "price-too-high") throw refusal("mark-too-high", NOWHERE, { mark, spot: carry.spot });
    throw error;
  }
}

/** That of the nearest option on the same underlying whose mark implies one. */
function neighbouring(
  carry: Market,
  { strike, years }: HeldContract,
  others: readonly HeldEntry[],
): number | undefined {
  const candidates = others.flatMap(({ position: { option }, marks }) => {
    if (!option || !marks?.price || option.years === 0) return [];
    const spot = marks.spot ?? carry.spot;
    if (marks.price <= (option.type === "call" ? spot - option.strike : option.strike - spot) + HALF_CENT)
      return [];
    const distance =
      Math.abs(Math.log(option.strike / strike)) + Math.abs(Math.sqrt(option.years) - Math.sqrt(years));
    return { option, mark: marks.price, spot, distance };
  });
  for (const { option, mark, spot } of candidates
    .sort((a, b) => a.distance - b.distance)
    .slice(0, NEIGHBOURS_TRIED)) {
    try {
      const volatility = implied(flat(carry, 0, spot), option, mark);
      if (typeof volatility === "number") return volatility;
    } catch {
      // Its own row gives the reason.
    }
  }
  return undefined;
}

/** `base` gives the carry. `others` are the book's positions on the same underlying. */
export function markedMarket(
  base: Market,
  { position: { option }, marks = {} }: HeldEntry,
  others: readonly HeldEntry[],
): Marked {
  const carry = flat(base, 0, marks.spot);
  const at = (volatility: number) => flat(carry, volatility);
  if (!option) return { market: carry };
  const { price: mark, volatility: own } = marks;
  if (option.years === 0)
    return { market: carry, note: mark === undefined ? undefined : finding("mark-at-expiry", NOWHERE) };
  if (mark === undefined) {
    if (own === undefined) throw refusal("no-mark", NOWHERE);
    return { market: at(own) };
  }
  const found = implied(carry, option, mark);
  if (typeof found === "number") return { market: at(found) };

  const { floor } = found;
  const resting = (volatility: number, basis: "vol" | "neighbour" | "mark") => ({
    market: at(volatility),
    note: finding("mark-without-volatility", NOWHERE, { mark, floor, volatility, basis }),
  });
  if (own !== undefined) return resting(own, "vol");
  // Desktop Excel sends a blank mark as 0.
  if (mark === 0 && floor > HALF_CENT) throw refusal("no-mark", NOWHERE);
  const scale = Math.max(carry.spot, option.strike);
  const hidden = Math.min(Math.max(HALF_CENT, LEAST_SHARE * scale), MOST_SHARE * scale);
  const showing = implied(carry, option, floor + hidden);
  const allowed = typeof showing === "number" ? WELL_UNDER * showing : 0;
  const near = neighbouring(carry, option, others) ?? Infinity;
  return near < allowed ? resting(near, "neighbour") : resting(allowed, "mark");
}
