/** The option to price is often typed above the chain, under headers such as Strike, Expiry, Type and Price. */
import type { Range } from "../job";
import type { Request } from "./entry";
import { axesNamed, findGridFrame } from "./grid-frame";
import { leadingRows } from "./header-table";
import { listHeaderAt, sameCells, type ListHeader } from "./list-header";

/** A chain has at least this many rows under its header. */
const FEWEST_ROWS = 3;

/** The rows without the table under `header`, if that is one option at one price and another kind of table follows. */
export function withoutInputBlock(rows: Range, header: ListHeader, request: Request): Range | undefined {
  const [{ type, values }, otherSide] = header.sides;
  if (otherSide || type || values.length > 1) return undefined;
  const rest = rows.map((cells, row) => (row === header.row || row === header.row + 1 ? [] : cells));
  const below = leadingRows(rest).filter((row) => row > header.row);
  const start = below.findIndex((row) => rest[row].some((cell) => axesNamed(cell).length > 0));
  const hasQuote = (row: number) => rest[row].filter((cell) => typeof cell === "number").length > 1;
  if (start < 0 || below.length - start <= FEWEST_ROWS || below.slice(0, start).some(hasQuote))
    return undefined;
  const next = below.slice(0, start + 2).flatMap((row) => listHeaderAt(rest, row, request)?.row ?? [])[0];
  if (next !== undefined) return sameCells(rows[next], rows[header.row]) ? undefined : rest;
  return findGridFrame(rest)?.headerRow === below[start] ? rest : undefined;
}
