/**
 * Without parity, a wrong forward shows only as arbitrage, often in a few quotes deep in the money. Repair would
 * drop those and misprice the rest. Stale quotes stay in arbitrage under any forward, and these do not.
 */
import type { ExerciseStyle } from "../../contracts/contract";
import { refusal, type AmerboundError } from "../../findings/error";
import { Carry } from "../../market/carry";
import { largest, least } from "../../numerics/collections";
import { findArbitrage } from "../arbitrage/repair";
import { largestPremium } from "../early-exercise";
import { countQuotes, type QuotedExpiry, type RawQuote } from "../quotes";
import type { ListedExpiry } from "../screen";
import { LARGE_GAP, ONE_SIDED } from "./thresholds";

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

const SLIGHT_SHIFTS = shifts(outwards(LARGE_GAP.atOnce, 4), outwards(LARGE_GAP.aYear, 4));
const SPOT_STEP = 0.0025;
const OTHER_SPOTS = shifts(outwards(160 * SPOT_STEP, 160), outwards(LARGE_GAP.aYear, 2));
const LARGE_SHIFTS = [...shifts([0], outwards(0.2, 40)), ...OTHER_SPOTS];

/** Counts the arbitrage in a sample of the quotes, on a shifted carry. */
function arbitrageCounter(expiries: readonly QuotedExpiry[], carry: Carry): (shift: Shift) => number {
  const stride = Math.ceil(countQuotes(expiries) / SAMPLE_SIZE);
  const sample = expiries.map(({ years, quotes }) => ({
    years,
    quotes: quotes.filter((_, index) => index % stride === 0),
  }));
  return ({ spot, drift }) => {
    const { rates, yields, dividends } = carry;
    const shifted = new Carry(carry.spot * Math.exp(spot), rates, yields.shifted(-drift), dividends);
    return shifted.scale(0) <= 0 ? Infinity : findArbitrage(sample, shifted, ONE_SIDED.leastExcess).count;
  };
}

/** Names the spots that fit at the least drift. `fitting` is not empty. */
function otherSpot(fitting: readonly Shift[], { spot }: Carry): AmerboundError {
  const moves = fitting.flatMap((shift) => (shift.drift === fitting[0].drift ? shift.spot : []));
  const [low, high] = [least(moves) - SPOT_STEP, largest(moves) + SPOT_STEP].map(
    (move) => spot * Math.exp(move),
  );
  return refusal("quotes-fit-other-spot", "spot", { spot, low, high });
}

/** Refuses a carry whose arbitrage another spot or drift would remove. */
export function checkOneSided(expiries: readonly QuotedExpiry[], carry: Carry): void {
  const count = arbitrageCounter(expiries, carry);
  if (count({ spot: 0, drift: 0 }) < ONE_SIDED.fewestViolations) return;
  const unexplained = Math.min(...SLIGHT_SHIFTS.map(count));
  if (unexplained === 0) return;
  const counts = LARGE_SHIFTS.map(count);
  const fewest = Math.min(...counts);
  if (fewest > ONE_SIDED.mostLeft * unexplained) return;
  const best = LARGE_SHIFTS.filter((_, index) => counts[index] === fewest);
  const [{ spot, drift }] = best;
  throw spot === 0
    ? refusal("quotes-fit-other-drift", "market", { spot: carry.spot, drift })
    : otherSpot(best, carry);
}

/** For quotes that are too far into arbitrage to be repaired: the refusal that names the spots which they fit, if any. */
export function fittingSpots(
  listed: readonly ListedExpiry[],
  style: ExerciseStyle,
  carry: Carry,
): AmerboundError | undefined {
  const expiries = listed.map(({ years, quotes }) => {
    const premium = style === "american" ? largestPremium(carry, years) : () => 0;
    const european = (source: RawQuote) => {
      const bid = Math.max(source.bid - premium(source.type, source.strike), 0);
      return { ...source, bid, style, loosened: false, source };
    };
    return { years, quotes: quotes.map(european) };
  });
  const count = arbitrageCounter(expiries, carry);
  const fitting = OTHER_SPOTS.filter((shift) => count(shift) === 0);
  return fitting.length > 0 && fitting.every(({ spot }) => spot !== 0)
    ? otherSpot(fitting, carry)
    : undefined;
}
