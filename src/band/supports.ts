/**
 * The least that a call can be worth, in the units of chain/levels.ts.
 *
 * A call curve is convex, so beyond a bid it stays above the line to that bid from any ask on the other side. It rises
 * with expiry, so earlier bids and later asks count too. Nothing else constrains it from below but (1 − k)⁺: a lower
 * price than these allow would be an ask that creates arbitrage.
 */
import { ARBITRAGE_TOLERANCE, type CallCurve } from "../chain/arbitrage";
import { indexAtOrBelow } from "../numerics/bisection";
import { memoize } from "../numerics/memoize";

interface Bid {
  readonly level: number;
  readonly bid: number;
}

/** A bid, and the slopes of the lines that it holds up at lower and at higher levels. Together they are concave. */
interface Support extends Bid {
  readonly expiry: number;
  readonly slopeBelow: number;
  readonly slopeAbove: number;
}

/** Levels fall into cells of this width, up to a last cell that has no end. */
const CELL_WIDTH = 1 / 128;
const LAST_CELL = 1024;

function supportOf(expiry: number, { level, bid }: Bid, { levels, values }: CallCurve): Support {
  // Between nearly equal levels, rounding must not tilt a line upwards.
  const slopeTo = (vertex: number) =>
    (values[vertex] - bid + 2 * ARBITRAGE_TOLERANCE) / (levels[vertex] - level);
  const nearest = indexAtOrBelow(levels, level);
  let left = levels[nearest] < level ? nearest : nearest - 1;
  while (left > 0 && slopeTo(left - 1) >= slopeTo(left)) left--;
  let right = nearest + 1;
  while (right + 1 < levels.length && slopeTo(right + 1) <= slopeTo(right)) right++;
  const slopeBelow = right < levels.length ? Math.min(slopeTo(right), 0) : 0;
  return { expiry, level, bid, slopeBelow, slopeAbove: slopeTo(left) };
}

function heightOf({ level, bid, slopeBelow, slopeAbove }: Support, at: number): number {
  return bid + (at < level ? slopeBelow : slopeAbove) * (at - level);
}

function highest(supports: readonly Support[], level: number): Support | undefined {
  let best: Support | undefined;
  let height = -Infinity;
  for (const support of supports) {
    const own = heightOf(support, level);
    if (own <= height) continue;
    best = support;
    height = own;
  }
  return best;
}

/** The few supports that can be the highest somewhere in a cell. */
function contenders(all: readonly Support[], cell: number): Support[] {
  const [low, high] = [cell * CELL_WIDTH, (cell + 1) * CELL_WIDTH];
  const leader = cell < LAST_CELL ? highest(all, (low + high) / 2) : undefined;
  const leadsAt = (support: Support, level: number) =>
    !leader || support === leader || heightOf(support, level) > heightOf(leader, level);
  return all.filter(
    (support) =>
      leadsAt(support, low) ||
      leadsAt(support, high) ||
      (support.level > low && support.level < high && leadsAt(support, support.level)),
  );
}

/**
 * Gives the most that the bids up to the expiry of an index prove at a level, and the index of the one that does.
 * `curves` are the largest under the asks. No bid is above them.
 */
export function provedByBids(bidsByExpiry: readonly (readonly Bid[])[], curves: readonly CallCurve[]) {
  const byCell: ((cell: number) => Support[])[] = bidsByExpiry.map((bids, expiry) => {
    const own = bids.map((bid) => supportOf(expiry, bid, curves[expiry]));
    return memoize((cell) => contenders([...own, ...(expiry > 0 ? byCell[expiry - 1](cell) : [])], cell));
  });
  return (expiry: number, level: number): { value: number; expiry: number } => {
    const cell = Math.min(Math.floor(level / CELL_WIDTH), LAST_CELL);
    const best = level > 0 && expiry >= 0 ? highest(byCell[expiry](cell), level) : undefined;
    return best ? { value: heightOf(best, level), expiry: best.expiry } : { value: -Infinity, expiry };
  };
}
