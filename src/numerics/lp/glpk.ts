/** GLPK's simplex method. It is given the dual, where a row's penalty is a plain bound. */
import { objectiveAt, rescaled, type Solver } from "./programme";

/** glpk.js turns its time limit into milliseconds, in 32 bits. */
const LONGEST_SECONDS = 2e6;

/** GLPK's tolerances are fixed at 1e-7, so the objective is scaled up to make them bind sooner. */
const GAIN = 1e3;

export async function loadGlpk(): Promise<Solver> {
  const glpk = await (await import("glpk.js/node")).default();
  return (original, _accuracy, deadline) => {
    const { programme, restore } = rescaled(original);
    const { objective, bounds, penalties, starts, variables, coefficients } = programme;
    const subjectTo = Array.from(objective, (gain, variable) => ({
      name: `y${variable}`,
      vars: [] as { name: string; coef: number }[],
      bnds: { type: glpk.GLP_LO, lb: GAIN * gain, ub: 0 },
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
          penalties[row] < Infinity ? [{ name, type: glpk.GLP_DB, lb: 0, ub: GAIN * penalties[row] }] : [],
        ),
      },
      {
        msglev: glpk.GLP_MSG_OFF,
        // The presolver ignores bounds that it takes for almost redundant, which costs the fifth digit.
        presol: false,
        tmlim: Math.ceil(Math.min(deadline.secondsLeft, LONGEST_SECONDS)),
      },
    );
    const values = Float64Array.from(subjectTo, ({ name }) => result.dual?.[name] ?? 0);
    return restore({
      values,
      multipliers: Float64Array.from(costs, ({ name }) => (result.vars[name] ?? 0) / GAIN),
      objective: result.status === glpk.GLP_OPT ? objectiveAt(programme, values) : undefined,
    });
  };
}
