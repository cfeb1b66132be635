import { blackPrice } from "../../src/market/black";
import { range } from "../chain/chains";
import { call, named } from "../support/formulas";

/** A week's calls before an event that moves the price by `jump` either way. */
const chainOf = (jump) => {
  const price = (strike) =>
    [-jump, jump].reduce((sum, move) => sum + blackPrice("call", 100 + move, strike, 0.01) / 2, 0);
  const rows = range(80, 120, 1).map((strike) => [
    0.02,
    strike,
    Math.max(price(strike) - 0.02, 0),
    price(strike) + 0.02,
  ]);
  return { price, cells: [["expiry", "strike", "bid", "ask"], ...rows] };
};
const detail = async (formula, cells, strike) =>
  named(await call(formula, cells, 100, strike, 0.02, 0, 0, "call", "output=detail"));

describe.each(["AMERLOWER", "REPLICATE"])("%s", (formula) => {
  test("names the quote that the surface misses, and by how much", async () => {
    const { price, cells } = chainOf(4);
    const { assumes } = await detail(formula, cells, 100);
    const [strike, percent] = /misses the (\d+) call at 0.02 years by ([\d.]+)%/
      .exec(assumes)
      .slice(1)
      .map(Number);
    const [{ european }, atTheMoney] = [
      await detail(formula, cells, strike),
      await detail(formula, cells, 100),
    ];
    expect((100 * (Math.abs(european - price(strike)) - 0.02)) / atTheMoney.european).toBeCloseTo(percent, 1);
  });

  test("refuses an option that rests on a large miss, and prices the others", async () => {
    const { price, cells } = chainOf(10);
    await expect(detail(formula, cells, 90)).rejects.toThrow(
      /^market, row 12 column 3: .* misses the 90 call .* "bound=modelfree"/,
    );
    expect((await detail(formula, cells, 117)).value).toBeCloseTo(price(117), 1);
  });

  test("says nothing of a surface that fits", async () => {
    expect((await detail(formula, chainOf(0).cells, 100)).assumes).not.toMatch(/misses/);
  });
});

test("the bounds that need no surface still price, and a book keeps its other positions", async () => {
  const { price, cells } = chainOf(10);
  const terms = [cells, 100, 90, 0.02, 0, 0, "call"];
  expect(await call("AMERBOUND", ...terms)).toBeCloseTo(price(90) + 0.02, 3);
  expect(await call("AMERLOWER", ...terms, "bound=modelfree")).toBeCloseTo(price(90) - 0.02, 3);
  const book = [
    ["quantity", "type", "strike", "expiry"],
    [1, "call", 90, 0.02],
    [1, "call", 117, 0.02],
  ];
  const rows = await call("AMERSTRESS", cells, 100, book, [["name"], ["none"]], 0, 0);
  expect(rows.slice(1, 3).map((row) => row[2])).toEqual([expect.stringMatching(/misses the 90 call/), "ok"]);
});
