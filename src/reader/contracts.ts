/** The `strike`, `expiry` and `type` arguments, and AMERIV's `price`, with broadcasting. */
import { OPTION_TYPES, type Contract, type OptionType } from "../contracts/contract";
import { refusal } from "../findings/error";
import type { Where } from "../findings/finding";
import { nearest } from "../findings/nearest";
import { broadcastLength, BroadcastRange } from "./broadcast";
import { parseOptionType } from "./cells/contract-words";
import type { Argument, Cell } from "./cells/range";
import { unitIn } from "./cells/times";
import { isBlank, isMissing, parseNumber, readNumber } from "./cells/values";
import { axesNamed, isAxisCell, type GridAxis } from "./layouts/grid-frame";
import { namesValue, rolesNamed } from "./tables/columns";
import { readExpiry, readStrike, refuseSwap, type ContractContext } from "./terms";

const MOST_PRICES = 100_000;

export type ContractArguments = Readonly<Record<"strike" | "expiry" | "type", Argument>> & {
  /** Unless it is undefined, each option carries its own. */
  readonly price?: Argument;
};

/** The options to price, as they will spill. A blank in any of the longer ranges leaves a hole. */
export type ContractGrid = readonly (readonly ((Contract & { readonly price?: number }) | undefined)[])[];

function readOptionType(cell: Cell, where: Where): OptionType {
  if (isBlank(cell)) return "put";
  if (String(cell).includes("=")) throw refusal("option-as-type", where, { given: cell });
  const type = parseOptionType(cell);
  if (type) return type;
  const meant = nearest(String(cell).toLowerCase(), OPTION_TYPES);
  throw refusal("unknown-choice", where, { given: cell, nearest: meant, choices: ['"put"', '"call"'] });
}

/** The last header before the first value, or −1. */
function headerIn(
  line: readonly Cell[],
  isHeader: (cell: Cell) => boolean,
  isValue: (cell: Cell) => boolean,
): number {
  const firstValue = line.findIndex((cell) => !isBlank(cell) && (isValue(cell) || isMissing(cell)));
  return line.slice(0, firstValue < 0 ? undefined : firstValue).findLastIndex(isHeader);
}

const axisHeader = (axis: GridAxis) => (line: readonly Cell[]) => {
  const header = headerIn(line, (cell) => axesNamed(cell).includes(axis), isAxisCell);
  const unit = unitIn(line[header]) ?? "years";
  if (unit === "years") return header;
  throw refusal("expiry-header-unit", axis, { header: line[header], unit });
};

const typeHeader = (line: readonly Cell[]) =>
  headerIn(
    line,
    (cell) => rolesNamed(cell).includes("type"),
    (cell) => parseOptionType(cell) !== undefined,
  );

const priceHeader = (line: readonly Cell[]) =>
  headerIn(line, namesValue, (cell) => parseNumber(cell) !== undefined);

export function readContracts(args: ContractArguments, setting: ContractContext): ContractGrid {
  const strikes = new BroadcastRange("strike", args.strike, axisHeader("strike"), (cell, where) =>
    readStrike(cell, where, setting),
  );
  const expiries = new BroadcastRange("expiry", args.expiry, axisHeader("expiry"), (cell, where) =>
    readExpiry(cell, where, setting),
  );
  const types = new BroadcastRange("type", args.type, typeHeader, readOptionType);
  const prices =
    args.price === undefined ? undefined : new BroadcastRange("price", args.price, priceHeader, readNumber);
  const ranges = [strikes, expiries, types, ...(prices ? [prices] : [])];
  const [height, width] = [broadcastLength(ranges, "rows"), broadcastLength(ranges, "columns")];
  if (height * width > MOST_PRICES)
    throw refusal("too-many-prices", "strike and expiry", { count: height * width, limit: MOST_PRICES });
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => {
      const cells = ranges.map((range) => range.cell(row, column));
      if (!cells.every((cell) => cell !== undefined)) return undefined;
      const [strike, expiry, type, price] = cells;
      refuseSwap(strike, expiry, "strike and expiry", setting);
      return {
        type: types.value(type, row, column),
        strike: strikes.value(strike, row, column),
        years: expiries.value(expiry, row, column),
        ...(prices && { price: prices.value(price, row, column) }),
      };
    }),
  );
}
