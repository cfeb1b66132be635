/**
 * The papers' programmes as printed, with a variable or a row for every pair of nodes, solved by HiGHS.
 * They are the benchmark's baseline, and the tests' oracles for the compact programme.
 */
import loadHighs, { type Highs } from "highs";

/** Every date has the same nodes. The arrays are by date, then node. */
export interface PaperLattice {
  readonly nodes: readonly number[];
  readonly masses: readonly (readonly number[])[];
  readonly payoffs: readonly (readonly number[])[];
}

type Term = readonly [name: string, coefficient: number];

let solver: Promise<Highs> | undefined;

/** Minimises over named variables, which are not negative unless their name starts with "free". */
class NamedProgramme {
  private readonly columns = new Map<string, number>();
  private readonly costs: number[] = [];
  private readonly lower: number[] = [];
  private readonly rows = { starts: [0], indices: [] as number[], values: [] as number[] };
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];

  private column(name: string): number {
    const known = this.columns.get(name);
    if (known !== undefined) return known;
    this.columns.set(name, this.costs.length);
    this.lower.push(name.startsWith("free") ? -Infinity : 0);
    return this.costs.push(0) - 1;
  }

  cost(name: string, amount: number): void {
    this.costs[this.column(name)] += amount;
  }

  row(terms: readonly Term[], least: number, most: number): void {
    for (const [name, coefficient] of terms.filter((term) => term[1] !== 0)) {
      this.rows.indices.push(this.column(name));
      this.rows.values.push(coefficient);
    }
    this.rows.starts.push(this.rows.indices.length);
    this.rowLower.push(least);
    this.rowUpper.push(most);
  }

  async minimum(): Promise<number> {
    const highs = await (solver ??= loadHighs());
    const size = { numCols: this.costs.length, numRows: this.rowLower.length };
    const { costs: colCost, lower: colLower, rowLower, rowUpper } = this;
    const matrix = { format: "csr" as const, ...size, ...this.rows };
    const colUpper = colCost.map(() => Infinity);
    return highs.withModel({ ...size, colCost, colLower, colUpper, rowLower, rowUpper, matrix }, (model) => {
      model.options.set({ output_flag: false });
      model.run();
      if (model.getModelStatus() !== highs.constants.modelStatus.optimal)
        throw new Error("HiGHS found no optimum");
      return model.getObjectiveValue();
    });
  }
}

/** Hobson and Neuberger's (2015) pricing programme: the highest price under any two-regime model. */
export async function hobsonNeubergerPrice({ nodes, masses, payoffs }: PaperLattice): Promise<number> {
  const programme = new NamedProgramme();
  const last = masses.length - 1;
  masses.forEach((distribution, n) =>
    distribution.forEach((mass, j) => {
      const leaving = (regime: number) => nodes.map((_, k): Term => [`g${regime},${n},${j},${k}`, 1]);
      const entering = (regime: number) =>
        n === 0 ? [] : nodes.map((_, i): Term => [`g${regime},${n - 1},${i},${j}`, 1]);
      if (n > 0) programme.row([...entering(1), ...entering(2)], mass, mass);
      if (n < last) {
        programme.row([...leaving(1), ...leaving(2)], mass, mass);
        for (const regime of [1, 2])
          programme.row(
            leaving(regime).map(([name], k) => [name, nodes[k] - nodes[j]]),
            0,
            0,
          );
      }
      const deadAfter = n < last ? leaving(2).map(([name]): Term => [name, -1]) : [];
      programme.row([[`f${n},${j}`, 1], ...deadAfter, ...entering(2)], -Infinity, n < last ? 0 : mass);
      programme.cost(`f${n},${j}`, -payoffs[n][j]);
    }),
  );
  return -(await programme.minimum());
}

/** Neuberger's (2009) LP1, or with a least chance of a move from the inner nodes, LP3: the cheapest hedge. */
export function neubergerCost({ nodes, masses, payoffs }: PaperLattice, floor = 0): Promise<number> {
  const programme = new NamedProgramme();
  masses.forEach((distribution, t) =>
    distribution.forEach((mass, j) => {
      const isLast = t === masses.length - 1;
      const chance = isLast || j === 0 || j === nodes.length - 1 ? 0 : floor;
      programme.cost(`e${t},${j}`, mass);
      programme.row([[`v${t},${j}`, 1]], payoffs[t][j], Infinity);
      nodes.forEach((x, m) => {
        const terms: Term[] = [
          [`e${t},${j}`, 1],
          [`free d${t},${j}`, x - nodes[j]],
          [`y${t},${j}`, chance > 0 ? chance - Number(m !== j) : 0],
          [`v${t},${j}`, -1],
          [`v${t + 1},${m}`, isLast ? 0 : 1],
        ];
        programme.row(terms, 0, Infinity);
      });
    }),
  );
  return programme.minimum();
}

/** The put of Neuberger's Table I on his whole trinomial lattice (equation 9), with a spot of 100 and one year. */
export function tableLattice(strike: number, rate: number, volatility: number, steps: number): PaperLattice {
  const chance = 2 / 3;
  const up = Math.exp(volatility / Math.sqrt(steps * chance));
  const nodes = Array.from({ length: 2 * steps + 1 }, (_, j) => 100 * up ** (j - steps));
  const masses = [nodes.map((_, j) => Number(j === steps))];
  for (let step = 0; step < steps; step++) {
    const now = masses[step];
    masses.push(
      now.map(
        (mass, j) => (1 - chance) * mass + (chance * ((now[j - 1] ?? 0) + up * (now[j + 1] ?? 0))) / (1 + up),
      ),
    );
  }
  const payoffs = masses.map((_, step) =>
    nodes.map((x) => Math.max(strike * Math.exp((-rate * step) / steps) - x, 0)),
  );
  return { nodes, masses, payoffs };
}
