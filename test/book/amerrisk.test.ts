import { ASOF, table } from "../support/books";
import { call, named, records } from "../support/formulas";
import { BOOK, byName, CHAIN, INDEX, MARKETS, RATE, riskOn, YIELD } from "./book-fixture";

describe("AMERRISK", () => {
  const GREEKS = ["delta", "gamma", "vega", "theta", "rho"];
  const one = (type, strike, expiry, style = "") =>
    table("quantity|multiplier|type|strike|expiry|style", `-3|100|${type}|${strike}|${expiry}|${style}`);

  test.each([
    ["REPLICATE", "", 0.3, 100, "put", 105, "hold"],
    ["REPLICATE", "", 0.3, 100, "put", 150, "exercise"],
    ["REPLICATE", "dynamics=sticky-delta", CHAIN, INDEX, "put", 5100, "hold"],
    ["AMERLOWER", "measure=lower", 0.3, 100, "put", 105, "hold"],
  ])("each cell is that of %s with %j", async (formula, options, market, spot, type, strike, verdict) => {
    const single = (output) =>
      call(formula, market, spot, strike, 0.5, RATE, YIELD, type, `${options}; output=${output}`);
    const [row] = records(await call("AMERRISK", market, spot, one(type, strike, 0.5), RATE, YIELD, options));
    const price = await single("value");
    expect(row).toMatchObject({ quantity: -3, price, value: -300 * price, exercise: verdict, status: "ok" });
    expect(row["time value"]).toBe(price - (strike - spot));
    for (const greek of GREEKS) expect(row[greek]).toBe(-300 * (await single(greek)) + 0);
    expect([row.exercise, row.boundary]).toEqual([
      await single("exercise"),
      records(await single("boundary"))[0].spot,
    ]);
  });

  test("on the eve of a dividend, a deep call is exercised and a near one held", async () => {
    const book = table("quantity|type|strike|expiry", "-1|call|80|2025-09-26", "1|call|100|2025-09-26");
    const rows = records(
      await call("AMERRISK", 0.3, 100, book, 0.04, table("ex date|amount", "2025-09-15|1"), ASOF),
    );
    expect(rows.map(({ exercise }) => exercise)).toEqual(["exercise", "hold", ""]);
    expect([rows[0].boundary < 100, rows[1].boundary > 100]).toEqual([true, true]);
  });

  // Hull, Options, Futures, and Other Derivatives, the running example of the chapter on the greeks.
  test("a European's greeks are Black and Scholes's", async () => {
    const [row] = records(await call("AMERRISK", 0.2, 49, one("call", 50, 0.3846, "european"), 0.05));
    const unit = GREEKS.map((greek) => row[greek] / -300);
    expect([unit[0], unit[1], 100 * unit[2], 365 * unit[3], 100 * unit[4]]).toEqual([
      expect.closeTo(0.522, 3),
      expect.closeTo(0.066, 3),
      expect.closeTo(12.1, 1),
      expect.closeTo(-4.31, 2),
      expect.closeTo(8.91, 2),
    ]);
    expect(row).toMatchObject({ vol: 0.2, exercise: "", boundary: "" });
  });

  test.each(["sticky-strike", "sticky-delta"])(
    "under %s, a European call has the greeks of an American that is never exercised",
    async (rule) => {
      const grid = table(
        "strike / vol|0.5|1",
        "80|0.26|0.25",
        "90|0.23|0.225",
        "100|0.2|0.205",
        "110|0.185|0.19",
        "120|0.18|0.185",
      );
      const [european] = records(
        await call("AMERRISK", grid, 100, one("call", 103, 0.7, "european"), 0.04, "0%", `dynamics=${rule}`),
      );
      const american = named(
        await call("REPLICATE", grid, 100, 103, 0.7, 0.04, "0%", "call", `dynamics=${rule}; output=greeks`),
      );
      for (const greek of GREEKS) expect(european[greek] / -300 / american[greek]).toBeCloseTo(1, 2);
    },
  );

  test("delta and gamma are added within an underlying, and not across them", async () => {
    const rows = byName(await riskOn(MARKETS, BOOK));
    expect(rows["total AAA"]).toMatchObject({
      underlying: "AAA",
      delta: rows.a.delta + 40,
      gamma: rows.a.gamma,
    });
    expect(rows.total).toMatchObject({ delta: "", gamma: "", vega: rows.a.vega + rows.b.vega, status: "ok" });
    expect((await riskOn(MARKETS, BOOK.toSpliced(2, 1))).at(-1).delta).toBe(rows["total AAA"].delta);
  });

  test("a bound has no greeks", () =>
    expect(riskOn(MARKETS, BOOK, `${ASOF}; measure=bound`)).rejects.toThrow(/no greeks/));
});
