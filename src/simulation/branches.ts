/**
 * One step of the lattice from one variance (Neuberger 2009, section 5). The price stays, or moves up or down with
 * the odds that make it a martingale. A variance too high for moves of one node makes longer ones, so that a rare high
 * variance does not force a coarse lattice on every path.
 */
import { MOVE_CHANCE } from "../ceiling/lattice/trinomial";
import { averageVariance, expectedVariance, meanDecay, varianceOfVariance, type Heston } from "./heston";
import { outcomesOn, type NextVariance } from "./variance-grid";

export interface Move {
  /** In nodes, and negative downwards. */
  readonly jump: number;
  /** The chance of this move or its opposite. */
  readonly chance: number;
}

export interface Branch extends Move {
  /** Where the variance goes with this move. */
  readonly variances: readonly NextVariance[];
}

/** A length within this of a whole number of nodes is that number. */
const ROUNDING = 1e-12;

/** The moves that vary as much as the paper's lattice would, if each of its moves were `length` nodes long. */
export function movesOf(length: number): Move[] {
  const short = Math.floor(length + ROUNDING);
  const long = length - short < ROUNDING ? 0 : (length ** 2 - short ** 2) / (2 * short + 1);
  const pairs = [
    { jump: short, chance: MOVE_CHANCE * (1 - long) },
    { jump: short + 1, chance: MOVE_CHANCE * long },
  ].filter(({ jump, chance }) => jump > 0 && chance > 0);
  return [
    { jump: 0, chance: pairs.reduce((still, { chance }) => still - chance, 1) },
    ...pairs.flatMap(({ jump, chance }) => [jump, -jump].map((signed) => ({ jump: signed, chance }))),
  ];
}

export interface Mesh {
  /** The time from one date to the next. */
  readonly years: number;
  /** The logarithm of the ratio of neighbouring levels. */
  readonly spacing: number;
}

/** The variance moves with the price by the correlation `rho`, but stays positive. Its other noise is independent. */
export function branchesFrom(heston: Heston, mesh: Mesh, start: number, grid: readonly number[]): Branch[] {
  const mean = expectedVariance(heston, start, mesh.years);
  const slope = heston.rho * heston.xi * meanDecay(heston, mesh.years);
  const variance = averageVariance(heston, start, mesh.years) * mesh.years;
  const moves = movesOf(Math.sqrt(variance / MOVE_CHANCE) / mesh.spacing);
  const shifts = moves.map(({ jump }) => {
    const size = Math.abs(jump) * mesh.spacing;
    const up = 1 / (1 + Math.exp(size));
    const gap = Math.min(Math.max(2 * size * slope, -mean / (1 - up)), up > 0 ? mean / up : 0);
    return jump > 0 ? { shift: gap * (1 - up), odds: up } : { shift: -gap * up, odds: 1 - up };
  });
  const shared = shifts.reduce((sum, { shift, odds }, at) => sum + moves[at].chance * odds * shift ** 2, 0);
  const own = Math.max(varianceOfVariance(heston, start, mesh.years) - shared, 0);
  return moves.map(({ jump, chance }, index) => {
    const centre = mean + shifts[index].shift;
    return { jump, chance, variances: outcomesOn(grid, centre, mean > 0 ? (own * centre) / mean : 0) };
  });
}
