import { buildMarket } from "../../src/fit/build-market";
import { readOptions } from "../../src/formulas/options";
import { blackPrice } from "../../src/market/black";
import { normalCdf } from "../../src/numerics/normal";
import { readMarket } from "../../src/reader/market";
import { arbitrageLeft, surfaceArbitrage, touched } from "../chain/chains";
import { value } from "../support/formulas";
import { dataRange } from "../support/shared-data";

const CHAINS = {
  spx: ["cboe_new_spx_2023-09-14.csv", 4505.1, 0.055],
  spy: ["cboe_new_spy_2023-09-14.csv", 450.81, 0.055],
  monthly: ["spx_monthly_2023-09-14.csv", 4505.1, 0.055, "asof=2023-09-14"],
  old: ["cboe_old_spx_2011-01-24.csv", 1290.59, 0.005],
  optionMetrics: ["optionmetrics_spx_2020-12-01.csv", 3662.45, 0.002],
  amzn: ["yahoo_amzn_2026-02-11.csv", 203.79, 0.04, "asof=2026-02-11"],
  cac: ["euronext_cac40_2025-02-12.csv", 8042.19, 0.025, "asof=2025-02-12"],
  aapl: ["volmatrix_aapl_2025-12-31.csv", 273.08, 0.04],
  grid: ["call_grid.csv", 100, 0.05, "", 0.01],
  skew: ["skew_vol_grid.csv", 100, 0.06, "", 0.01],
};

function argumentsOf(name, overrides = {}) {
  const [file, spot, rate, options = "", dividends = null] = CHAINS[name];
  return { market: dataRange(`chains/${file}`), spot, rate, dividends, options, ...overrides };
}

function marketOf(name, overrides = {}) {
  const args = argumentsOf(name, overrides);
  return readMarket(args, readOptions("AMERQUOTES", args.options, {})).traded.model;
}

const usedQuotes = (market) => market.expiries.flatMap(({ quotes }) => quotes.map(({ source }) => source));

test.each(Object.keys(CHAINS))("%s has its style, and no arbitrage in its quotes or its surface", (name) => {
  const market = marketOf(name);
  expect(market.style).toBe(["spy", "amzn"].includes(name) ? "american" : "european");
  expect(arbitrageLeft(market)).toBeLessThan(1e-12);
  expect(surfaceArbitrage(market)).toBeLessThan(1e-13);
});

test.each(["monthly", "grid", "skew"])("%s needs no repair", (name) => {
  expect(touched(marketOf(name))).toEqual([]);
});

describe.each(["spx", "old", "optionMetrics", "monthly"])("%s", (name) => {
  test("at most a tenth of the two-sided quotes are loosened or left out", () => {
    const twoSided = marketOf(name).outcomes.filter(
      ({ source }) => source.years > 0 && source.bid > 0 && source.ask < Infinity,
    );
    expect(twoSided.filter(({ status }) => status !== "used").length / twoSided.length).toBeLessThan(0.1);
  });

  test("the surface is inside 95% of the spreads between 10 and 90 delta", () => {
    const market = marketOf(name);
    const verdicts = market.outcomes.flatMap(({ source: { type, strike, years, bid, ask } }) => {
      if (years <= 0) return [];
      const forward = market.carry.forward(years);
      const deviation = market.surface().smile(years).volatility(strike) * Math.sqrt(years);
      const delta = normalCdf(Math.log(forward / strike) / deviation + deviation / 2);
      const price = market.carry.discount(years) * blackPrice(type, forward, strike, deviation);
      return Math.abs(delta - 0.5) < 0.4 ? [price >= bid && price <= ask] : [];
    });
    expect(verdicts.filter(Boolean).length / verdicts.length).toBeGreaterThan(0.95);
  });
});

test.each(["aapl", "skew"])("the surface returns the volatilities of %s", (name) => {
  const market = marketOf(name);
  for (const { strike, years, volatility } of usedQuotes(market)) {
    expect(market.surface().smile(years).volatility(strike)).toBeCloseTo(volatility, 9);
  }
});

test("parity gives SPX a rate near 5.7%, and the CAC 40 one near 2.1%", () => {
  expect(marketOf("spx", { rate: "implied" }).carry.rates.zeroRate(0.75)).toBeCloseTo(0.057, 2);
  expect(marketOf("cac", { rate: "implied" }).carry.rates.zeroRate(1)).toBeCloseTo(0.021, 2);
});

test.each([
  ["spx", { rate: 0 }, /^rate/],
  ["spx", { spot: 4000 }, /spot/],
  ["spx", { spot: 4400, dividends: 0.013 }, /spot/],
  ["monthly", { spot: 5000 }, /spot/],
  ["spy", { rate: "implied" }, /American/],
])("%s is refused with %j", (name, overrides, message) => {
  expect(() => marketOf(name, overrides)).toThrow(message);
});

