/**
 * Solves (Gᵀ·diag(rowWeights)·G + diag(variableWeights))·step = right for a programme's rows G, by a multifrontal
 * Cholesky factorisation (Duff and Reid 1983) over the pieces of a nested dissection.
 */
import { indexAtOrBelow } from "../bisection";
import { factorPanel, negatedGram } from "./dense";
import { dissect, graphOf, type Graph, type Piece } from "./dissection";
import type { LinearProgramme } from "./programme";

/** One piece's block of the factor. Variables are numbered here in the order of elimination. */
interface Front {
  readonly first: number;
  readonly width: number;
  /** The later variables that the piece touches, rising. */
  readonly border: Int32Array;
  /** Where its panel of width + border.length rows begins. */
  readonly panel: number;
  readonly children: readonly Front[];
  /** Each border variable's row in the parent's panel, and how many of them the parent eliminates. */
  readonly rowsInParent: Int32Array;
  eliminatedByParent: number;
  /** Where its update to the border begins. */
  update: number;
}

function frontsOf(pieces: readonly Piece[], graph: Graph, rank: Int32Array): Front[] {
  const fronts: Front[] = [];
  const seenBy = new Int32Array(rank.length).fill(-1);
  const rowOf = new Int32Array(rank.length);
  let first = 0;
  let panel = 0;
  pieces.forEach(({ members, children: childIndices }, index) => {
    const children = childIndices.map((child) => fronts[child]);
    const width = members.length;
    const touched: number[] = [];
    const touch = (variable: number) => {
      if (variable < first + width || seenBy[variable] === index) return;
      seenBy[variable] = index;
      touched.push(variable);
    };
    for (const member of members) {
      for (let k = graph.starts[member]; k < graph.starts[member + 1]; k++) touch(rank[graph.neighbours[k]]);
    }
    for (const child of children) child.border.forEach(touch);
    const border = Int32Array.from(touched).sort();
    for (let row = 0; row < width; row++) rowOf[first + row] = row;
    border.forEach((variable, place) => (rowOf[variable] = width + place));
    for (const child of children) {
      child.border.forEach((variable, place) => {
        child.rowsInParent[place] = rowOf[variable];
        if (rowOf[variable] < width) child.eliminatedByParent++;
      });
    }
    const rowsInParent = new Int32Array(border.length);
    fronts.push({ first, width, border, panel, children, rowsInParent, eliminatedByParent: 0, update: 0 });
    first += width;
    panel += (width + border.length) * width;
  });
  return fronts;
}

/** Gives each update a place above those that are alive with it, and returns the space needed. */
function placeUpdates(front: Front, at: number): number {
  front.update = at;
  let next = at + front.border.length ** 2;
  let needed = next;
  for (const child of front.children) {
    needed = Math.max(needed, placeUpdates(child, next));
    next += child.border.length ** 2;
  }
  return needed;
}

export class NormalEquations {
  private readonly rank: Int32Array;
  private readonly fronts: readonly Front[];
  private readonly factor: Float64Array;
  private readonly updates: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly work: Float64Array;
  private readonly diagonalPlaces: Int32Array;
  /** Where each pair of one row's entries adds to the factor's storage. */
  private readonly pairPlaces: Int32Array;

