/** How far rounding may have moved a single price, judged from the digits that the chain's prices show. */
import { evenSample } from "../numerics/collections";
import type { ListedExpiry } from "./screen";

export type PriceRounding = (price: number) => number;

/** 500, 100, 50, 10 and so on down. */
const TICKS = [...Array(16).keys()].flatMap((index) => [5, 1].map((digit) => digit * 10 ** (2 - index)));
const MOST_DIGITS = 13;
/** Round numbers are typed as well as traded, so no tick is believed that is above a cent and this share of the spot. */
const LARGEST_TICK = 2e-4;
const SAMPLE_SIZE = 2000;

function isMultiple(price: number, tick: number): boolean {
  return Math.abs(price - Math.round(price / tick) * tick) <= 4 * Number.EPSILON * price;
}

export function priceRounding(chain: readonly ListedExpiry[], spot: number): PriceRounding {
  const singles = chain.flatMap(({ quotes }) => quotes.filter(({ bid, ask }) => bid === ask));
  const sample = evenSample(singles, SAMPLE_SIZE).map(({ bid }) => bid);
  if (sample.length === 0) return () => 0;

  const largest = Math.max(LARGEST_TICK * spot, 0.01);
  const tick = TICKS.find((size) => size <= largest && sample.every((price) => isMultiple(price, size))) ?? 0;
  const lastPlace = (price: number, digits: number) => 10 ** (Math.floor(Math.log10(price)) + 1 - digits);
  let digits = 5;
  while (digits < MOST_DIGITS && !sample.every((price) => isMultiple(price, lastPlace(price, digits))))
    digits++;
  return (price) => Math.max(tick, lastPlace(price, digits)) / 2;
}
