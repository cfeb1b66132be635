/**
 * Without parity, a wrong forward shows only as arbitrage, often in a few quotes deep in the money. Repair would
 * drop those and misprice the rest. Stale quotes stay in arbitrage under any forward, and these do not.
 */
import { refusal } from "../../findings/error";
import { Carry } from "../../market/carry";
import { findArbitrage } from "../arbitrage/repair";
import { countQuotes, type QuotedExpiry } from "../quotes";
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
const LARGE_SHIFTS = [
  ...shifts([0], outwards(0.2, 40)),
  ...shifts(outwards(0.4, 160), outwards(LARGE_GAP.aYear, 2)),
];

/** Refuses a carry whose arbitrage another spot or drift would remove. */
export function checkOneSided(expiries: readonly QuotedExpiry[], carry: Carry): void {
  const stride = Math.ceil(countQuotes(expiries) / SAMPLE_SIZE);
  const sample = expiries.map(({ years, quotes }) => ({
    years,
    quotes: quotes.filter((_, index) => index % stride === 0),
  }));
  const count = ({ spot, drift }: Shift) => {
    const { rates, yields, dividends } = carry;
    const shifted = new Carry(carry.spot * Math.exp(spot), rates, yields.shifted(-drift), dividends);
    return shifted.scale(0) <= 0 ? Infinity : findArbitrage(sample, shifted, ONE_SIDED.leastExcess).count;
  };
  if (count({ spot: 0, drift: 0 }) < ONE_SIDED.fewestViolations) return;
  const unexplained = Math.min(...SLIGHT_SHIFTS.map(count));
  if (unexplained === 0) return;
  const counts = LARGE_SHIFTS.map(count);
  const fewest = Math.min(...counts);
  if (fewest > ONE_SIDED.mostLeft * unexplained) return;
  const { spot, drift } = LARGE_SHIFTS[counts.indexOf(fewest)];
  throw spot === 0
    ? refusal("quotes-fit-other-drift", "market", { spot: carry.spot, drift })
    : refusal("quotes-fit-other-spot", "market", { spot: carry.spot, fitting: carry.spot * Math.exp(spot) });
}
