/** Every real chain, read from its file as it stands. */
import { readdirSync } from "node:fs";
import { readArgument } from "../../src/cli/arguments";
import { parseDate } from "../../src/reader/cells/dates";
import { call, records, value } from "../support/formulas";
import { dataPath } from "../support/shared-data";
import { CHAINS } from "./real-chains";

const chain = (name) => readArgument(dataPath(`chains/${name}`), "market");

const UNUSUAL = "arbitragerepair_sample.csv";

test("every chain in the folder is checked", () => {
  const files = readdirSync(dataPath("chains")).filter((name) => !name.includes("zero_rates"));
  expect(files.sort()).toEqual([UNUSUAL, ...CHAINS.map(([name]) => name)].sort());
});

test.each(CHAINS)(
  "%s gives its %d quotes, and a ceiling above the listed put",
  async (name, count, spot, rate, dividends, options, strike, expiry) => {
    const range = await chain(name);
    const quotes = records(await call("AMERQUOTES", range, spot, rate, dividends, options));
    expect(quotes).toHaveLength(count);
    const ceiling = await value("AMERBOUND", range, spot, strike, expiry, rate, dividends, "put", options);

    const day = typeof expiry === "number" ? undefined : parseDate(expiry).day;
    const listed = quotes.filter(
      (quote) => quote.strike === strike && (day ? Math.floor(quote.expiry) === day : quote.years === expiry),
    );
    // Where only calls are quoted, parity gives the put.
    const putBid = ({ type, bid, forward, years }) =>
      type === "put" ? bid : bid - (forward - strike) * Math.exp(-rate * years);
    const puts = listed.filter(({ type }) => type === "put");
    const bids = (puts.length > 0 ? puts : listed).map(putBid);
    expect(bids.length).toBeGreaterThan(0);
    expect(ceiling).toBeGreaterThanOrEqual(Math.max(...bids));
    expect(ceiling).toBeLessThan(1.5 * Math.max(...bids));
    if (name.startsWith("cboe_new_spx")) expect(Math.abs(ceiling - 212.5)).toBeLessThanOrEqual(7.5);
  },
);

test.each(CHAINS.filter(([name]) => /^(cboe_.*spx|optionmetrics)/.test(name)))(
  "%s loses at most a tenth of its two-sided quotes to arbitrage",
  async (name, _, spot, rate) => {
    const quotes = records(await call("AMERQUOTES", await chain(name), spot, rate));
    const twoSided = quotes.filter(({ years, bid, ask }) => years > 0 && bid > 0 && ask > 0);
    expect(twoSided.filter(({ status }) => status !== "used").length).toBeLessThanOrEqual(
      twoSided.length / 10,
    );
  },
);

test("morning and afternoon SPX contracts share six dates", async () => {
  const quotes = records(await call("AMERQUOTES", await chain("cboe_new_spx_2023-09-14.csv"), 4505.1, 0.055));
  expect(new Set(quotes.map(({ expiry }) => Math.floor(expiry))).size).toBe(53);
  expect(new Set(quotes.map(({ years }) => years)).size).toBe(59);
});

test("the zero curves are read, the one in percent only once it says so", async () => {
  const forward = async (curve) =>
    records(
      await call(
        "AMERQUOTES",
        [
          ["strike / vol", 1],
          [100, 0.2],
        ],
        100,
        curve,
      ),
    )[0].forward;
  expect(await forward(await chain("euronext_zero_rates_2025-02-12.csv"))).toBeCloseTo(
    100 * Math.exp(0.0233),
    9,
  );
  const percent = await chain("optionmetrics_zero_rates_2020-12-01.csv");
  await expect(forward(percent)).rejects.toThrow(/"rate %"/);
  expect(await forward(percent.with(0, ["date", "days", "rate %"]))).toBeCloseTo(100.2, 1);
});

test("a chain with its bids and asks on separate rows is refused", async () => {
  await expect(call("AMERQUOTES", await chain(UNUSUAL), 421.9, 0)).rejects.toThrow(/separate rows/);
});
