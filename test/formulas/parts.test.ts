import { compute, evaluate } from "../../src/formulas/evaluate";
import { mergeParts, partsOf, resultCells } from "../../src/formulas/parts";
import { present } from "../../src/formulas/present";
import { run } from "../../src/pool/run";

describe("a stress test in parts", () => {
  const jobOf = (positions, scenarios, options = "slices=4") => ({
    formula: "AMERSTRESS",
    args: [
      0.2,
      100,
      [
        ["name", "quantity", "type", "strike", "expiry", "multiplier", "style"],
        ...Array.from({ length: positions }, (_, row) => [
          `p${row}`,
          row - 7,
          row === 2 ? "?" : "put",
          90 + row,
          1,
        ]),
      ],
      [
        ["name", "vol", "skew"],
        ...Array.from({ length: scenarios }, (_, row) => [`s${row}`, 0.1 - 0.05 * row, -(row % 3)]),
      ],
      0.05,
      null,
      options,
    ],
  });

  test.each([
    [40, 9, 2],
    [40, 9, 5],
    [3, 11, 4],
    [5, 2, 3],
    [1, 1, 3],
  ])("%i positions by %i scenarios give the same table in %i parts", async (positions, scenarios, count) => {
    const job = jobOf(positions, scenarios);
    const whole = await evaluate(job);
    const parts = await Promise.all(
      Array.from({ length: count }, (_, index) => compute({ ...job, part: { index, count } })),
    );
    expect(present(job, mergeParts(job, parts))).toEqual(whole);
    expect(resultCells(job)).toBe(whole.length * whole[0].length);
  });

  test("only work that is worth a worker is split", () => {
    expect(partsOf(jobOf(5, 5), 4)).toHaveLength(1);
    expect(partsOf(jobOf(5, 5, "measure=bound"), 4)).toHaveLength(4);
    expect(partsOf(jobOf(1000, 100), 1)).toHaveLength(1);
    expect(partsOf({ formula: "REPLICATE", args: [] }, 4)).toHaveLength(1);
  });

  test("a large job's parts halve in size, so that a fast worker can take more", () => {
    expect(partsOf(jobOf(1000, 100), 2).map(({ count }) => count)).toEqual([
      4, 4, 8, 8, 16, 16, 32, 32, 32, 32,
    ]);
  });

  test.each([2, 3, 7, 16])("the parts for %i workers hold each position once", (workers) => {
    const parts = partsOf(jobOf(1000, 100), workers);
    for (let place = 0; place < 1000; place++)
      expect(parts.filter(({ index, count }) => place % count === index)).toHaveLength(1);
  });

  test.each([
    [40, 9],
    [3, 20],
  ])("%i positions by %i scenarios give the same table in unequal parts", async (...size) => {
    const job = jobOf(...size);
    const shares = await Promise.all(partsOf(jobOf(1000, 100), 2).map((part) => compute({ ...job, part })));
    expect(mergeParts(job, shares)).toEqual(await compute(job));
  });

  test("progress is reported, but not for every price", async () => {
    const reports = [];
    await evaluate(jobOf(40, 9), (progress) => reports.push(progress));
    expect(reports[0]).toEqual({ done: 0, total: 39 * 10, timeout: 30 });
    expect(reports.length).toBeLessThan(200);
  });

  test("a result past the limit is refused at once, and the limit is higher on other machines", async () => {
    const elsewhere = () => Promise.reject(new Error("sent"));
    const stress = (scenarios, where) =>
      run("AMERSTRESS", jobOf(10_000, scenarios).args, {}, { dates: "iso", elsewhere: where });
    await expect(stress(1000)).rejects.toThrow(/past the limit, which is 10000000 on one machine/);
    await expect(stress(4990, elsewhere)).rejects.toThrow(/sent/);
    await expect(stress(5000, elsewhere)).rejects.toThrow(/past the limit/);
  });
});
