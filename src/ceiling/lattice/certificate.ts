/**
 * Certifies a portfolio on every path through a lattice's nodes, jumps included, by the same recursion as on listed
 * quotes. Under a floor the hedger also sells, after exercise, contracts that pay 1 if the price moves; they fetch at
 * least the floor's chance of a move (Neuberger 2009, LP3).
 */
import { indexAtOrBelow } from "../../numerics/bisection";
import { concaveEnvelope, Polyline } from "../../numerics/envelope";
import {
  staticPayoff,
  unitAt,
  type Certificate,
  type HedgeDates,
  type HedgeOption,
  type Trade,
} from "../hedge";
import type { ByNode, Lattice } from "./lattice";

/** What the dead must hold at `level`, in order to have `due` at whichever of `nodes` comes next. */
function afterExercise(
  nodes: readonly number[],
  due: readonly number[],
  envelope: Polyline,
  level: number,
  chance: number,
) {
  const vertex = indexAtOrBelow(envelope.levels, level);
  const isCorner = envelope.levels[vertex] === level && vertex > 0 && vertex < envelope.levels.length - 1;
  if (chance === 0 || !isCorner)
    return { need: envelope.at(level), stock: envelope.slopeAt(level), contracts: 0 };
  // Standing still is the worst case here. Contracts trade that against the worst move.
  const from = indexAtOrBelow(nodes, envelope.levels[vertex - 1]);
  const to = indexAtOrBelow(nodes, envelope.levels[vertex + 1]) + 1;
  const others = (values: readonly number[]) =>
    values.slice(from, to).filter((_, j) => nodes[from + j] !== level);
  const moved = concaveEnvelope(others(nodes), others(due));
  const contracts = envelope.values[vertex] - moved.at(level);
  return { need: envelope.values[vertex] - chance * contracts, stock: moved.slopeAt(level), contracts };
}

export function certifyOnLattice(
  timeline: HedgeDates,
  lattice: Lattice,
  payoffs: ByNode,
  floor: ByNode | undefined,
  positions: readonly HedgeOption[],
): Certificate {
  const expiring = lattice.map((): HedgeOption[] => []);
  for (const position of positions) expiring[position.date].push(position);
  const trades: Trade[][] = [];
  const covers: Polyline[] = [];
  let live = lattice[lattice.length - 1].nodes.map(() => 0);
  let dead = live;
  for (let date = lattice.length - 1; ; date--) {
    const { nodes } = lattice[date];
    const needed = live.map((need, j) => Math.max(need, dead[j] + payoffs[date][j]));
    covers[date] = new Polyline(
      nodes,
      needed.map((need, j) => need - dead[j]),
    );
    if (date === 0) {
      const cover = (at: number, level: number) => covers[at].at(level);
      return { capital: needed[0], stock: trades[0][0].before, trades: () => trades, cover };
    }

    const paid = staticPayoff(expiring[date], unitAt(timeline, date), nodes).values;
    const liveEnvelope = concaveEnvelope(
      nodes,
      needed.map((need, j) => need - paid[j]),
    );
    const due = dead.map((need, j) => need - paid[j]);
    const deadEnvelope = concaveEnvelope(nodes, due);
    const earlier = lattice[date - 1].nodes;
    const after = earlier.map((level, j) =>
      afterExercise(nodes, due, deadEnvelope, level, floor?.[date - 1][j] ?? 0),
    );
    trades[date - 1] = earlier.map((level, j) => ({
      level,
      before: liveEnvelope.slopeAt(level),
      after: after[j].stock,
      contracts: floor && after[j].contracts,
    }));
    live = earlier.map((level) => liveEnvelope.at(level));
    dead = after.map(({ need }) => need);
  }
}
