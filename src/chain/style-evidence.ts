/** Signs of early exercise that do not rest on the shape of call − put alone. */
import type { Carry } from "../market/carry";
import { evenSample } from "../numerics/collections";
import { median } from "../numerics/median";
import { PremiumTree } from "./early-exercise";
import { netOfPremiums, carryWithGap, forwardByTree } from "./forwards/american-forward";
import { parityLine, type PairedExpiry, type ParityPair } from "./forwards/parity";
import type { RawQuote } from "./quotes";
import type { PriceRounding } from "./ticks";

const SAMPLE_PAIRS = 24;
const FEWEST_PAIRS = 5;
/** The premiums must leave under these shares of the misses of parity: at the rate given, and at the rate that fits best. */
const MOST_LEFT = { atRate: 0.7, atAnyRate: 0.85 };
/** Stale quotes may put one ask under the exercise value for this many that rest on it. */
const LEAST_ODDS = 3;

/** The mean distance of the pairs from the best line of this slope, against their widths. */
function missOf(pairs: readonly ParityPair[], discount: number, weighed = pairs): number {
  const levels = pairs.map(({ strike, middle }) => middle + discount * strike);
  const centre = median(levels);
  return levels.reduce((sum, level, index) => sum + Math.abs(level - centre) / weighed[index].width, 0);
}

/** Whether taking out a tree's premiums mends an expiry's parity: at the rate of `carry`, and if asked, better than any other rate does. */
export function premiumsMendParity(
  { years, pairs }: PairedExpiry,
  carry: Carry,
  atAnyRate: boolean,
): boolean {
  const sample = evenSample(pairs, SAMPLE_PAIRS);
  const forward = forwardByTree(pairs, years, carry).value;
  if (!(forward > 0)) return false;
  const tree = new PremiumTree(carryWithGap(carry, years, forward - carry.forward(years)), years);
  const discount = carry.discount(years);
  const american = missOf(netOfPremiums(sample, tree), discount, sample);
  const atRate = american < MOST_LEFT.atRate * missOf(sample, discount);
  if (!atRate || !atAnyRate) return atRate;
  const slope = sample.length >= FEWEST_PAIRS ? parityLine(sample)?.discount.value : undefined;
  return slope !== undefined && american < MOST_LEFT.atAnyRate * missOf(sample, slope);
}

/**
 * Deep in the money a European put is worth less than exercise, by the interest on its strike. American ones settle on
 * that value instead, and none is offered under it.
 */
export function putsRestOnExercise(
  chain: readonly PairedExpiry[],
  carry: Carry,
  rounding: PriceRounding,
): boolean {
  const slack = ({ ask }: RawQuote) => 2 * rounding(ask);
  const byExpiry = chain.map(({ quotes }) =>
    quotes.filter(({ type, strike, ask }) => type === "put" && strike > carry.spot && ask < Infinity),
  );
  const isUnder = (put: RawQuote) => put.ask + slack(put) < put.strike - carry.spot;
  const rests = (put: RawQuote) => {
    const { strike, years, bid } = put;
    const european = carry.discount(years) * (strike - carry.forward(years));
    const interest = strike - carry.spot - european;
    return (
      !isUnder(put) && bid - slack(put) <= strike - carry.spot && interest > 2 * (put.ask - bid + slack(put))
    );
  };
  const count = (test: typeof rests) => byExpiry.flat().filter(test).length;
  return (
    byExpiry.some((puts) => puts.filter(rests).length >= 2) && count(rests) > LEAST_ODDS * count(isUnder)
  );
}
