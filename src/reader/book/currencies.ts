/** Amounts in several currencies cannot be added up. */
import { refusal } from "../../findings/error";
import type { Where } from "../../findings/finding";
import { currencyCode } from "../cells/labels";
import type { Cell } from "../cells/range";
import type { Row } from "./row";

export function refuseCurrencies(names: readonly Cell[], where: Where): void {
  const currencies = [...new Set(names.map((name) => currencyCode(String(name)).toUpperCase()))];
  if (currencies.length > 1) throw refusal("several-currencies", where, { currencies });
}

/** The account's currency may stand beside the instrument's, so each column is judged alone. */
export function refuseMixedMoney(rows: readonly Row[], where: Where): void {
  const count = rows.reduce((most, { columns }) => Math.max(most, columns.currency?.length ?? 0), 0);
  for (let column = 0; column < count; column++) {
    const names = rows.flatMap((row) => row.cell("currency", column) ?? []);
    refuseCurrencies(names, where);
  }
  const rates = new Set(rows.flatMap((row) => row.amount("fx") ?? []));
  if (count === 0 && rates.size > 1) throw refusal("several-exchange-rates", where);
}
