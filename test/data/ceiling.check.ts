import { call, named, value } from "../support/formulas";
import { dataRange } from "../support/shared-data";

const monthly = dataRange("chains/spx_monthly_2023-09-14.csv");
const grid = dataRange("chains/call_grid.csv");
const onSpx = (strike, type, options) => [
  monthly,
  4505.1,
  strike,
  "2024-06-21",
  0.055,
  null,
  type,
  `asof=2023-09-14; ${options}`,
];
const onGrid = (strike, type, options) => [grid, 100, strike, 1, 0.05, 0.01, type, options];

describe.each(["auto", "glpk", "highs"])("solver=%s", (solver) => {
  test.each([
    [onSpx, 4000, "put", "86.6833"],
    [onSpx, 4500, "put", "213.6755"],
    [onSpx, 5000, "put", "527.9018"],
    [onSpx, 4500, "call", "329.6849"],
    [onGrid, 95, "put", "5.396704"],
    [onGrid, 100, "put", "7.515137"],
    [onGrid, 110, "put", "13.575846"],
  ])("meets the reference from above, within 0.01%%: case %#", async (on, strike, type, printed) => {
    const ceiling = await value("AMERBOUND", ...on(strike, type, `solver=${solver}; timeout=100`));
    const halfOfLastDigit = 0.5 * 10 ** -printed.split(".")[1].length;
    expect(ceiling).toBeGreaterThan(Number(printed) - halfOfLastDigit);
    expect(ceiling).toBeLessThan(Number(printed) * 1.0001);
  });
});

test("a lattice fitted to SPX prices the listed put inside its spread, and its diffusion price is the floor's limit", async () => {
  const detail = named(
    await call("AMERBOUND", ...onSpx(4500, "put", "floorshare=1; steps=100; output=detail")),
  );
  expect(detail.european).toBeGreaterThan(169.3);
  expect(detail.european).toBeLessThan(171.4);
  expect(detail.value).toBeCloseTo(detail.diffusion, 2);
});
