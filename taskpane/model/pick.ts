/** What a field takes from the selection. */
import type { Runtime } from "../../functions/runtime";
import { handleIn } from "../../src/pool/handles";
import { isMarkets } from "../../src/reader/book/kind-of-market";
import { FIRST_SERIAL } from "../../src/reader/cells/dates";
import type { Cell } from "../../src/reader/cells/range";
import { parseNumber } from "../../src/reader/cells/values";
import { blockAt, EXCEL_COLUMNS, formatAddress, parseAddress, type Block } from "../../src/text/address";
import type { FieldName } from "./fields";
import { usedPart } from "./references";
import { tablesAt } from "./table-at";

const QUOTES: readonly FieldName[] = ["market", "future"];
const TABLES: readonly FieldName[] = ["positions", "scenarios", "heston", "held"];
const CARRY: readonly FieldName[] = ["rate", "dividends"];

/** Whether the field could only mean this one cell. */
function standsAlone(name: FieldName, cell: Cell, isCorner: boolean): boolean {
  if (QUOTES.includes(name)) return handleIn(cell) !== undefined || isMarkets(cell);
  if (!CARRY.includes(name)) return !TABLES.includes(name);
  if (cell === null) return !isCorner;
  return (parseNumber(cell) ?? Infinity) < FIRST_SERIAL || /^implied$/i.test(String(cell));
}

/** The selection's address: whole columns as far as they are used, and one cell of a table as that table. */
export async function pickSelection(runtime: Runtime, name: FieldName): Promise<string> {
  const { workbook } = runtime;
  const { address } = await workbook.selection();
  const { sheet, block } = parseAddress(address) ?? {};
  if (!block) return address;
  if (!Number.isFinite(block.endRow + block.endColumn))
    return usedPart(await workbook.read(address)) ?? address;
  if (block.startRow !== block.endRow || block.startColumn !== block.endColumn) return address;

  const [[cell]] = (await workbook.read(address)).values;
  if (standsAlone(name, cell, block.startRow + block.startColumn === 0)) return address;
  const addressOf = (cells: Block) => formatAddress({ sheet, block: cells });
  const { values } = await workbook.read(addressOf(blockAt(0, 0, Infinity, EXCEL_COLUMNS)));
  const tables = tablesAt(values, block, QUOTES.includes(name));
  if (QUOTES.includes(name)) {
    for (const table of tables) {
      const cells = values
        .slice(table.startRow, table.endRow + 1)
        .map((row) => row.slice(table.startColumn, table.endColumn + 1));
      const reading = runtime.inspect("range", { formula: "AMERQUOTES", args: [cells] }, undefined);
      if (await reading.catch(() => isMarkets(cells))) return addressOf(table);
    }
    // A number among other inputs is a flat volatility.
    if (parseNumber(cell) !== undefined) return address;
  }
  if (tables.length > 0) return addressOf(tables[0]);
  throw new Error(`There is no table around ${address}, or below it. Select its cells.`);
}
