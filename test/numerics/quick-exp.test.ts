import { quickExp } from "../../src/numerics/quick-exp";

test("it is within 1e-15 of Math.exp wherever that is a normal number", () => {
  let worst = 0;
  for (let x = -708; x < 709; x += 0.0123) worst = Math.max(worst, Math.abs(quickExp(x) / Math.exp(x) - 1));
  expect(worst).toBeLessThan(1e-15);
});

test.each([0, -699.9999, 699.9999, -800, 800, -Infinity, Infinity, NaN])("it is right at %d", (x) => {
  expect(quickExp(x).toPrecision(12)).toBe(Math.exp(x).toPrecision(12));
});
