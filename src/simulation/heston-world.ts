/** Grows the Heston world date by date, with the distributions of its price, which are all that the robust hedger sees. */
import { timeValues, type Lattice, type LatticeDate } from "../ceiling/lattice/lattice";
import { MOVE_CHANCE } from "../ceiling/lattice/trinomial";
import { refusal } from "../findings/error";
import type { Deadline } from "../numerics/deadline";
import { branchesFrom, type Branch, type Mesh } from "./branches";
import { averageVariance, expectedVariance, varianceOfVariance, type Heston } from "./heston";
import { atTheMoneyPrice } from "./heston-price";
import { varianceGrid } from "./variance-grid";
import { chanceOf, FEWER_STEPS, nodeReached, type Span, type World } from "./world";

/** The lattice has this many times √steps price levels on each side of the forward, which reach 6 to 9 deviations. */
const LEVELS_A_SIDE = 5;
/** Its grid of variances has this many times √steps points, up to a limit. */
const VARIANCES = 8;
const MOST_VARIANCES = 81;

/** The span widens only for a tail with this share of the probability or of the mean. Less would spoil the solver's scaling. */
const LEAST_TAIL = 1e-7;

/** A lattice that misses the model's at-the-money price at expiry by more than this share does not stand for it. */
const WORST_FIT = 0.05;

/** Outside these deviations of the log price at expiry, the levels run together or span more than a solver can scale. */
const LEAST_DEVIATION = 1e-5;
const MOST_DEVIATION = 3;

export interface HestonWorld extends World {
  readonly lattice: Lattice;
}

/**
 * The paper's spacing, at a variance one deviation above the usual but at most twice it. Most moves are then of one
 * node, as in the paper, and a floor at the usual variance is a chance of a move below 1.
 */
function meshFor(heston: Heston, expiry: number, steps: number): Mesh {
  const { v0 } = heston;
  const usual = Math.max(averageVariance(heston, v0, expiry), expectedVariance(heston, v0, expiry));
  const variance = usual + Math.min(Math.sqrt(varianceOfVariance(heston, v0, expiry)), usual);
  const years = expiry / steps;
  return { years, spacing: Math.sqrt((variance * years) / MOVE_CHANCE) };
}

type Visit = (node: number, next: number, flow: number, branch: Branch) => void;

/** One date on: from the probabilities of the states in `from` to those of the next date, which has `size` variances. */
function advance(levels: number[], from: Span, masses: Float64Array, branches: Branch[][], size: number) {
  function forEachFlow(into: Span, visit: Visit): void {
    branches.forEach((own, variance) => {
      for (let node = from.low; node <= from.high; node++) {
        const mass = masses[variance * levels.length + node];
        if (mass === 0) continue;
        for (const branch of own)
          visit(
            node,
            nodeReached(into, node, branch.jump),
            mass * chanceOf(levels, into, node, branch),
            branch,
          );
      }
    });
  }

  const weights = levels.map(() => 0);
  let [low, high] = [0, levels.length - 1];
  const middle = high / 2;
  forEachFlow({ low, high }, (_, next, flow) => (weights[next] += flow * Math.max(1, levels[next])));
  for (let tail = weights[low]; tail < LEAST_TAIL && low < Math.min(from.low, middle - 1);)
    tail += weights[++low];
  for (let tail = weights[high]; tail < LEAST_TAIL && high > Math.max(from.high, middle + 1);)
    tail += weights[--high];

  const arrived = new Float64Array(size * levels.length);
  const totals = levels.map(() => 0);
  const spreads = levels.map(() => 0);
  forEachFlow({ low, high }, (node, next, flow, { variances }) => {
    for (const { index, chance } of variances) arrived[index * levels.length + next] += flow * chance;
    totals[next] += flow;
    // A move adds to the out-of-the-money option at each strike that it passes. No digits cancel this way.
    for (let strike = node + 1; strike < next; strike++)
      spreads[strike] += flow * (levels[next] - levels[strike]);
    for (let strike = node; strike > next; strike--)
      spreads[strike] += flow * (levels[strike] - levels[next]);
  });
  const used = (values: readonly number[]) => values.slice(low, high + 1);
  const prices: LatticeDate = { nodes: used(levels), masses: used(totals), spreads: used(spreads) };
  return { span: { low, high }, masses: arrived, prices };
}

function checkDeviation(heston: Heston, expiry: number): void {
  const deviation = Math.sqrt(averageVariance(heston, heston.v0, expiry) * expiry);
  if (deviation >= LEAST_DEVIATION && deviation <= MOST_DEVIATION) return;
  const limits = { least: LEAST_DEVIATION, most: MOST_DEVIATION };
  throw refusal("heston-deviation-out-of-range", "heston and expiry", { deviation, ...limits });
}

function checkFit(heston: Heston, expiry: number, lattice: Lattice): void {
  const steps = lattice.length - 1;
  const { nodes, masses } = lattice[steps];
  const miss = Math.abs(timeValues(nodes, masses)[nodes.indexOf(1)] / atTheMoneyPrice(heston, expiry) - 1);
  if (miss <= WORST_FIT) return;
  const details = { steps, miss, limit: WORST_FIT };
  throw refusal("heston-lattice-misfit", { argument: "options", key: "steps" }, details);
}

export function hestonWorld(heston: Heston, expiry: number, steps: number, deadline: Deadline): HestonWorld {
  checkDeviation(heston, expiry);
  const mesh = meshFor(heston, expiry, steps);
  const side = Math.ceil(LEVELS_A_SIDE * Math.sqrt(steps));
  const levels = Array.from({ length: 2 * side + 1 }, (_, node) => Math.exp((node - side) * mesh.spacing));
  const size = Math.min(Math.ceil(VARIANCES * Math.sqrt(steps)), MOST_VARIANCES);
  const grids = Array.from({ length: steps + 1 }, (_, date) => varianceGrid(heston, date * mesh.years, size));

  const branches: Branch[][][] = [];
  const spans: Span[] = [{ low: side, high: side }];
  const lattice: LatticeDate[] = [{ nodes: [1], masses: [1], spreads: [0] }];
  let masses: Float64Array = Float64Array.from(levels, (_, node) => (node === side ? 1 : 0));
  for (let date = 0; date < steps; date++) {
    deadline.check(FEWER_STEPS);
    branches.push(grids[date].map((start) => branchesFrom(heston, mesh, start, grids[date + 1])));
    const arrival = advance(levels, spans[date], masses, branches[date], grids[date + 1].length);
    spans.push(arrival.span);
    masses = arrival.masses;
    lattice.push(arrival.prices);
  }
  checkFit(heston, expiry, lattice);
  return { levels, spans, branches, sizes: grids.map((grid) => grid.length), lattice };
}
