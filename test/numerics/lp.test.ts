import fc from "fast-check";
import { Deadline } from "../../src/numerics/deadline";
import { loadProgramme } from "../../src/numerics/lp/kernel";
import { penaltyAt, ProgrammeBuilder, Sum } from "../../src/numerics/lp/programme";
import { loadSolver } from "../../src/numerics/lp/solvers";
import { between } from "../support/small-chains";

const solve = async (name, programme) =>
  (await loadSolver(name))(programme, { relative: 1e-9, absolute: 1e-10 }, new Deadline());

/** What the broken rows and the errors in the reduced costs are worth, and the duality gap. */
function residualsAt(programme, values, multipliers) {
  const { starts, variables, coefficients, bounds, penalties, guess, objective } = programme;
  const reducedCosts = objective.map((gain) => -gain);
  let primal = 0;
  let gap = objective.reduce((sum, gain, j) => sum - gain * values[j], penaltyAt(programme, values));
  bounds.forEach((bound, row) => {
    let excess = -bound;
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      excess += coefficients[k] * values[variables[k]];
      reducedCosts[variables[k]] += coefficients[k] * multipliers[row];
    }
    if (penalties[row] === Infinity) primal += Math.max(excess, 0) * multipliers[row];
    gap += bound * multipliers[row];
  });
  const dual = reducedCosts.reduce((sum, cost, j) => sum + Math.max(-cost, 0) * (guess[j] + values[j]), 0);
  return { primal, dual, gap: Math.abs(gap) };
}

/** Variables on a grid, each in a row with its neighbours in time and price. */
function gridProgramme(dates, width, numbers) {
  let drawn = 0;
  const draw = () => numbers[drawn++ % numbers.length];
  const builder = new ProgrammeBuilder();
  const grid = Array.from({ length: dates }, (_, date) =>
    Array.from({ length: width }, (_, j) => builder.variable(date, j, 0.1)),
  );
  grid.forEach((row, date) =>
    row.forEach((variable, j) => {
      builder.reward(new Sum().add(variable), draw() / (dates * width));
      builder.requireNonNegative(new Sum(1).add(variable, -1));
      const neighbours = [variable, row[j + 1], row[j - 1], grid[date + 1]?.[j]];
      builder.requireNonNegative(
        neighbours.reduce((sum, other) => sum.add(other ?? -1, draw()), new Sum(0.3)),
        j % 3 === 0 ? 0.01 : Infinity,
      );
    }),
  );
  return builder.build();
}

const programmes = fc
  .tuple(
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: 1, max: 25 }),
    fc.array(between(-1, 1), { minLength: 37, maxLength: 37 }),
  )
  .map((parts) => gridProgramme(...parts));

test.each(["glpk", "highs", "interior"])(
  "%s gives the values, multipliers and penalty of a small programme",
  async (name) => {
    // Maximise 3x + 5y with x ≤ 4, 2y ≤ 12, and 3x + 2y ≤ 18, which may be broken at 0.5 a unit.
    const builder = new ProgrammeBuilder();
    const [x, y] = [builder.variable(0, 0, 1), builder.variable(0, 1, 2)];
    builder.reward(new Sum().add(x, 3).add(y, 5), 1);
    builder.requireNonNegative(new Sum(4).add(x, -1));
    builder.requireNonNegative(new Sum(12).add(y, -2));
    builder.requireNonNegative(new Sum(18).add(x, -3).add(y, -2), 0.5);
    const { status, values, multipliers, objective } = await solve(name, builder.build());
    const residuals = residualsAt(builder.build(), values, multipliers);
    expect(status).toBe("optimal");
    expect(residuals.primal + residuals.dual + residuals.gap).toBeLessThan(1e-7);
    expect([...values, ...multipliers, objective]).toEqual(
      [4, 6, 1.5, 2, 0.5, 39].map((expected) => expect.closeTo(expected, 6)),
    );
  },
);

test.each(["highs", "interior"])(
  "%s counts its iterations, and owns up to a stop at the deadline",
  async (name) => {
    const programme = gridProgramme(12, 25, [0.3, -0.8, 0.5, 0.9, -0.2, -0.6, 0.1]);
    expect((await solve(name, programme)).iterations).toBeGreaterThan(3);
    const stopped = (await loadSolver(name))(programme, { relative: 1e-9, absolute: 1e-10 }, new Deadline(0));
    expect(stopped.status).toBe("unfinished");
  },
);

test("the interior-point method agrees with HiGHS on random programmes", () =>
  fc.assert(
    fc.asyncProperty(programmes, async (programme) => {
      expect((await solve("interior", programme)).objective).toBeCloseTo(
        (await solve("highs", programme)).objective,
        7,
      );
    }),
    { seed: 1, numRuns: 40 },
  ));

test("the factorisation solves the normal equations", () =>
  fc.assert(
    fc.property(programmes, (programme) => {
      const { starts, variables, coefficients, bounds, objective } = programme;
      const rowWeights = bounds.map((_, row) => 1 + (row % 7));
      const expected = objective.map((_, variable) => Math.sin(variable));
      const right = expected.map((entry) => 0.5 * entry);
      rowWeights.forEach((weight, row) => {
        let product = 0;
        for (let k = starts[row]; k < starts[row + 1]; k++)
          product += coefficients[k] * expected[variables[k]];
        for (let k = starts[row]; k < starts[row + 1]; k++)
          right[variables[k]] += coefficients[k] * weight * product;
      });
      const { kernel, equations, put, view } = loadProgramme(programme);
      const vector = put(right);
      kernel.solveEquations(equations, put(rowWeights), put(objective.map(() => 0.5)), vector);
      const found = view(vector, right.length);
      expect(Math.max(...found.map((entry, variable) => Math.abs(entry - expected[variable])))).toBeLessThan(
        1e-12,
      );
    }),
    { seed: 2, numRuns: 60 },
  ));
