/** A programme and its interior point, inside the memory of kernels/lp.ts. A thread has one at a time. */
import { instantiate } from "../kernel";
import type { LinearProgramme } from "./programme";
import { startAtGuess } from "./start";

type Loading = "reset" | "floats" | "integers" | "rowsOf" | "equationsOf" | "programmeOf";
type Iterating = "pathFrom" | "measure" | "advance";
type Kernel = ReturnType<typeof instantiate<Record<Loading | Iterating, (...args: number[]) => number>>>;

/** Memory that has grown never shrinks, so past this size it is not kept for the next programme. */
const MOST_BYTES_KEPT = 2 ** 26;

let kept: Kernel | undefined;

/** `put` copies an array into the kernel and gives its address, and `view` reads one there. */
export function loadProgramme({ starts, variables, coefficients, dates, positions }: LinearProgramme) {
  const kernel: Kernel = kept ?? instantiate("lp");
  const view = (at: number, length: number) => new Float64Array(kernel.memory.buffer, at, length);
  const put = (array: Float64Array | Int32Array) => {
    const isFloats = array.BYTES_PER_ELEMENT === 8;
    const at = isFloats ? kernel.floats(array.length) : kernel.integers(array.length);
    (isFloats ? view(at, array.length) : new Int32Array(kernel.memory.buffer, at)).set(array);
    return at;
  };
  kept = undefined;
  kernel.reset();
  const rows = kernel.rowsOf(put(starts), put(variables), put(coefficients), dates.length);
  const equations = kernel.equationsOf(rows, put(dates), put(positions));
  if (kernel.memory.buffer.byteLength <= MOST_BYTES_KEPT) kept = kernel;
  return { kernel, rows, equations, put, view };
}

/** Its values and multipliers change as it advances. It must be measured before each step. */
export function interiorPoint(programme: LinearProgramme) {
  const { kernel, rows, equations, put, view } = loadProgramme(programme);
  const { objective, bounds, penalties, guess, constant } = programme;
  const start = startAtGuess(programme);
  const arrays = [objective, bounds, penalties, start.softRows, guess].map(put);
  const [primal, dual, figures] = [put(start.primal), put(start.dual), kernel.floats(4)];
  const path = kernel.pathFrom(kernel.programmeOf(rows, equations, ...arrays), primal, dual);
  // Nothing is allocated from here on, so the views stay valid.
  const measured = view(figures, 4);
  return {
    values: view(primal + 8 * bounds.length, objective.length),
    multipliers: view(dual, bounds.length),
    /**
     * The objective, and in its units the three parts of the distance from the optimum: what the broken rows are worth
     * at the multipliers, what the errors in the reduced costs are worth at the values, and the duality gap.
     */
    measure() {
      kernel.measure(path, figures);
      const [gain, primal, dual, gap] = measured;
      return { objective: constant + gain, primal, dual, gap };
    },
    advance: (gap: number, regularisation: number, passes: number) =>
      kernel.advance(path, gap, regularisation, passes),
  };
}
