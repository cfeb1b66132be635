/** The columns, rows and tables that several formulas share. */
import type { Detail, IsoDate } from "../api";
import type { Greeks } from "../market/greeks";
import { namedValues, type Field } from "./tables";

export const VALUE: Field<{ readonly value: number }> = [
  "What the formula gives without `output`.",
  ({ value }) => value,
];
export const ASSUMES: Field<Detail> = ["One sentence on what the value rests on.", ({ assumes }) => assumes];
export const EUROPEAN: Field<Detail> = [
  "The European option with the same terms.",
  ({ european }) => european,
];
export const INTRINSIC: Field<Detail> = ["What exercise pays now.", ({ intrinsic }) => intrinsic];
export const LISTED_QUOTE: Readonly<Record<string, Field<Detail>>> = {
  "listed bid": ["The option's own bid, where it is quoted as American.", ({ listedBid }) => listedBid],
  "listed ask": ["Its ask.", ({ listedAsk }) => listedAsk],
};
export const YEARS: Field<{ readonly years: number }> = ["The time from now.", ({ years }) => years];
export const EXPIRY_DATE: Field<{ readonly expiry?: IsoDate }> = [
  "The expiry date, if there is a valuation date.",
  ({ expiry }, { date }) => expiry && date(expiry),
];
export const SYMBOL: Field<{ readonly symbol?: string }> = [
  "The option's symbol, if the range gives one.",
  ({ symbol }) => symbol,
];

export const GREEKS_TABLE = namedValues<Greeks>("The value's sensitivities.", {
  value: VALUE,
  delta: ["Its change for one unit of the spot.", ({ delta }) => delta],
  gamma: ["Delta's change for one unit of the spot.", ({ gamma }) => gamma],
  vega: ["Its change for one percentage point of volatility.", ({ vega }) => vega],
  rho: ["Its change for one percentage point of the rate.", ({ rho }) => rho],
  theta: ["Its change over one calendar day.", ({ theta }) => theta],
});
