import type { Market } from "../api";
import { toAmerboundError } from "../findings/error";
import { callOf, refuseMissing } from "../formulas/call";
import type { Argument } from "../reader/cells/range";
import { readMarket } from "../reader/market";
import type { Needed } from "./formula";

/** A market for the typed library, from AMERMARKET's arguments: rows of cells in any layout that the formulas read. */
export function marketFromCells(
  market: Needed,
  spot: Needed,
  rate: Needed,
  dividends?: Argument,
  options?: Argument,
): Market {
  const job = { formula: "AMERMARKET", args: [market, spot, rate, dividends, options] } as const;
  try {
    refuseMissing(job);
    return readMarket({ market, spot, rate, dividends }, callOf(job).options);
  } catch (error) {
    throw toAmerboundError(error);
  }
}
