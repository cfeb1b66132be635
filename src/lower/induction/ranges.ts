/** The levels that matter at each moment, and the moments at which exercise might pay. */
import type { Moment, Timeline } from "./timeline";

export interface LevelRange {
  readonly low: number;
  readonly high: number;
}

export interface Stop extends Moment {
  /** Exercise is sought among these levels. */
  readonly likely: LevelRange;
  /** Paths that leave these are counted as worthless, which can only lower the value. */
  readonly possible: LevelRange;
  readonly mayExercise: boolean;
}

/** In standard deviations. The gap between them keeps the paths that are dropped from misleading the search. */
const LIKELY = 4.5;
const POSSIBLE = 6.7;
/** The ranges lean towards a distant strike, since only the paths that go there pay, by at most this much. */
const MOST_LEAN = 3;

/** The paths that start in `start` and stay within `reach` standard deviations. */
function spread(timeline: Timeline, moments: Moment[], start: LevelRange, reach: number): LevelRange[] {
  const toStrike = start.low - timeline.strikeLevel(moments[moments.length - 1]);
  const lean = Math.min(Math.max(toStrike, 0), MOST_LEAN);
  // A barrier may start well outside the paths' range and still meet them, so they set out one long step early.
  const headStart =
    moments.findLast(({ time }, index) => index > 0 && time > 2 * moments[index - 1].time)?.time ?? 1;
  let { low, high } = start;
  let [radius, time] = [0, 0];
  return moments.map((moment) => {
    const growth = reach * Math.sqrt(moment.time + headStart) - radius;
    low -= growth + lean * (moment.time - time);
    high += growth;
    [radius, time] = [radius + growth, moment.time];
    const range = { low, high };
    if (timeline.isDrop && moment.falling > 0) {
      // Paths that the dividend ruins are gathered at one level, and spread from there afresh.
      const after = (level: number, side: number) =>
        timeline.levelAfterFall(moment, level) + (timeline.shareLeft(moment, level) > 0 ? 0 : side * reach);
      [low, high] = [after(low, -1), after(high, 1)];
    }
    return range;
  });
}

/** False if, at every likely level, the option is out of the money or one later moment pays more on average. */
function mightPay(timeline: Timeline, moments: Moment[], index: number, likely: LevelRange): boolean {
  const now = moments[index];
  const high = Math.min(likely.high, timeline.strikeLevel(now));
  if (!(high > likely.low)) return false;
  const { strike } = timeline.model.contract;
  const sign = timeline.isPut ? -1 : 1;
  // The price with the dividends paid, over its growth, is a martingale. Payoffs are linear in it.
  const [first, last] = [likely.low, high].map(
    (level) => (timeline.priceAt(now, level) * now.cash) / now.stock + now.paid,
  );
  // In the drop model a price too low to pay the dividends falls by less than that.
  if (timeline.isDrop && timeline.isPut && now.falling === 0 && first < moments[moments.length - 1].paid)
    return true;
  const payoff = ({ stock, cash, paid }: Moment, total: number) =>
    sign * (stock * (total - paid) - cash * strike);
  const [atFirst, atLast] = [payoff(now, first), payoff(now, last)];
  return !moments.some(
    (later, at) => at > index && payoff(later, first) >= atFirst && payoff(later, last) >= atLast,
  );
}

/** The moments of `dates`, for paths that start in `start`. No exercise is allowed before `from` years. */
export function stopsOf(timeline: Timeline, dates: readonly number[], start: LevelRange, from: number) {
  const moments = timeline.moments(dates);
  const likely = spread(timeline, moments, start, LIKELY);
  const possible = spread(timeline, moments, start, POSSIBLE);
  return moments.map((moment, index): Stop => {
    const isAllowed = moment.falling > 0 ? moment.years > from : moment.years >= from;
    const mayExercise = isAllowed && mightPay(timeline, moments, index, likely[index]);
    // A spread would make objects that are slower to read.
    return Object.assign(moment, { likely: likely[index], possible: possible[index], mayExercise });
  });
}
