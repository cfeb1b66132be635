/** Tells a spot that is not the one at which the quotes were taken. */
import type { StaleSpot } from "../../findings/wording/market-spot";
import type { Curve } from "../../market/curve";
import { typedCarry } from "../forwards/chain-carry";
import type { PairedChain } from "../forwards/forward-gap";
import { quotedSpot } from "../forwards/quoted-spot";
import type { MarketTerms } from "../quoted-market";
import { STALE_SPOT } from "./thresholds";

export interface SpotVerdict {
  readonly figures: StaleSpot;
  /** Whether it is too far off to price on, whatever the other checks say. */
  readonly isFar: boolean;
}

const SPOT_DIGITS = 4;

export const isSameSpot = (one: number, other: number) => Math.abs(one / other - 1) <= STALE_SPOT.listed;

/** Undefined if the quotes allow the spot, or say nothing of it. */
export function judgeSpot(
  chain: Omit<PairedChain, "carry">,
  terms: MarketTerms,
  rates: Curve,
): SpotVerdict | undefined {
  const { paired, style } = chain;
  const { spot, listedSpot } = terms;
  const { carry, source } = typedCarry(paired, terms, rates);
  // Volatilities become prices on the dividends given, whatever their forward column says.
  const hasPrices = paired.some(({ quotes }) => quotes.some(({ ask }) => ask < Infinity));
  const own = quotedSpot({ ...chain, carry }, hasPrices || source.forwards === "none");
  if (!own) return undefined;
  const { years, quotes } = own.expiry;
  const given = carry.until(years).escrow(0);
  const distance = (level: number) => Math.max(Math.log(own.low / level), Math.log(level / own.high));
  /** Whether other dividends by the first expiry would make `level` the spot. None puts an American call under its exercise value. */
  const mayPay = (level: number) => {
    const calls = quotes.filter(({ type, strike }) => type === "call" && strike < own.value);
    const under = calls.filter(({ strike, ask }) => ask < level - strike);
    const isRuledOut = style === "american" && 2 * under.length > calls.length;
    return !isRuledOut && level + given > own.low * (1 - STALE_SPOT.notable);
  };
  const isListed =
    listedSpot !== undefined && (distance(listedSpot) <= STALE_SPOT.notable || mayPay(listedSpot));
  if (isListed && isSameSpot(spot, listedSpot)) return undefined;
  const usual = Math.max(STALE_SPOT.usualDividend.least, STALE_SPOT.usualDividend.aYear * years);
  const isPlain = isListed || !mayPay(spot);
  const allowed = isPlain || source.forwards !== "none" ? STALE_SPOT.notable : usual;
  const isListedNearer = isListed && Math.abs(listedSpot - own.value) < Math.abs(spot - own.value);
  if (distance(spot) <= allowed && !isListedNearer) return undefined;

  const quoted = isListed ? Number(listedSpot.toPrecision(7)) : Number(own.value.toPrecision(SPOT_DIGITS));
  const isStrike = paired.some((expiry) => expiry.quotes.some(({ strike }) => strike === spot));
  const payout = isPlain ? undefined : Math.max(given + spot - own.value, 0);
  return {
    figures: { spot, quoted, range: isListed ? undefined : own.range, isListed, isStrike, payout, years },
    isFar: isPlain && Math.min(distance(spot), Math.abs(Math.log(spot / quoted))) > STALE_SPOT.far[style],
  };
}
