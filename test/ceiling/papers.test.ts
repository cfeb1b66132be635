import fc from "fast-check";
import { hobsonNeubergerPrice, neubergerCost, tableLattice } from "../../bench/baselines/paper-programmes";
import { call, named, value } from "../support/formulas";
import { between } from "../support/small-chains";

/** AMERCLAIM's grids, from arrays by date and node. */
function claimGrids({ nodes, masses, payoffs }, years = masses.map((_, date) => date + 1)) {
  const grid = (cell) => [
    ["strike", ...years],
    ...nodes.map((x, j) => [x, ...years.map((_, date) => cell(date, j))]),
  ];
  const callPrice = (date, j) =>
    masses[date].reduce((sum, mass, k) => sum + mass * Math.max(nodes[k] - nodes[j], 0), 0);
  return [grid(callPrice), callPrice(0, 0) + nodes[0], grid((date, j) => payoffs[date][j])];
}

describe("Neuberger (2009), Tables I and III", () => {
  // rate, strike, bounds at floors of 0, 5% and 8%, diffusion, best European, European, diffusion's share
  test.each([
    [0.02, 95, 1.67, 1.52, 1.44, 1.42, 1.35, 1.35, 20],
    [0.02, 100, 3.76, 3.51, 3.3, 3.22, 3.03, 3.03, 26],
    [0.02, 105, 6.89, 6.74, 6.33, 6.13, 5.68, 5.68, 37],
    [0.02, 110, 10.84, 10.78, 10.51, 10.12, 10, 9.17, 15],
    [0.05, 95, 1.34, 1.13, 0.98, 0.91, 0.77, 0.77, 25],
    [0.05, 100, 3.44, 3.11, 2.65, 2.43, 1.94, 1.94, 33],
    [0.05, 105, 6.63, 6.49, 5.92, 5.33, 5, 3.92, 20],
    [0.05, 110, 10.68, 10.63, 10.4, 10, 10, 6.82, 0],
    [0.1, 95, 0.83, 0.67, 0.51, 0.44, 0.26, 0.26, 31],
    [0.1, 100, 2.9, 2.62, 1.97, 1.61, 1.01, 0.79, 32],
    [0.1, 105, 6.25, 6.13, 5.69, 5, 5, 1.9, 0],
    [0.1, 110, 10.46, 10.42, 10.27, 10, 10, 3.76, 0],
  ])("rate %d, strike %d", async (rate, strike, ...printed) => {
    const args = [0.1, 100, strike, 1, rate, 0, "put"];
    const detail = named(await call("AMERBOUND", ...args, "method=lattice; output=detail"));
    const floored = [
      await value("AMERBOUND", ...args, "floor=5%"),
      await value("AMERBOUND", ...args, "floor=8%"),
    ];
    const prices = [detail.value, ...floored, detail.diffusion, detail["best european"], detail.european];
    expect([
      ...prices.map((price) => Number(price.toFixed(2))),
      Math.round(100 * detail["diffusion share"]),
    ]).toEqual(printed);
  });

  test.each(["glpk", "highs", "interior"])("%s agrees on a floor of 8%%", async (solver) => {
    expect(
      await value("AMERBOUND", 0.1, 100, 100, 1, 0.05, 0, "put", `floor=8%; solver=${solver}`),
    ).toBeCloseTo(2.6541, 4);
  });
});

describe("Neuberger (2009), Table 2: one jump at a uniform time, to a log-binomial on 41 nodes", () => {
  const dates = 200;
  const up = Math.exp(0.1 / Math.sqrt(40));
  const nodes = Array.from({ length: 41 }, (_, j) => 100 * up ** (2 * j - 40));
  let jumped = [1];
  for (let step = 0; step < 40; step++)
    jumped = [...jumped, 0].map((mass, j) => (up * mass + (jumped[j - 1] ?? 0)) / (1 + up));
  const years = Array.from({ length: dates + 1 }, (_, date) => date / dates);
  const masses = years.map((time) => jumped.map((mass, j) => time * mass + (j === 20 ? 1 - time : 0)));

  test.each([
    [0.02, [1.63, 3.51, 6.76, 10.81]],
    [0.05, [1.27, 2.87, 6.41, 10.65]],
    [0.1, [0.87, 2.08, 6.01, 10.48]],
  ])("rate %d", async (rate, printed) => {
    for (const [index, strike] of [95, 100, 105, 110].entries()) {
      const payoffs = years.map((time) => nodes.map((x) => Math.max(strike * Math.exp(-rate * time) - x, 0)));
      const [calls, , grid] = claimGrids({ nodes, masses, payoffs }, years);
      expect(Math.abs((await value("AMERCLAIM", calls, 100, grid)) - printed[index])).toBeLessThan(0.03);
    }
  });
});

