/** The simplex methods of HiGHS and GLPK. Each is given the dual, where a row's penalty is a plain bound. */
import type { Deadline } from "../deadline";
import { penaltyAt, type LinearProgramme, type Solution, type Solver } from "./programme";
import { TOLERANCES } from "./tolerances";

/** Where a simplex method stopped. */
type Vertex = Pick<Solution, "values" | "multipliers" | "iterations"> & { readonly isOptimal: boolean };

/**
 * Their tolerances are absolute, so every row is rescaled to a largest coefficient of 1. A variable's unit is the
 * root of its size, so that in the tails neither the values nor the multipliers fall below the tolerances.
 */
function rescaling(run: (programme: LinearProgramme, deadline: Deadline) => Vertex): Solver {
  return (original, _accuracy, deadline) => {
    const { starts, variables, constant } = original;
    const units = original.guess.map((size) => Math.sqrt(Math.max(size, TOLERANCES.leastSize)));
    const coefficients = original.coefficients.map((coefficient, k) => coefficient * units[variables[k]]);
    const rowUnits = original.bounds.map((_, row) => {
      let largest = 0;
      for (let k = starts[row]; k < starts[row + 1]; k++)
        largest = Math.max(largest, Math.abs(coefficients[k]));
      for (let k = starts[row]; k < starts[row + 1]; k++) coefficients[k] /= largest || 1;
      return largest || 1;
    });
    const objective = original.objective.map((gain, variable) => gain * units[variable]);
    const bounds = original.bounds.map((bound, row) => bound / rowUnits[row]);
    const penalties = original.penalties.map((penalty, row) => penalty * rowUnits[row]);
    const programme = { ...original, objective, coefficients, bounds, penalties };

    const { isOptimal, values, multipliers, iterations } = run(programme, deadline);
    const gain = objective.reduce((sum, each, variable) => sum + each * values[variable], constant);
    return {
      status: isOptimal ? "optimal" : "unfinished",
      values: values.map((value, variable) => value * units[variable]),
      multipliers: multipliers.map((multiplier, row) => multiplier / rowUnits[row]),
      objective: gain - penaltyAt(programme, values),
      iterations,
    };
  };
}

export async function loadHighs(): Promise<Solver> {
  const highs = await (await import("highs")).default();
  return rescaling((programme, deadline) => {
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
        primal_feasibility_tolerance: TOLERANCES.highs.feasibility,
        dual_feasibility_tolerance: TOLERANCES.highs.feasibility,
      });
      model.run();
      const { colValue, rowDual } = model.getSolution();
      return {
        values: rowDual,
        multipliers: colValue,
        iterations: Number(model.info.get("simplex_iteration_count")),
        isOptimal: model.getModelStatus() === highs.constants.modelStatus.optimal,
      };
    } finally {
      model.dispose();
    }
  });
}

/** glpk.js turns its time limit into milliseconds, in 32 bits. */
const LONGEST_SECONDS = 2e6;

const SCALE = TOLERANCES.glpk.objectiveScale;

export async function loadGlpk(): Promise<Solver> {
  const glpk = await (await import("glpk.js/node")).default();
  return rescaling(({ objective, bounds, penalties, starts, variables, coefficients }, deadline) => {
    const subjectTo = Array.from(objective, (gain, variable) => ({
      name: `y${variable}`,
      vars: [] as { name: string; coef: number }[],
      bnds: { type: glpk.GLP_LO, lb: SCALE * gain, ub: 0 },
    }));
    const costs = Array.from(bounds, (coef, row) => ({ name: `x${row}`, coef }));
    costs.forEach(({ name }, row) => {
      for (let k = starts[row]; k < starts[row + 1]; k++)
        subjectTo[variables[k]].vars.push({ name, coef: coefficients[k] });
    });
    const { result } = glpk.solve(
      {
        name: "ceiling",
        objective: { direction: glpk.GLP_MIN, name: "cost", vars: costs },
        subjectTo,
        bounds: costs.flatMap(({ name }, row) =>
          penalties[row] < Infinity ? [{ name, type: glpk.GLP_DB, lb: 0, ub: SCALE * penalties[row] }] : [],
        ),
      },
      {
        msglev: glpk.GLP_MSG_OFF,
        // The presolver ignores bounds that it takes for almost redundant, which costs the fifth digit.
        presol: false,
        tmlim: Math.ceil(Math.min(deadline.secondsLeft, LONGEST_SECONDS)),
      },
    );
    return {
      values: Float64Array.from(subjectTo, ({ name }) => result.dual?.[name] ?? 0),
      multipliers: Float64Array.from(costs, ({ name }) => (result.vars[name] ?? 0) / SCALE),
      isOptimal: result.status === glpk.GLP_OPT,
    };
  });
}
