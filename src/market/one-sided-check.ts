/**
 * Without parity, a wrong forward shows only as arbitrage, often in a few quotes deep in the money. Repair would
 * drop those and misprice the rest. Stale quotes stay in arbitrage under any forward, and these do not.
 */
import { AmerboundError, brief } from "../errors";
import { findViolations } from "./arbitrage";
import { Carry } from "./carry";
import { LARGE_GAP, LARGE_GAP_A_YEAR } from "./carry-checks";
import type { QuotedExpiry } from "./quotes";
import { leastValue, quoteBands } from "./repair";
import { countQuotes } from "./screen";

/** Arbitrage under this share of the forward may be rounding. */
const LEAST_EXCESS = 5e-4;
/** One quote in arbitrage is more likely stale. */
const FEWEST_BREACHES = 2;
/** Another forward explains the breaches if it leaves no more than this share of them. */
const MOST_LEFT = 0.25;
const SAMPLE_SIZE = 600;

/** The forward is multiplied by exp(spot + drift·years). */
interface Shift {
  readonly spot: number;
  readonly drift: number;
}

/** From 0 outwards to `largest`, in both directions. */
function outwards(largest: number, steps: number): number[] {
  const sizes = Array.from({ length: steps }, (_, step) => (largest * (step + 1)) / steps);
  return [0, ...sizes.flatMap((size) => [size, -size])];
}

const shifts = (spots: readonly number[], drifts: readonly number[]): Shift[] =>
  drifts.flatMap((drift) => spots.map((spot) => ({ spot, drift })));

const SLIGHT_SHIFTS = shifts(outwards(LARGE_GAP, 4), outwards(LARGE_GAP_A_YEAR, 4));
const LARGE_SHIFTS = [
  ...shifts([0], outwards(0.2, 40)),
  ...shifts(outwards(0.4, 160), outwards(LARGE_GAP_A_YEAR, 2)),
];

function breaches(expiries: readonly QuotedExpiry[], carry: Carry, { spot, drift }: Shift): number {
  const { rates, yields, dividends } = carry;
  const shifted = new Carry(carry.spot * Math.exp(spot), rates, yields.shifted(-drift), dividends);
  if (shifted.scale(0) <= 0) return Infinity;
  const bands = quoteBands(expiries, shifted);
  const cheap = bands.flat().filter((band) => band.ask < leastValue(band) - LEAST_EXCESS);
  return cheap.length + findViolations(bands).filter(({ excess }) => excess > LEAST_EXCESS).length;
}

export function refuseUnfitForward(expiries: readonly QuotedExpiry[], carry: Carry): void {
  const stride = Math.ceil(countQuotes(expiries) / SAMPLE_SIZE);
  const sample = expiries.map(({ years, quotes }) => ({
    years,
    quotes: quotes.filter((_, index) => index % stride === 0),
  }));
  const count = (shift: Shift) => breaches(sample, carry, shift);
  if (count({ spot: 0, drift: 0 }) < FEWEST_BREACHES) return;
  const unexplained = Math.min(...SLIGHT_SHIFTS.map(count));
  if (unexplained === 0) return;
  const counts = LARGE_SHIFTS.map(count);
  const fewest = Math.min(...counts);
  if (fewest > MOST_LEFT * unexplained) return;
  const { spot, drift } = LARGE_SHIFTS[counts.indexOf(fewest)];
  const cure =
    spot === 0
      ? `the rate less the yield is ${brief(100 * Math.abs(drift))} points ${drift > 0 ? "higher" : "lower"}`
      : `the spot is about ${Number((carry.spot * Math.exp(spot)).toPrecision(3))}`;
  throw new AmerboundError(
    `market: its quotes are in arbitrage with the spot of ${brief(carry.spot)}, but fit if ${cure}. ` +
      "Check the spot, rate, dividends and units.",
  );
}