  constructor(private readonly programme: LinearProgramme) {
    const size = programme.objective.length;
    const graph = graphOf(programme);
    const pieces = dissect(programme, graph);
    this.rank = new Int32Array(size);
    let count = 0;
    for (const { members } of pieces) for (const member of members) this.rank[member] = count++;
    this.fronts = frontsOf(pieces, graph, this.rank);
    const root = this.fronts[this.fronts.length - 1];
    this.factor = new Float64Array(root.panel + root.width ** 2);
    this.updates = new Float64Array(placeUpdates(root, 0));
    this.diagonal = new Float64Array(size);
    this.work = new Float64Array(size);

    const owners = this.fronts.flatMap((front) => new Array<Front>(front.width).fill(front));
    const placeOf = (a: number, b: number) =>
      placeInPanel(owners[Math.min(a, b)], Math.max(a, b), Math.min(a, b));
    this.diagonalPlaces = this.rank.map((variable) => placeOf(variable, variable));
    const { starts, variables, bounds } = programme;
    this.pairPlaces = new Int32Array((graph.neighbours.length + variables.length) / 2);
    for (let row = 0, pair = 0; row < bounds.length; row++) {
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        for (let j = starts[row]; j <= i; j++) {
          this.pairPlaces[pair++] = placeOf(this.rank[variables[i]], this.rank[variables[j]]);
        }
      }
    }
  }

  factorise(rowWeights: Float64Array, variableWeights: Float64Array): void {
    this.assemble(rowWeights, variableWeights);
    const { factor, updates } = this;
    for (const front of this.fronts) {
      const { width, panel, border } = front;
      for (const child of front.children) addToPanel(child, updates, factor, panel, width);
      factorPanel(factor, panel, width + border.length, width, this.diagonal, front.first);
      negatedGram(factor, panel + width * width, border.length, width, updates, front.update);
      for (const child of front.children) addToUpdate(child, updates, front);
    }
  }

  private assemble(rowWeights: Float64Array, variableWeights: Float64Array): void {
    const { factor, pairPlaces, diagonalPlaces, diagonal, rank } = this;
    const { starts, coefficients } = this.programme;
    factor.fill(0);
    for (let row = 0, pair = 0; row < rowWeights.length; row++) {
      for (let start = starts[row], end = starts[row + 1], i = start; i < end; i++) {
        const weighted = rowWeights[row] * coefficients[i];
        for (let j = start; j <= i; j++) factor[pairPlaces[pair++]] += weighted * coefficients[j];
      }
    }
    for (let variable = 0; variable < rank.length; variable++) {
      diagonal[rank[variable]] = factor[diagonalPlaces[variable]] += variableWeights[variable];
    }
  }

  /** Overwrites `vector`, the right-hand side, with the solution. */
  solve(vector: Float64Array): void {
    const { work, rank, fronts, factor } = this;
    for (let variable = 0; variable < rank.length; variable++) work[rank[variable]] = vector[variable];
    for (const front of fronts) substituteForwards(front, factor, work);
    for (let index = fronts.length - 1; index >= 0; index--) substituteBackwards(fronts[index], factor, work);
    for (let variable = 0; variable < rank.length; variable++) vector[variable] = work[rank[variable]];
  }
}

function placeInPanel({ first, width, border, panel }: Front, row: number, column: number): number {
  if (row < first + width) return panel + (row - first) * width + column - first;
  return panel + (width + indexAtOrBelow(border, row)) * width + column - first;
}

function addToPanel(
  child: Front,
  updates: Float64Array,
  factor: Float64Array,
  panel: number,
  width: number,
): void {
  const { rowsInParent: rows, eliminatedByParent } = child;
  for (let i = 0, from = child.update; i < rows.length; i++, from += rows.length) {
    const to = panel + rows[i] * width;
    for (let j = 0, end = Math.min(i + 1, eliminatedByParent); j < end; j++)
      factor[to + rows[j]] += updates[from + j];
  }
}

function addToUpdate(child: Front, updates: Float64Array, { update, width, border }: Front): void {
  const { rowsInParent: rows, eliminatedByParent } = child;
  for (let i = eliminatedByParent; i < rows.length; i++) {
    const from = child.update + i * rows.length;
    const to = update + (rows[i] - width) * border.length - width;
    for (let j = eliminatedByParent; j <= i; j++) updates[to + rows[j]] += updates[from + j];
  }
}

function substituteForwards(
  { first, width, border, panel }: Front,
  factor: Float64Array,
  work: Float64Array,
): void {
  let at = panel;
  for (let row = 0; row < width; row++, at += width) {
    let sum = work[first + row];
    for (let k = 0; k < row; k++) sum -= factor[at + k] * work[first + k];
    work[first + row] = sum * factor[at + row];
  }
  let row = 0;
  for (; row + 1 < border.length; row += 2, at += 2 * width) {
    let upper = 0;
    let lower = 0;
    for (let k = 0; k < width; k++) {
      const known = work[first + k];
      upper += factor[at + k] * known;
      lower += factor[at + width + k] * known;
    }
    work[border[row]] -= upper;
    work[border[row + 1]] -= lower;
  }
  if (row < border.length)
    for (let k = 0; k < width; k++) work[border[row]] -= factor[at + k] * work[first + k];
}

function substituteBackwards(
  { first, width, border, panel }: Front,
  factor: Float64Array,
  work: Float64Array,
): void {
  let at = panel + width * width;
  let row = 0;
  for (; row + 1 < border.length; row += 2, at += 2 * width) {
    const upper = work[border[row]];
    const lower = work[border[row + 1]];
    for (let k = 0; k < width; k++)
      work[first + k] -= factor[at + k] * upper + factor[at + width + k] * lower;
  }
  if (row < border.length)
    for (let k = 0; k < width; k++) work[first + k] -= factor[at + k] * work[border[row]];
  for (row = width - 1, at = panel + row * width; row >= 0; row--, at -= width) {
    const known = (work[first + row] *= factor[at + row]);
    for (let k = 0; k < row; k++) work[first + k] -= factor[at + k] * known;
  }
}
