/** The dates at which an exercise rule may bend or jump. Any choice gives a bound; these keep it tight and quick. */
import { union } from "../../numerics/envelope";
import type { Timeline } from "./timeline";

/** By `points`: how many segments an option has if nothing happens in its life. */
const SEGMENTS = [2, 4, 8, 11, 15, 20, 26, 34, 44];

/** The least `points`, and the halvings of the first segment, that place today's boundary for the greeks. */
export const SHARP_POINTS = 4;
const SHARP_HALVINGS = 5;

/** Under 1, so that a short stretch between two jumps of the boundary gets more than its share of the segments. */
const STRETCH_POWER = 0.6;

/** Interest that a straight line misses by less than this, in deviations over the square of the segments, is ignored. */
const BEND = 0.03;

/** The interest, as multiples of the dividend, that is still to be earned at a put's last chances of exercise. */
const LAST_CHANCES = [1.05, 1.5];

/** Where the interest and yield earned for each unit of variance change sharply, and so the boundary jumps. */
function bends({ knots, times, rates, yields, deviation, isPut }: Timeline, segments: number): number[] {
  const tolerance = (BEND * Math.min(deviation, 1)) / segments ** 2;
  const kept = [0, knots.length - 1];
  // Douglas and Peucker's simplification of a line, the worst miss first.
  while (kept.length < 2 + 2 * segments) {
    let [worst, place, knot] = [tolerance, 0, 0];
    for (let after = 1; after < kept.length; after++) {
      const [from, to] = [kept[after - 1], kept[after]];
      for (let index = from + 1; index < to; index++) {
        const share = (times[index] - times[from]) / (times[to] - times[from]);
        const rate = rates[index] - rates[from] - share * (rates[to] - rates[from]);
        const income = yields[index] - yields[from] - share * (yields[to] - yields[from]);
        const miss = Math.max(Math.abs(isPut ? rate : income), Math.abs(rate - income));
        if (miss > worst) [worst, place, knot] = [miss, after, index];
      }
    }
    if (place === 0) break;
    kept.splice(place, 0, knot);
  }
  return kept.map((index) => knots[index]);
}

/** Where the carry at the strike turns against the holder: the best time to exercise for a while, however short. */
function turns({ knots, rates, yields, isPut }: Timeline): number[] {
  const cost = (knot: number) => (isPut ? 1 : -1) * (rates[knot] - yields[knot]);
  return knots.filter((_, knot) => cost(knot - 1) > cost(knot) && cost(knot + 1) > cost(knot));
}

/** The time from now in which a strong drift or a great volatility decides whether paths meet the boundary. */
function decisiveTime({ times, rates, yields, deviation, isPut }: Timeline): number {
  let soonest = 1 / deviation ** 2;
  for (let knot = 1; knot < times.length; knot++) {
    const drift = ((isPut ? 1 : -1) * (rates[knot] - yields[knot])) / (times[knot] * deviation);
    if (drift > 0) soonest = Math.min(soonest, Math.max(1 / drift ** 2, knot > 1 ? times[knot - 1] / 2 : 0));
  }
  return soonest;
}

/**
 * A put is held while the next dividend exceeds the interest on the strike until then. Its boundary plunges as that time
 * nears, so segments should end just before it.
 */
function lastChances({ isPut, model: { carry, contract } }: Timeline): number[] {
  if (!isPut) return [];
  return carry.dividends.flatMap(({ years, amount }, index) => {
    const previous = carry.dividends[index - 1]?.years ?? 0;
    const interest = contract.strike * (carry.rates.integral(years) - carry.rates.integral(previous));
    const shares = LAST_CHANCES.map((multiple) => (multiple * amount) / interest);
    return shares
      .filter((share) => share > 0 && share < 1)
      .map((share) => years - share * (years - previous));
  });
}

/**
 * Rising, from now to expiry, with every ex-date. Exercise is forbidden before `from` years. The first segment is
 * halved `halvings` times, for a sharper boundary today.
 */
export function ruleDates(timeline: Timeline, points: number, from: number, halvings = 0): number[] {
  const segments = SEGMENTS[points];
  const exDates = timeline.model.carry.dividends.map(({ years }) => years);
  const events = union(bends(timeline, segments), turns(timeline), exDates, lastChances(timeline), [from]);
  const corners = events.filter((years) => years >= from);
  const times: number[] = [];
  for (let corner = 1; corner < corners.length; corner++) {
    // The boundary moves as the root of the time left, so the steps are even in that.
    const start = Math.sqrt(1 - timeline.timeAt(corners[corner - 1]));
    const end = Math.sqrt(1 - timeline.timeAt(corners[corner]));
    const steps = Math.round(segments * (start - end) ** STRETCH_POWER);
    for (let step = 1; step < steps; step++) times.push(1 - (start + ((end - start) * step) / steps) ** 2);
  }
  const first = timeline.timeAt(from);
  const usual = Math.min(times[0] ?? 1, 2 / segments) - first;
  const shortest = Math.min(usual / 2 ** halvings, decisiveTime(timeline));
  for (let span = usual / 2; span > 0 && span >= shortest; span /= 2) times.push(first + span);
  const between = times.map((time) => timeline.yearsAt(time));
  return union([0], exDates, corners, between);
}

/** Dates fine enough to say where the boundary is today, which the value itself hardly depends on. */
export function sharpDates(timeline: Timeline, points: number, from = 0): number[] {
  return ruleDates(timeline, Math.max(points, SHARP_POINTS), from, SHARP_HALVINGS);
}
