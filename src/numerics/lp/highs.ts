/** HiGHS's simplex method. It is given the dual, where a row's penalty is a plain bound. */
import { objectiveAt, rescaled, type Solver } from "./programme";

const TOLERANCE = 1e-9;

export async function loadHighs(): Promise<Solver> {
  const highs = await (await import("highs")).default();
  return (original, _accuracy, deadline) => {
    const { programme, restore } = rescaled(original);
    const numCols = programme.bounds.length;
    const numRows = programme.objective.length;
    const { starts, variables: indices, coefficients: values } = programme;
    const model = highs.createModel({
      numCols,
      numRows,
      colCost: programme.bounds,
      colLower: new Float64Array(numCols),
      colUpper: programme.penalties,
      rowLower: programme.objective,
      rowUpper: new Float64Array(numRows).fill(highs.infinity),
      matrix: { format: "csc", numRows, numCols, starts, indices, values },
    });
    try {
      model.options.set({
        output_flag: false,
        time_limit: Math.min(deadline.secondsLeft, Number.MAX_SAFE_INTEGER),
        primal_feasibility_tolerance: TOLERANCE,
        dual_feasibility_tolerance: TOLERANCE,
      });
      model.run();
      const { colValue, rowDual } = model.getSolution();
      const isOptimal = model.getModelStatus() === highs.constants.modelStatus.optimal;
      return restore({
        values: rowDual,
        multipliers: colValue,
        objective: isOptimal ? objectiveAt(programme, rowDual) : undefined,
      });
    } finally {
      model.dispose();
    }
  };
}
