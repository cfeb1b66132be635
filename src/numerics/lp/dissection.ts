/**
 * Orders a programme's variables by nested dissection (George 1973), so that the Cholesky factor of its normal
 * equations stays sparse. The grid of dates by prices is cut in two by a few variables, and each half again.
 */
import type { LinearProgramme } from "./programme";

/** Smaller pieces save arithmetic but cost more in bookkeeping. */
const SMALLEST_PIECE = 10;

/** Which variables share a row: those of variable v lie from starts[v] up to starts[v + 1]. */
export interface Graph {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** Variables that are eliminated together, after those of their `children` pieces. */
export interface Piece {
  readonly members: readonly number[];
  readonly children: readonly number[];
}

export function graphOf({ objective, starts, variables, bounds }: LinearProgramme): Graph {
  const size = objective.length;
  const firstEntry = new Int32Array(size).fill(-1);
  const nextEntry = new Int32Array(variables.length);
  const rowOfEntry = new Int32Array(variables.length);
  let pairs = 0;
  for (let row = 0; row < bounds.length; row++) {
    pairs += (starts[row + 1] - starts[row]) ** 2;
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      rowOfEntry[k] = row;
      nextEntry[k] = firstEntry[variables[k]];
      firstEntry[variables[k]] = k;
    }
  }
  const graph = { starts: new Int32Array(size + 1), neighbours: new Int32Array(pairs) };
  const seenBy = new Int32Array(size).fill(-1);
  let count = 0;
  for (let variable = 0; variable < size; variable++) {
    seenBy[variable] = variable;
    for (let entry = firstEntry[variable]; entry >= 0; entry = nextEntry[entry]) {
      for (let k = starts[rowOfEntry[entry]], end = starts[rowOfEntry[entry] + 1]; k < end; k++) {
        if (seenBy[variables[k]] === variable) continue;
        seenBy[variables[k]] = variable;
        graph.neighbours[count++] = variables[k];
      }
    }
    graph.starts[variable + 1] = count;
  }
  return graph;
}

interface Cut {
  readonly separator: readonly number[];
  /** The coordinate at which the second half begins. */
  readonly threshold: number;
  readonly coordinate: Float64Array;
  readonly cost: number;
}

class Dissector {
  readonly pieces: Piece[] = [];
  /** Stamps, so that marks never need clearing. */
  private stamp = 0;
  private readonly inSecondHalf: Int32Array;
  private readonly visited: Int32Array;
  private readonly partner: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly programme: LinearProgramme,
  ) {
    const size = programme.objective.length;
    this.inSecondHalf = new Int32Array(size);
    this.visited = new Int32Array(size);
    this.partner = new Int32Array(size);
  }

  /** Takes one set of variables in both orders, and returns the index of its top piece. */
  dissect(byDate: number[], byPosition: number[]): number {
    const cuts =
      byDate.length > SMALLEST_PIECE
        ? [this.cut(byDate, this.programme.dates), this.cut(byPosition, this.programme.positions)]
        : [];
    const best = cuts.filter((cut) => cut !== undefined).sort((a, b) => a.cost - b.cost)[0];
    if (!best) return this.pieces.push({ members: byPosition, children: [] }) - 1;

    const { separator, coordinate, threshold } = best;
    const removed = ++this.stamp;
    for (const variable of separator) this.visited[variable] = removed;
    const halves = [true, false].map((first) => {
      const belongs = (variable: number) =>
        this.visited[variable] !== removed && coordinate[variable] < threshold === first;
      return [byDate.filter(belongs), byPosition.filter(belongs)];
    });
    const children = halves
      .filter(([half]) => half.length > 0)
      .map(([dates, positions]) => this.dissect(dates, positions));
    return this.pieces.push({ members: separator, children }) - 1;
  }

  private cut(sorted: readonly number[], coordinate: Float64Array): Cut | undefined {
    const isStep = (place: number) => place > 0 && coordinate[sorted[place - 1]] < coordinate[sorted[place]];
    const middle = sorted.length >> 1;
    for (let offset = 0; offset <= middle; offset++) {
      const place = isStep(middle - offset) ? middle - offset : middle + offset;
      if (place >= sorted.length || !isStep(place)) continue;
      const separator = this.separator(sorted, place);
      const cost = (separator.length + 1) / (place * (sorted.length - place));
      return { separator, coordinate, threshold: coordinate[sorted[place]], cost };
    }
    return undefined;
  }

  /** The fewest variables that touch every link between the halves, from a largest matching (König's theorem). */
  private separator(sorted: readonly number[], place: number): number[] {
    const { inSecondHalf, visited, partner } = this;
    const { starts, neighbours } = this.graph;
    const half = ++this.stamp;
    for (let i = place; i < sorted.length; i++) {
      inSecondHalf[sorted[i]] = half;
      partner[sorted[i]] = -1;
    }
    const augment = (variable: number, search: number): boolean => {
      for (let k = starts[variable]; k < starts[variable + 1]; k++) {
        const other = neighbours[k];
        if (inSecondHalf[other] !== half || partner[other] >= 0) continue;
        partner[other] = variable;
        return true;
      }
      for (let k = starts[variable]; k < starts[variable + 1]; k++) {
        const other = neighbours[k];
        if (inSecondHalf[other] !== half || visited[other] === search) continue;
        visited[other] = search;
        if (!augment(partner[other], search)) continue;
        partner[other] = variable;
        return true;
      }
      return false;
    };
    // What a failed search reaches can never join a later path, so its marks may stay.
    let search = ++this.stamp;
    const unmatched: number[] = [];
    for (let i = 0; i < place; i++) {
      let crosses = false;
      for (let k = starts[sorted[i]], end = starts[sorted[i] + 1]; k < end && !crosses; k++) {
        crosses = inSecondHalf[neighbours[k]] === half;
      }
      if (!crosses) continue;
      if (augment(sorted[i], search)) search = ++this.stamp;
      else unmatched.push(sorted[i]);
    }
    const reached = ++this.stamp;
    for (const variable of unmatched) augment(variable, reached);
    const separator: number[] = [];
    for (let i = place; i < sorted.length; i++) {
      if (partner[sorted[i]] >= 0)
        separator.push(visited[sorted[i]] === reached ? sorted[i] : partner[sorted[i]]);
    }
    return separator;
  }
}

/** The pieces in the order of elimination: children before their parent. */
export function dissect(programme: LinearProgramme, graph: Graph): Piece[] {
  const sortedBy = (coordinate: Float64Array) =>
    [...coordinate.keys()].sort((a, b) => coordinate[a] - coordinate[b]);
  const dissector = new Dissector(graph, programme);
  dissector.dissect(sortedBy(programme.dates), sortedBy(programme.positions));
  return dissector.pieces;
}
