import { AmerboundError } from "../errors";
import { readNumber, shown } from "./cells";
import type { Cell } from "./job";
import type { Options } from "./options";

/** Turns dates into years from the valuation date, and back. */
export interface Calendar {
  /** The valuation time as an Excel serial, where there is one. */
  readonly asof: number | undefined;
  /** Years to an expiry given as years, an Excel date or text. Refuses one in the past. */
  yearsTo(cell: Cell, name: string): number;
  /** The `expiry` cell of a table: an Excel serial, or empty text without a valuation date. */
  expiryCell(years: number): number | "";
}

/** The calendar of a formula that has no range of quotes. */
export function readCalendar(options: Options): Calendar {
  void options;
  return {
    asof: undefined,
    yearsTo(cell, name) {
      const years = readNumber(cell, name);
      if (years < 0 || years > 100)
        throw new AmerboundError(`${name}: ${shown(cell)} is not 0 to 100 years.`);
      return years;
    },
    expiryCell: () => "",
  };
}