describe("Hobson and Neuberger (2015)", () => {
  test.each(["auto", "glpk", "highs", "interior"])(
    "the opening example is worth 3.6 under %s",
    async (solver) => {
      const masses = [
        [0, 0.5, 0, 0.5, 0],
        [0.4, 0, 0.2, 0, 0.4],
      ];
      const payoffs = [
        [0, 1, 0, 0, 0],
        [0, 0, 0, 0, 8],
      ];
      expect(
        await value(
          "AMERCLAIM",
          ...claimGrids({ nodes: [0, 1, 2, 3, 4], masses, payoffs }),
          `solver=${solver}`,
        ),
      ).toBeCloseTo(3.6, 6);
    },
  );

  test("the example on strikes 50, 100 and 150 meets its closed form", () =>
    fc.assert(
      fc.asyncProperty(
        between(101, 149),
        fc.array(fc.tuple(between(0.1, 1), between(0.1, 15)), { minLength: 2, maxLength: 6 }),
        async (first, steps) => {
          const total = steps.reduce((sum, [weight]) => sum + weight, 0);
          const q = steps.map(([weight]) => weight / total);
          const b = steps.map((_, n) => first - steps.slice(0, n).reduce((sum, [, fall]) => sum + fall, 0));
          const nodes = [50, 100, 150];
          const masses = q
            .map((_, n) => q.slice(0, n + 1).reduce((sum, chance) => sum + chance))
            .map((moved) => [moved / 2, 1 - moved, moved / 2]);
          const payoffs = b.map((strike) => nodes.map((x) => Math.max(strike - x, 0)));
          const expected = q.reduce(
            (sum, chance, n) => sum + chance * Math.max((b[n] - 50) / 2, first - 100),
            0,
          );
          expect(await value("AMERCLAIM", ...claimGrids({ nodes, masses, payoffs }))).toBeCloseTo(
            expected,
            6,
          );
        },
      ),
      { seed: 4, numRuns: 25 },
    ));
});

/** Moves a share of each node's mass to a lower and a higher node, keeping its mean. */
function afterJumps(nodes, masses, jumps) {
  const next = [...masses];
  for (let j = 1; j < nodes.length - 1; j++) {
    const [share, down, up] = jumps[j];
    const [low, high] = [down % j, j + 1 + (up % (nodes.length - 1 - j))];
    const rise = (nodes[j] - nodes[low]) / (nodes[high] - nodes[low]);
    next[j] -= share * masses[j];
    next[high] += share * masses[j] * rise;
    next[low] += share * masses[j] * (1 - rise);
  }
  return next;
}

const seven = (item) => fc.array(item, { minLength: 7, maxLength: 7 });
const jump = fc.tuple(fc.oneof(between(0.05, 0.95), fc.constantFrom(0, 1)), fc.nat(9), fc.nat(9));
const lattices = fc
  .record({
    gaps: fc.array(between(0.2, 3), { minLength: 3, maxLength: 6 }),
    dates: fc.array(fc.tuple(seven(jump), seven(fc.oneof(between(0, 5), fc.constant(0)))), {
      minLength: 2,
      maxLength: 5,
    }),
  })
  .map(({ gaps, dates }) => {
    const nodes = gaps.reduce((levels, gap) => [...levels, levels.at(-1) + gap], [0]);
    const start = nodes.map((_, j) => Number(j === 2));
    const masses = dates.reduce(
      (all, [jumps]) => [...all, afterJumps(nodes, all.at(-1) ?? start, jumps)],
      [],
    );
    return { nodes, masses, payoffs: dates.map(([, payoffs]) => payoffs.slice(0, nodes.length)) };
  });

describe("the compact programme", () => {
  test.each(["glpk", "highs", "interior"])(
    "equals the full programme on random lattices with jumps, under %s",
    (solver) =>
      fc.assert(
        fc.asyncProperty(lattices, async (lattice) => {
          const ours = await value("AMERCLAIM", ...claimGrids(lattice), `solver=${solver}`);
          expect(ours).toBeCloseTo(await hobsonNeubergerPrice(lattice), 5);
        }),
        { seed: 5, numRuns: 100 },
      ),
  );

  test("equals LP1 for puts, and LP3 under a floor", () =>
    fc.assert(
      fc.asyncProperty(
        between(90, 115),
        between(0, 0.1),
        fc.constantFrom(0, 0.4, 0.9),
        async (strike, rate, share) => {
          const ours = await value(
            "AMERBOUND",
            0.15,
            100,
            strike,
            1,
            rate,
            0,
            "put",
            `method=lattice; steps=6; floorshare=${share}`,
          );
          expect(ours).toBeCloseTo(
            await neubergerCost(tableLattice(strike, rate, 0.15, 6), (2 / 3) * share ** 2),
            4,
          );
        },
      ),
      { seed: 6, numRuns: 20 },
    ));
});
