/** Univer keeps what formulas spill apart from the other cells. */
import { ObjectMatrix, type IRange } from "@univerjs/presets";
import type { Block } from "../../src/text/address";
import type { CellPlace, UniverGrid } from "./univer";

const rangesOn = (grid: UniverGrid, id: string) =>
  grid.formulas.getArrayFormulaRange()[grid.book.getId()]?.[id];

export function spilledCells({ formulas, book }: UniverGrid, sheetId: string) {
  return formulas.getArrayFormulaCellData()[book.getId()]?.[sheetId] ?? {};
}

/** What the formula in a cell spills into, or would if it were not blocked. */
export function spillFrom(grid: UniverGrid, { sheetId, row, column }: CellPlace): Block | undefined {
  return rangesOn(grid, sheetId)?.[row]?.[column] ?? undefined;
}

export function spillsOn(grid: UniverGrid, sheetId: string): Block[] {
  const spills: Block[] = [];
  new ObjectMatrix<IRange>(rangesOn(grid, sheetId)).forValue((_row, _col, spill) => void spills.push(spill));
  return spills;
}
