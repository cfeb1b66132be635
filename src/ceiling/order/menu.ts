/** The legs that the search may choose from, and which of them lie near each other. */
import { intrinsicValue } from "../../contracts/contract";
import { indexAtOrBelow } from "../../numerics/bisection";
import { groupBy } from "../../numerics/collections";
import { reserveCost, type OptionInstrument } from "./instruments";

/** Buying (1) or selling (−1) one instrument. */
export interface Side {
  readonly instrument: OptionInstrument;
  readonly sign: 1 | -1;
  /** Of one option, with its commission and reserve. Negative for a sale. */
  readonly cost: number;
  /** The most to trade, for each option written. */
  readonly cap: number;
}

/** A few legs are never large, and a cap keeps the search from wandering. */
const LARGEST_LEG = 4;

/** A new leg is first tried this many deviations from the option's strike. */
const FIRST_TRIES = [-2, -1.2, -0.7, -0.35, 0, 0.35, 0.7, 1.2, 2];

/** A leg is then moved by this many strikes. */
const STRIDES = [1, 3, 9];

/** One side of one expiry, by rising level. */
interface Ladder {
  readonly sides: readonly Side[];
  readonly levels: readonly number[];
}

export function sideOf(instrument: OptionInstrument, sign: Side["sign"], fee: number): Side | undefined {
  const cost = fee + (sign > 0 ? instrument.ask : reserveCost(instrument) - instrument.bid);
  return cost < (sign > 0 ? Infinity : 0) ? { instrument, sign, cost, cap: LARGEST_LEG } : undefined;
}

/** A call and a put of one strike differ only by stock and cash, so the one with the better time value serves. */
function ladderOf(instruments: readonly OptionInstrument[], sign: Side["sign"], fee: number): Ladder {
  const timeCost = ({ instrument: { type, level, unit }, cost }: Side) =>
    cost - sign * unit * intrinsicValue(type, 1, level);
  const all = instruments.flatMap((instrument) => sideOf(instrument, sign, fee) ?? []);
  const sides = [...groupBy(all, ({ instrument }) => instrument.level).values()]
    .map((twins) => twins.reduce((a, b) => (timeCost(b) < timeCost(a) ? b : a)))
    .filter((side) => sign > 0 || timeCost(side) < 0);
  return { sides, levels: sides.map(({ instrument }) => instrument.level) };
}

function nearest({ sides, levels }: Ladder, level: number): Side {
  const below = indexAtOrBelow(levels, level);
  return sides[levels[below + 1] - level < level - levels[below] ? below + 1 : below];
}

export class Menu {
  /** A thin spread of legs over every expiry and both sides. */
  readonly scattered: readonly Side[];
  private readonly ladders: Readonly<Record<Side["sign"], readonly Ladder[]>>;

  /** `byExpiry` rises in time and strike. The legs are scattered around `level`, by the market's `deviation`. */
  constructor(
    byExpiry: readonly (readonly OptionInstrument[])[],
    fee: number,
    level: number,
    deviation: number,
  ) {
    const laddersOf = (sign: Side["sign"]) =>
      byExpiry.map((instruments) => ladderOf(instruments, sign, fee)).filter(({ sides }) => sides.length > 0);
    this.ladders = { 1: laddersOf(1), [-1]: laddersOf(-1) };
    const tries = (ladder: Ladder) =>
      FIRST_TRIES.map((steps) => nearest(ladder, level * Math.exp(steps * deviation)));
    this.scattered = [...new Set([...this.ladders[1], ...this.ladders[-1]].flatMap(tries))];
  }

  /** At other strikes of its expiry, and at its strike in the expiries on either side. */
  around({ years, level }: OptionInstrument, sign: Side["sign"]): Side[] {
    const ladders = this.ladders[sign];
    const date = ladders.findIndex(({ sides }) => sides[0].instrument.years === years);
    if (date < 0) return [];
    const { sides, levels } = ladders[date];
    const place = indexAtOrBelow(levels, level);
    return [
      ...STRIDES.flatMap((stride) => [sides[place - stride], sides[place + stride]]),
      ...[ladders[date - 1], ladders[date + 1]].map((ladder) => ladder && nearest(ladder, level)),
    ].filter((side) => side !== undefined);
  }
}
