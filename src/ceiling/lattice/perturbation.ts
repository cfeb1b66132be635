/**
 * Where a lattice has empty nodes, the programme's multipliers have no limit, and the hedge fills with huge trades
 * that cost nothing. So the programme sees the lattice mixed with a trace of a martingale that reaches every node.
 * The hedge is still priced and certified on the lattice itself.
 */
import { intrinsicValue } from "../../contracts/contract";
import { massesOfCalls, slopeChanges } from "../../numerics/envelope";
import { massPerSpread, nodeAfter, type Lattice, type LatticeDate } from "./lattice";

const TRACE = 1e-8;

function withSpreads(nodes: readonly number[], before: number[], spreads: number[]): LatticeDate {
  return { nodes, spreads, masses: slopeChanges(nodes, spreads).map((moved, j) => before[j] + moved) };
}

/** From level 1 to all the nodes, by time values that fall as a square towards both ends. */
function firstStep(nodes: readonly number[]): LatticeDate {
  const [below, above] = [1 - nodes[0], nodes[nodes.length - 1] - 1];
  const peak = Math.min(below, above) / 8;
  const spreads = nodes.map((x) =>
    peak > 0 ? peak * (1 - Math.max((1 - x) / below, (x - 1) / above)) ** 2 : 0,
  );
  const callsToday = nodes.map((x) => intrinsicValue("call", 1, x));
  return withSpreads(nodes, massesOfCalls(nodes, callsToday), spreads);
}

export function perturbed(lattice: Lattice): Lattice {
  const trace = [lattice[0], firstStep(lattice[1].nodes)];
  for (let date = 2; date < lattice.length; date++) {
    const { nodes } = lattice[date];
    const before = nodes.map(() => 0);
    trace[date - 1].masses.forEach((mass, node) => (before[nodeAfter(lattice, date - 1, node)] = mass));
    const isInner = (j: number) => j > 0 && j < nodes.length - 1;
    const spreads = before.map((mass, j) => (isInner(j) ? mass / 10 / massPerSpread(nodes, j) : 0));
    trace[date] = withSpreads(nodes, before, spreads);
  }
  const mixed = (own: readonly number[], other: readonly number[]) =>
    own.map((value, j) => value + TRACE * (other[j] - value));
  return lattice.map(({ nodes, masses, spreads }, date) => ({
    nodes,
    masses: mixed(masses, trace[date].masses),
    spreads: mixed(spreads, trace[date].spreads),
  }));
}
