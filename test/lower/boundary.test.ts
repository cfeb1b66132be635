import fc from "fast-check";
import { intrinsicValue } from "../../src/contracts/contract";
import { ruleBoundary } from "../../src/lower/boundary";
import { blackPrice } from "../../src/market/black";
import { flatOption } from "../support/flat-option";
import { bound, dividends, extremes, modelOf, never, oracle } from "./options";

describe("the boundary", () => {
  test.each([{}, { type: "call", rate: 0.06, dividend: 0.04 }, { spot: 50 }])(
    "of %j is improved to where the bound meets the payoff",
    (option) => {
      const { type = "put" } = option;
      const rows = ruleBoundary(flatOption(option), { points: 2, deadline: never });
      const outward = type === "put" ? 1.002 : 1 / 1.002;
      expect(rows.at(-1)).toEqual({ years: 1, spot: 100, improved: 100 });
      for (const { years, improved } of rows.slice(0, -1)) {
        const premium = (spot) =>
          bound({ ...option, spot, years: 1 - years }) - intrinsicValue(type, spot, 100);
        expect(premium(improved / outward)).toBe(0);
        expect(premium(improved * outward)).toBeGreaterThan(0);
      }
    },
  );

  test("improved, is within 0.5% of the true one", () => {
    const [{ improved }] = ruleBoundary(flatOption({}), { points: 2, deadline: never });
    const premium = (spot) => oracle({ spot }, 1600).price - (100 - spot);
    expect(premium(improved / 1.005)).toBeLessThan(1e-9);
    expect(premium(improved * 1.005)).toBeGreaterThan(1e-3);
  });

  test("is flat at 0 points, and has one breakpoint at 2", () => {
    const slopes = (points) => {
      const rows = ruleBoundary(flatOption({}), { points, deadline: never }).slice(0, -1);
      const rises = rows
        .slice(1)
        .map((row, index) => Math.log(row.spot / rows[index].spot) / (row.years - rows[index].years));
      return [...new Set(rises.map((rise) => Math.abs(rise).toFixed(6)))];
    };
    expect(slopes(0)).toEqual(["0.000000"]);
    expect(slopes(2)).toHaveLength(2);
  });

  test("is empty before expiry where early exercise never pays", () => {
    const rows = ruleBoundary(flatOption({ type: "call" }), { points: 2, deadline: never }).slice(0, -1);
    expect(new Set(rows.flatMap(({ spot, improved }) => [spot, improved]))).toEqual(new Set([undefined]));
  });

  test("is empty while a later date pays more at any price", () => {
    // The strike is worth most after 0.3 years, though it is worth less at expiry than now.
    const rate = [
      [0.1, 0.017],
      [0.3, -0.002],
      [0.6, 0.009],
    ];
    expect(
      ruleBoundary(flatOption({ spot: 90, years: 0.6, rate }), { points: 2, deadline: never })[0].improved,
    ).toBeUndefined();
  });

  test("is found at extremes, in the money", () => {
    fc.assert(
      fc.property(extremes, (option) => {
        for (const { spot, improved = 100 } of ruleBoundary(flatOption(option), {
          points: 1,
          deadline: never,
        })) {
          expect(Number.isFinite(spot ?? 0) && Number.isFinite(improved)).toBe(true);
          expect(option.type === "put" ? 100 - improved : improved - 100).toBeGreaterThanOrEqual(0);
        }
      }),
      { seed: 6, numRuns: 150 },
    );
  });
});

describe("with cash dividends or a term structure", () => {
  const boundaryOf = (option) => ruleBoundary(modelOf(option), { points: 2, deadline: never });

  test.each([false, true])(
    "a call's exists only just before an ex-date that is worth it, with isDrop %p",
    (isDrop) => {
      const rows = boundaryOf({ type: "call", spot: 40, cash: dividends([0.3, 0.5], [0.8, 2]), isDrop });
      const [before, atExpiry, ...others] = rows.filter(({ spot }) => spot !== undefined);
      expect([before.years, before.dividend, atExpiry.spot, others]).toEqual([
        0.8,
        expect.closeTo(2, 12),
        100,
        [],
      ]);
      const held =
        Math.exp(-0.01) * blackPrice("call", (before.spot - 2) * Math.exp(0.01), 100, 0.2 * Math.sqrt(0.2));
      expect(held).toBeCloseTo(before.spot - 100, 4);
    },
  );

  test("a put's is absent while the dividend exceeds the interest until then, and after it is the plain one", () => {
    const rows = boundaryOf({ years: 1.5, cash: dividends([0.5, 1]) });
    const between = (from, to) =>
      rows.filter(({ years }) => years >= from && years < to).map(({ spot }) => spot);
    expect(between(0, 0.29)).not.toContain(undefined);
    expect(new Set(between(0.31, 0.5))).toEqual(new Set([undefined]));
    expect(rows.filter(({ years }) => years === 0.5).map(({ improved }) => improved)).toEqual([
      undefined,
      expect.closeTo(80.875, 1),
    ]);
  });

  test.each([
    { cash: dividends([0.5, 1]) },
    {
      forwardVolatilities: [
        [0.5, 0.1],
        [1, 0.3],
      ],
    },
  ])("today's of %j is within 0.5% of the true one", (option) => {
    const [{ improved }] = boundaryOf(option);
    const premium = (spot) => oracle({ ...option, spot }, 1600).price - (100 - spot);
    expect(premium(improved / 1.005)).toBeLessThan(1e-9);
    expect(premium(improved * 1.005)).toBeGreaterThan(1e-4);
  });
});
