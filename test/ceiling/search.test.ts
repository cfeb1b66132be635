import { searchCeiling } from "../../src/ceiling/search";
import { Deadline } from "../../src/numerics/deadline";

function hedgeAt(value) {
  const hedge = { value, timeline: { carry: { spot: 100 } }, withQuantities: () => hedge };
  return hedge;
}

/** A search whose attempts, one a solver, end at these hedge and model values, or throw. */
function scripted(nodes, ...attempts) {
  const narrow = (_solve, bracket) => {
    const attempt = attempts.shift();
    if (attempt instanceof Error) throw attempt;
    bracket.offerHedge(hedgeAt(attempt[0]));
    bracket.offerModel({ value: attempt[1] });
  };
  return { spot: 100, nodes, reduce: "expiries", narrow };
}

test.each([
  [20, "glpk"],
  [2000, "interior"],
])("auto takes the faster solver for %d nodes", async (nodes, solver) => {
  expect((await searchCeiling(scripted(nodes, [5, 5]), "auto", new Deadline())).solver).toBe(solver);
});

test("auto goes on to the next solver after a failure or an open gap, and keeps the best of each side", async () => {
  const ceiling = await searchCeiling(
    scripted(2000, new Error("out of memory"), [5, 4], [6, 5]),
    "auto",
    new Deadline(),
  );
  expect([ceiling.solver, ceiling.hedge.value, ceiling.model.value]).toEqual(["glpk", 5, 5]);
});

test("a gap that stays open is an error, never a value", () =>
  expect(searchCeiling(scripted(2000, [5, 4.99]), "highs", new Deadline())).rejects.toThrow(
    /Use "solver=auto".*0\.2% apart/,
  ));

test("at the timeout a gap under 1% gives the certified hedge, and a wider one says what to reduce", async () => {
  expect((await searchCeiling(scripted(2000, [5, 4.96]), "auto", new Deadline(0))).hedge.value).toBe(5);
  await expect(searchCeiling(scripted(2000, [5, 4.94]), "auto", new Deadline(0))).rejects.toThrow(
    /timeout.*Use fewer expiries/,
  );
});
