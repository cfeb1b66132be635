/**
 * The model-free floor, from the American bids and from the European options up to the option's expiry.
 *
 * The second rests on the spot, the rates and the dividends, and the first does not. So where the two conflict, the
 * American quotes of the option's own type have the last word, here and in the ceiling.
 */
import { LevelUnits } from "../chain/levels";
import type { QuotedMarket } from "../chain/quoted-market";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { finding, type Finding } from "../findings/finding";
import { union } from "../numerics/envelope";
import { americanChain, ROUNDING } from "./american-chain";
import { JUST_BEFORE } from "./assignment";
import { leastEuropean } from "./european";
import { perMarket } from "./per-market";
import { conflictWarnings } from "./trusted-quotes";

/** What an option that expires at `years` is sure to be worth. */
interface Proof {
  readonly value: number;
  readonly years: number;
}

export interface Floor extends Proof {
  /** `european`: exercise at `years` earns it. `american`: the bids of American options of that expiry prove it. */
  readonly provedBy: "european" | "american";
  readonly warnings: Finding[];
}

/** Each expiry, and both sides of each ex-date. */
const keyDates = perMarket(({ carry, expiries }) =>
  union(
    expiries.map(({ years }) => years),
    carry.dividends.flatMap(({ years }) => [years * JUST_BEFORE, years]),
  ).map((years) => ({ years, units: new LevelUnits(carry, years) })),
);

/** The best European among those that expire now, on a key date, or with the option. */
function onKeyDates(market: QuotedMarket, contract: Contract): Proof {
  const last = Math.min(contract.years, market.expiries[market.expiries.length - 1].years);
  let best = { value: leastEuropean(market, contract, 0), years: 0 };
  const consider = (years: number, units?: LevelUnits) => {
    const value = leastEuropean(market, contract, years, units);
    if (value > best.value) best = { value, years };
  };
  for (const { years, units } of keyDates(market)) if (years < last) consider(years, units);
  consider(last);
  return best;
}

/** `european` is the best European of any expiry, where the caller has searched between the key dates. */
export function quotedFloor(
  market: QuotedMarket,
  contract: Contract,
  european = onKeyDates(market, contract),
): Floor {
  const warnings = conflictWarnings(market, contract);
  if (market.style === "european") return { ...european, provedBy: "european", warnings };
  const { spot } = market.carry;
  const chain = americanChain(market, contract.type);
  const cover = chain.cover(contract)?.cost ?? Infinity;
  if (european.value > cover + ROUNDING * spot) {
    warnings.push(finding("floor-above-american-asks", "market", { floor: european.value, cover }));
    european = { value: intrinsicValue(contract.type, spot, contract.strike), years: 0 };
  }
  const american = chain.floor(contract);
  const isAmerican = american.value > european.value;
  const { value, years } = isAmerican ? american : european;
  return { value: Math.min(value, cover), years, provedBy: isAmerican ? "american" : "european", warnings };
}
