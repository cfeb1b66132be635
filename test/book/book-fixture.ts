/** A book on two underlyings, and an index's chain. */
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { ASOF, table } from "../support/books";
import { call, records } from "../support/formulas";

export const CHAIN = generateChain({ expiries: 4, quotes: 120 });
export const { spot: INDEX, rate: RATE, dividendYield: YIELD } = SAMPLE_MARKET;
export const EXPIRY = "2026-01-16";
export const BOOK = table(
  "name|underlying|quantity|type|strike|expiry|multiplier",
  `a|AAA|-1|put|100|${EXPIRY}|100`,
  `b|BBB|3|call|19|${EXPIRY}|100`,
  "c|AAA|40|stock",
  "d||500|cash",
);
export const MARKETS = table(
  "underlying|market|spot|rate|dividends|beta",
  "BBB|0.5|20|0.05|0.02|2",
  "aaa|0.3|100",
);
export const riskOn = async (market, positions, options = ASOF, dividends = null) =>
  records(await call("AMERRISK", market, null, positions, 0.04, dividends, options));
export const byName = (rows) => Object.fromEntries(rows.map((row) => [row.name, row]));
