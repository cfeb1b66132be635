import { fittedQuotes, marketFromCells, quoteReports, replicate } from "../../src/index";
import { dataRange } from "../support/shared-data";

const chain = (file) => dataRange(`chains/${file}`);
const isTwoSided = ({ years, bid, ask }) => years > 0 && bid > 0 && ask >= bid;
const isInside = ({ bid, ask }, value) => value >= bid - 1e-9 && value <= ask + 1e-9;

/** By the model's own value, since the move into the band would hide a miss. */
function shareRepriced(market, quotes, dynamics) {
  const valueOf = ({ type, strike, years }) => {
    const { value, moved } = replicate(market, { type, strike, expiry: years }, { dynamics }).detail();
    return moved?.from ?? value;
  };
  return quotes.filter((quote) => isInside(quote, valueOf(quote))).length / quotes.length;
}

describe("SPY", () => {
  const dividends = dataRange("spy_dividends_2023-09-14.csv");
  const market = marketFromCells(chain("cboe_new_spy_2023-09-14.csv"), 450.81, 0.055, dividends);
  const sample = quoteReports(market)
    .filter(({ symbol }) => /^SPY(?:230929|231020|231117|231215|240315|240621|241220)/.test(symbol))
    .filter(
      (quote) => isTwoSided(quote) && quote.strike % 5 === 0 && quote.strike >= 380 && quote.strike <= 500,
    );

  test.each([
    ["sticky-strike", 0.9],
    ["absolute-sticky", 0.8],
    ["absolute-floating", 0.8],
    ["relative-floating", 0.8],
  ])("under %s, at least %d of the sample is inside its spread", (dynamics, least) => {
    expect(sample).toHaveLength(345);
    expect(shareRepriced(market, sample, dynamics)).toBeGreaterThanOrEqual(least);
  });
});

test.each([0.025, 0.05, 0.1])(
  "70%% of AMZN's quotes within %d of the spot are inside their spreads",
  (reach) => {
    const market = marketFromCells(
      chain("yahoo_amzn_2026-02-11.csv"),
      203.79,
      0.037,
      null,
      "asof=2026-02-11",
    );
    const near = quoteReports(market).filter(
      (quote) => isTwoSided(quote) && Math.abs(quote.strike / 203.79 - 1) < reach,
    );
    expect(shareRepriced(market, near, "sticky-strike")).toBeGreaterThanOrEqual(0.7);
  },
);

test.each([
  ["cboe_new_spx_2023-09-14.csv", 4505.1, 0.055, 0.014, ""],
  ["spx_monthly_2023-09-14.csv", 4505.1, 0.055, 0.02, "asof=2023-09-14"],
  ["cboe_old_spx_2011-01-24.csv", 1290.59, 0.005, 0.025, ""],
])(
  "%s with a rough yield has 95%% of its quotes near the money inside their spreads",
  (file, spot, ...terms) => {
    const near = fittedQuotes(marketFromCells(chain(file), spot, ...terms)).filter(
      (quote) => isTwoSided(quote) && Math.abs(quote.strike / spot - 1) < 0.1,
    );
    expect(near.filter((quote) => isInside(quote, quote.value)).length / near.length).toBeGreaterThan(0.95);
  },
);

test("a leftover yield on the SPX board is warned of, and the board's own forwards are not", () => {
  const codes = (dividends) =>
    marketFromCells(chain("cboe_new_spx_2023-09-14.csv"), 4505.1, 0.055, dividends).warnings.map(
      ({ code }) => code,
    );
  expect(codes(0.014)).toContain("another-forward");
  expect(codes(null)).not.toContain("another-forward");
});
