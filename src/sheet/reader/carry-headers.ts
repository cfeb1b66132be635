/** The headers of a zero curve, and of a table of dividends. */
import type { TableShape } from "./header-table";

const SPANS = [
  "time",
  "t",
  "term",
  "tenor",
  "maturity",
  "expiry",
  "time to maturity",
  "time to expiry",
  "days to maturity",
];
const withUnits = (units: readonly string[]) =>
  units.flatMap((unit) => [unit, ...SPANS.flatMap((span) => [`${span} ${unit}`, `${span} in ${unit}`])]);

/** A plain `date` comes last: beside a column of days it is the day of the curve. */
const TIME_HEADERS = [
  ...[
    "ex date",
    "ex dividend date",
    "ex div date",
    "ex eff date",
    "ex dividend",
    "ex div",
    "dividend date",
    "div date",
  ],
  ...withUnits(["years", "year", "yrs", "y", "days", "day", "dte", "d", "months", "m", "weeks"]),
  ...["year fraction", "maturity date", "expiry date", "expiration date", "expiration", "end date", "pillar"],
  ...SPANS,
  ...["ttm", "dates", "date"],
];

export const RATE_TABLE: TableShape<"time" | "rate" | "discount"> = {
  columns: {
    time: TIME_HEADERS,
    rate: [
      "zero rate",
      "zero rates",
      "zc rate",
      "zero coupon rate",
      "zero",
      "spot rate",
      "rate",
      "rates",
      "interest rate",
      "continuous rate",
      "rate continuous",
      "zero rate continuous",
      "cc rate",
      "rate cc",
      "zero rate cc",
      "risk free rate",
      "r",
      "zero yield",
      "yield",
    ],
    discount: ["discount factor", "discount factors", "df", "discount"],
  },
  required: ["time", ["rate", "discount"]],
};

export const DIVIDEND_TABLE: TableShape<"time" | "yield" | "amount"> = {
  columns: {
    time: TIME_HEADERS,
    yield: ["yield", "yields", "dividend yield", "div yield", "foreign rate", "q"],
    amount: [
      "amount",
      "amounts",
      "amount cash",
      "cash amount",
      "dividend amount",
      "div amount",
      "gross amount",
      "cash dividend",
      "cash",
      "amount per share",
    ],
  },
  required: ["time", ["yield", "amount"]],
};
