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
import { peakBetween } from "../numerics/golden-section";
import { americanChain, ROUNDING } from "./american-chain";
import { leastEuropean } from "./european";
import { keyDates } from "./key-dates";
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

/** A date's neighbour is this share of the way to the next key date. */
const NEARBY = 1e-4;

const datesOf = perMarket((market) =>
  keyDates(market).map((years) => ({ years, units: new LevelUnits(market.carry, years) })),
);

/** The best European among those that expire now, on a key date or with the option, and at a peak beside that one. */
function bestEuropean(market: QuotedMarket, contract: Contract): Proof {
  // Past the last quotes the market knows neither the forward nor the dividends.
  const last = Math.min(contract.years, market.expiries[market.expiries.length - 1].years);
  const dates = datesOf(market);
  const valueAt = (years: number, units?: LevelUnits) => leastEuropean(market, contract, years, units);
  const timeOf = (place: number) => Math.min(dates[place]?.years ?? last, last);
  let [best, place] = [{ value: valueAt(0), years: 0 }, 0];
  for (let next = 1; timeOf(next - 1) < last; next++) {
    const years = timeOf(next);
    const value = valueAt(years, years < last ? dates[next].units : undefined);
    if (value > best.value) [best, place] = [{ value, years }, next];
  }
  const { value, years } = best;
  for (const other of [timeOf(Math.max(place - 1, 0)), timeOf(place + 1)]) {
    if (other === years || valueAt(years + NEARBY * (other - years)) <= value) continue;
    const peak = peakBetween(valueAt, years, other);
    if (peak.value > best.value) best = { value: peak.value, years: peak.at };
  }
  return best;
}

export function quotedFloor(market: QuotedMarket, contract: Contract): Floor {
  let european = bestEuropean(market, contract);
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
