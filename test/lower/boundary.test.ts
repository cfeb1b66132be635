import fc from "fast-check";
import { exerciseBoundary } from "../../src/lower";
import { intrinsicValue } from "../../src/market/contract";
import { flatOption } from "../support/flat-option";
import { bound, extremes, never, oracle } from "./options";

describe("the boundary", () => {
  test.each([{}, { type: "call", rate: 0.06, dividend: 0.04 }, { spot: 50 }])(
    "of %j is improved to where the bound meets the payoff",
    (option) => {
      const { type = "put" } = option;
      const rows = exerciseBoundary(flatOption(option), 2, never);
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
    const [{ improved }] = exerciseBoundary(flatOption({}), 2, never);
    const premium = (spot) => oracle({ spot }, 1600).price - (100 - spot);
    expect(premium(improved / 1.005)).toBeLessThan(1e-9);
    expect(premium(improved * 1.005)).toBeGreaterThan(1e-3);
  });

  test("is flat at 0 points, and has one breakpoint at 2", () => {
    const slopes = (points) => {
      const rows = exerciseBoundary(flatOption({}), points, never).slice(0, -1);
      const rises = rows
        .slice(1)
        .map((row, index) => Math.log(row.spot / rows[index].spot) / (row.years - rows[index].years));
      return [...new Set(rises.map((rise) => Math.abs(rise).toFixed(6)))];
    };
    expect(slopes(0)).toEqual(["0.000000"]);
    expect(slopes(2)).toHaveLength(2);
  });

  test("is empty before expiry where early exercise never pays", () => {
    const rows = exerciseBoundary(flatOption({ type: "call" }), 2, never).slice(0, -1);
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
      exerciseBoundary(flatOption({ spot: 90, years: 0.6, rate }), 2, never)[0].improved,
    ).toBeUndefined();
  });

  test("is found at extremes, in the money", () => {
    fc.assert(
      fc.property(extremes, (option) => {
        for (const { spot, improved = 100 } of exerciseBoundary(flatOption(option), 1, never)) {
          expect(Number.isFinite(spot ?? 0) && Number.isFinite(improved)).toBe(true);
          expect(option.type === "put" ? 100 - improved : improved - 100).toBeGreaterThanOrEqual(0);
        }
      }),
      { seed: 6, numRuns: 150 },
    );
  });
});
