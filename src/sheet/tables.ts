/** The tables that several formulas share. */
import type { Leg } from "../market/contract";
import type { Calendar } from "./calendar";
import type { Table } from "./job";

/** `detail` and `greeks`. An entry that is undefined does not apply, and has no row. */
export function namedValues(entries: Readonly<Record<string, number | string | undefined>>): Table {
  const rows = Object.entries(entries).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value]],
  );
  return [["name", "value"], ...rows];
}

export function legsTable(legs: readonly Leg[], calendar: Calendar): Table {
  return [
    ["instrument", "expiry", "years", "strike", "quantity", "price", "cost", "symbol"],
    ...legs.map((leg) => [
      leg.instrument,
      leg.years === undefined ? "" : calendar.expiryCell(leg.years),
      leg.years ?? "",
      leg.strike ?? "",
      leg.quantity,
      leg.price,
      leg.quantity * leg.price,
      leg.symbol ?? "",
    ]),
  ];
}