test.each([
  ["spx", 0.015],
  ["spy", null],
  ["spy", 0.015],
  ["amzn", null],
  ["cac", null],
  ["old", 0.02],
])("with %s and dividends of %s, no ceiling is under its listed bid", async (name, dividends) => {
  const { market: range, spot, rate, options } = argumentsOf(name);
  const market = marketOf(name, { dividends });
  for (const share of [0.15, 0.5, 0.8]) {
    const { years, quotes } = market.expiries[Math.floor(share * market.expiries.length)];
    for (const type of ["put", "call"]) {
      for (const moneyness of [0.95, 1, 1.05]) {
        const distance = ({ strike }) => Math.abs(strike - moneyness * spot);
        const [{ source }] = quotes
          .filter((quote) => quote.type === type)
          .sort((a, b) => distance(a) - distance(b));
        const ceiling = await value(
          "AMERBOUND",
          range,
          spot,
          source.strike,
          years,
          rate,
          dividends,
          type,
          `expiries=3;${options}`,
        );
        // A call and a put, each rounded to a cent, may disagree by one.
        expect(ceiling).toBeGreaterThan(source.bid - (source.bid === source.ask ? 0.01 : 1e-9));
      }
    }
  }
});

test.each([
  ["spy", ["call", "put"]],
  ["spx", ["call"]],
])("%s at mid prices of %j has a sound surface, near that of its bids and asks", (name, types) => {
  const market = marketOf(name).fitted("sticky-strike");
  const { spot, rates, yields } = market.carry;
  const mids = usedQuotes(market)
    .filter(({ type, bid, ask }) => types.includes(type) && bid > 0 && ask < Infinity)
    .map((quote) => {
      const price = Number(((quote.bid + quote.ask) / 2).toFixed(2));
      return { ...quote, bid: price, ask: price };
    });
  const typed = buildMarket(mids, {
    spot,
    rates,
    dividends: { yields },
    style: market.style,
    repair: "auto",
  });
  // Both are fitted: an unfitted surface keeps the skew's part of the premium, 0.002 at a year on the same quotes.
  const rough = typed.fitted("sticky-strike");
  for (const each of [typed, rough]) expect(surfaceArbitrage(each)).toBeLessThan(1e-13);
  for (const years of [0.1, 0.25, 0.5, 1]) {
    const [ours, theirs] = [rough, market].map((each) => each.surface().smile(years).volatility(spot));
    expect(Math.abs(ours - theirs)).toBeLessThan(0.003);
  }
});

describe("a carry that the quotes contradict", () => {
  const price = (formula, name, type, strike, expiry, dividends, more = "") => {
    const { market, spot, rate, options } = argumentsOf(name);
    return value(formula, market, spot, strike, expiry, rate, dividends, type, `${more};${options}`);
  };

  test.each([
    ["spx", 0.015, 4500, "2024-06-21"],
    ["monthly", 0.015, 4500, "2024-06-21"],
    ["cac", 0.03, 8000, "December-2025"],
  ])(
    "%s with a yield of %d has ceilings above the lower bounds on its own forwards",
    async (name, dividends, ...terms) => {
      for (const type of ["put", "call"]) {
        const ceiling = await price("AMERBOUND", name, type, ...terms, dividends, "expiries=3");
        expect(ceiling).toBeGreaterThan(
          await price("AMERLOWER", name, type, ...terms, null, "bound=modelfree"),
        );
      }
    },
  );

  test("SPY with no dividends is valued near its listed options, and under its ceilings", async () => {
    const listed = usedQuotes(marketOf("spy")).filter(
      ({ strike, symbol }) => /^SPY(?:231020|240621)/.test(symbol) && [420, 450, 480].includes(strike),
    );
    expect(listed).toHaveLength(12);
    for (const { type, strike, years, bid, ask } of listed) {
      const [lower, ceiling] = [
        await price("AMERLOWER", "spy", type, strike, years, null),
        await price("AMERBOUND", "spy", type, strike, years, null, "expiries=3"),
      ];
      const fitted = await price("REPLICATE", "spy", type, strike, years, null);
      expect(Math.abs(fitted - (bid + ask) / 2)).toBeLessThan(ask - bid + 0.02 * ask);
      // The surface is fitted so that REPLICATE meets the quotes. Black-Scholes lacks the skew's part of the premium.
      expect([lower > 0.95 * bid, lower <= ask]).toEqual([true, true]);
      expect(ceiling).toBeGreaterThan(lower);
    }
  });

  test("SPX with its spot and the strike swapped is refused", async () => {
    const { market, rate } = argumentsOf("spx");
    await expect(value("AMERLOWER", market, 4500, 4505.1, "2024-06-21", rate)).rejects.toThrow(
      /spot and strike are swapped/,
    );
  });
});
