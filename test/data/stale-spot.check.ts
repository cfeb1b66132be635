import { readOptions } from "../../src/formulas/options";
import { readMarket } from "../../src/reader/market";
import { call, named, records } from "../support/formulas";
import { dataRange } from "../support/shared-data";

const chain = (name) => dataRange(`chains/${name}.csv`);
const untitled = (range) => range.with(1, range[1].slice(0, 1));
const [MONTHLY, SPX, SPY] = ["spx_monthly", "cboe_new_spx", "cboe_new_spy"].map((name) =>
  chain(`${name}_2023-09-14`),
);
const CASH = dataRange("spy_dividends_2023-09-14.csv");
const ASOF = "asof=2023-09-14";

describe.each([
  ["the SPX monthlies", MONTHLY, 4505.1, 0.055, ASOF, [null, 0.014]],
  ["SPX", SPX, 4505.1, 0.055, "", [null]],
  ["SPX without its title", untitled(SPX), 4505.1, 0.055, "", [0.014]],
  ["SPY", SPY, 450.81, 0.055, "", [CASH, null]],
  ["SPY without its title", untitled(SPY), 450.81, 0.055, "", [CASH, null, 0.015]],
  ["SPX in 2011", chain("cboe_old_spx_2011-01-24"), 1290.59, 0.005, "", [null, 0.02]],
  ["SPX in 2020", chain("optionmetrics_spx_2020-12-01"), 3662.45, 0.002, "", [null, 0.016]],
  ["AMZN", chain("yahoo_amzn_2026-02-11"), 203.79, 0.04, "asof=2026-02-11", [null]],
  ["the CAC 40", chain("euronext_cac40_2025-02-12"), 8042.19, 0.025, "asof=2025-02-12", [null, 0.03]],
])("%s", (_, market, truth, rate, options, payouts) => {
  const findingsAt = (spot, dividends) => {
    try {
      return readMarket({ market, spot, rate, dividends }, readOptions("AMERQUOTES", options, {})).warnings;
    } catch (error) {
      return [error.finding];
    }
  };

  test("the true spot is not blamed", () => {
    for (const dividends of payouts)
      expect(findingsAt(truth, dividends).map(({ argument }) => argument)).not.toContain("spot");
  });

  test.each([-20, -10, -3, -1.2, -0.5, 0.8, 1.2, 3, 10, 20])(
    "a spot %d%% off is named, and no other input",
    (shift) => {
      for (const dividends of payouts) {
        const [first, ...others] = findingsAt(truth * (1 + shift / 100), dividends);
        expect([first.code, first.argument, first.figures.range]).toEqual(["stale-spot", "spot", undefined]);
        // The SPX options traded on after the index closed, and imply 0.11% more.
        expect(Math.abs(first.figures.quoted / truth - 1)).toBeLessThan(0.0015);
        expect(others.filter(({ code }) => !/quotes-repaired|rate-off-parity/.test(code))).toEqual([]);
      }
    },
  );
});

test.each([
  ["the SPX monthlies", MONTHLY, 4450, 4500, null, /^spot: 4450 is not .* about 4510\. .* -1.33%\.$/],
  ["SPY", SPY, 455, 440, CASH, /^spot: 455 differs from the range's own, 450.81, .* 0.929%\.$/],
  ["SPY without its title", untitled(SPY), 455, 440, CASH, /^spot: 455 is not .* about 450.8\. .* 0.932%\.$/],
])(
  "on %s the remedy moves a put by its delta and gamma",
  async (_, market, spot, strike, dividends, words) => {
    const put = (at, more = "") =>
      call("REPLICATE", market, at, strike, "2023-12-15", 0.055, dividends, "put", `${ASOF}; ${more}`);
    const message = await put(spot).catch((error) => error.message);
    expect(message).toMatch(words);
    const [, own, shift] = /Give ([\d.]+), .* shift of (\S+%)/.exec(message);
    // prettier-ignore
    const [book, scenarios] = [[["quantity", "type", "strike", "expiry"], [1, "put", strike, "2023-12-15"]], [["name", "spot"], ["now", shift]]];
    const [{ value, now }] = records(
      await call("AMERSTRESS", market, Number(own), book, scenarios, 0.055, dividends, ASOF),
    );
    const { delta, gamma, ...today } = named(await put(Number(own), "output=greeks"));
    const move = spot - Number(own);
    expect(value).toBeCloseTo(today.value, 2);
    expect(now / (delta * move + (gamma * move * move) / 2)).toBeCloseTo(1, 1);
  },
);

test("SPY's first forward is parity's at a slightly stale spot", () => {
  const forwardAt = (spot) =>
    readMarket(
      { market: untitled(SPY), spot, rate: 0.055, dividends: CASH },
      readOptions("AMERQUOTES", "", {}),
    ).typed.model.expiries[0].forward;
  expect(Math.abs(forwardAt(453) - forwardAt(450.81))).toBeLessThan(0.05);
});
