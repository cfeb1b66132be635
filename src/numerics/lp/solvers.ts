import { solveByInteriorPoint } from "./interior";
import type { Solver } from "./programme";
import { loadGlpk, loadHighs } from "./simplex";

const LOADERS = { glpk: loadGlpk, highs: loadHighs, interior: () => Promise.resolve(solveByInteriorPoint) };

export type SolverName = keyof typeof LOADERS;
export type SolverChoice = SolverName | "auto";

/** Up to this many nodes GLPK is as fast as any, and it ends exactly on a vertex. */
const MOST_NODES_FOR_GLPK = 60;

const loaded = new Map<SolverName, Solver>();

export async function loadSolver(name: SolverName): Promise<Solver> {
  const solver = loaded.get(name) ?? (await LOADERS[name]());
  loaded.set(name, solver);
  return solver;
}

/** The solvers to try in turn, the fastest for the size first. */
export function solversFor(choice: SolverChoice, nodes: number): SolverName[] {
  if (choice !== "auto") return [choice];
  return nodes <= MOST_NODES_FOR_GLPK ? ["glpk", "interior", "highs"] : ["interior", "highs", "glpk"];
}
