/** AMERQUOTES: one row a quote, in the order of the range, with what became of it. */
import { AmerboundError, brief } from "../../errors";
import type { Carry } from "../../market/carry";
import { impliedVolatility } from "../../market/implied-volatility";
import type { QuoteOutcome } from "../../market/quotes";
import { isSingle } from "../cells";
import type { Formula, Table } from "../job";
import { readOptions } from "../options";
import { readRange } from "../read-market";

const HEADER = ["expiry", "years", "strike", "type", "bid", "ask", "forward", "vol", "status", "symbol"];

/** The volatility that was quoted, or else Black's at the middle of the quoted spread. */
function volatilityOf({ source }: QuoteOutcome, carry: Carry): number | undefined {
  const { type, strike, years, bid, ask, volatility } = source;
  if (volatility !== undefined || years <= 0 || ask === Infinity || bid > ask) return volatility;
  return impliedVolatility(
    type,
    (bid + ask) / 2 / carry.discount(years),
    carry.forward(years),
    strike,
    years,
  );
}

/** The columns keep the prices as quoted, so the status gives the loosened ones. */
function statusOf({ used, status }: QuoteOutcome): string {
  if (!used?.loosened) return status;
  return `${status} (now ${brief(used.bid)} / ${used.ask < Infinity ? brief(used.ask) : "no ask"})`;
}

const orEmpty = (value: number | undefined) => (value !== undefined && Number.isFinite(value) ? value : "");

export const amerquotes: Formula = ([range, spot, rate, dividends, optionCells], context) => {
  const options = readOptions("AMERQUOTES", optionCells, context.defaults);
  if (isSingle(range))
    throw new AmerboundError(
      "market: one value has no quotes to show. Select a range of quotes with its headers.",
    );
  context.report({ done: 0, total: 1, timeout: options.timeout });
  const { market, calendar, leftOut } = readRange({ market: range, spot, rate, dividends }, options);
  const { carry } = market;
  const expiryOf = (years: number | undefined) => (years === undefined ? "" : calendar.expiryCell(years));

  const rows: { row: number; cells: Table[number] }[] = market.outcomes.map((outcome) => {
    const { source, used } = outcome;
    const { row, years, strike, type, volatility, symbol = "" } = source;
    const { bid, ask } = volatility !== undefined && used ? used : source;
    const hasPrices = volatility === undefined || used !== undefined;
    const forward = years > 0 ? carry.forward(years) : "";
    const vol = orEmpty(volatilityOf(outcome, carry));
    return {
      row,
      cells: [
        expiryOf(years),
        years,
        strike,
        type,
        hasPrices ? bid : "",
        orEmpty(ask),
        forward,
        vol,
        statusOf(outcome),
        symbol,
      ],
    };
  });
  for (const { row, years, strike, type, bid, ask, volatility, symbol = "", leftOut: reason } of leftOut) {
    const prices = volatility === undefined ? [bid, orEmpty(ask)] : ["", ""];
    rows.push({
      row: row + 1,
      cells: [
        expiryOf(years),
        orEmpty(years),
        orEmpty(strike),
        type ?? "",
        ...prices,
        "",
        orEmpty(volatility),
        `left out: ${reason}`,
        symbol,
      ],
    });
  }
  if (leftOut.length > 0) rows.sort((a, b) => a.row - b.row);
  return [[...HEADER], ...rows.map(({ cells }) => cells)];
};
