/** Builds lattices by letting mass move to neighbouring levels, step by step (Neuberger 2009, equations 9 and 15). */
import { massPerSpread, type Lattice, type LatticeDate } from "./lattice";

/** The paper's chance of a move at each step. */
export const MOVE_CHANCE = 2 / 3;

/**
 * An edge node with less than this share of the mass, and of the mean, stays put. Such tails change no printed digit,
 * but they would multiply the programme's size and spoil its scaling.
 */
const LEAST_EDGE_MASS = 1e-8;

/** With a stated number of nodes, the levels still reach this many deviations, and lie further apart if they must. */
const LEAST_REACH = 4.5;

/** The chance of a move from `levels[node]` in the step from `date`, given the masses on all the levels then. */
type StepChances = (date: number, masses: readonly number[]) => (node: number) => number;

/** `levels` rise, and include 1. */
export function growLattice(levels: readonly number[], steps: number, chancesAt: StepChances): Lattice {
  let masses: number[] = levels.map((level) => (level === 1 ? 1 : 0));
  let low = levels.indexOf(1);
  let high = low;
  const lattice: LatticeDate[] = [{ nodes: [1], masses: [1], spreads: [0] }];
  for (let date = 0; date < steps; date++) {
    const chanceAt = chancesAt(date, masses);
    const next = [...masses];
    const spreads = levels.map(() => 0);
    for (let node = Math.max(low, 1); node <= Math.min(high, levels.length - 2); node++) {
      const moved = masses[node] * chanceAt(node);
      if ((node === low || node === high) && moved * Math.max(1, levels[node]) < LEAST_EDGE_MASS) continue;
      spreads[node] = moved / massPerSpread(levels, node);
      next[node] -= moved;
      next[node - 1] += spreads[node] / (levels[node] - levels[node - 1]);
      next[node + 1] += spreads[node] / (levels[node + 1] - levels[node]);
    }
    if (spreads[low] > 0) low--;
    if (spreads[high] > 0) high++;
    masses = next;
    const reached = (values: readonly number[]) => values.slice(low, high + 1);
    lattice.push({ nodes: reached(levels), masses: reached(masses), spreads: reached(spreads) });
  }
  return lattice;
}

/** How many levels lie on each side of 1, and by what factor the paper's spacing must grow for them to reach the tails. */
export function widening(steps: number, nodes: number, deviation: number): { side: number; factor: number } {
  const side = Math.floor((nodes - 1) / 2);
  if (side >= steps) return { side: steps, factor: 1 };
  const factor = ((LEAST_REACH + deviation / 2) * Math.sqrt(MOVE_CHANCE * steps)) / side;
  return { side, factor: Math.max(1, factor) };
}

/** The paper's lattice for a total deviation σ√T, on at most `nodes` levels. */
export function flatLattice(deviation: number, steps: number, nodes = Infinity): Lattice {
  if (deviation === 0) return growLattice([1], steps, () => () => 0);
  const { side, factor } = widening(steps, nodes, deviation);
  const spacing = (factor * deviation) / Math.sqrt(MOVE_CHANCE * steps);
  const levels = Array.from({ length: 2 * side + 1 }, (_, node) => Math.exp((node - side) * spacing));
  return growLattice(levels, steps, () => () => MOVE_CHANCE / factor ** 2);
}
