/** Univer keeps what formulas spill apart from the other cells. */
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import { ObjectMatrix, type IRange } from "@univerjs/presets";
import type { Block } from "../../src/text/address";
import type { Grid, Place } from "./univer";

const rangesOn = ({ injector, book }: Grid, sheetId: string) =>
  injector.get(FormulaDataModel).getArrayFormulaRange()[book.getId()]?.[sheetId];

/** What the formula in a cell spills into, or would if it were not blocked. */
export function spillFrom(grid: Grid, { sheetId, row, column }: Place): Block | undefined {
  return rangesOn(grid, sheetId)?.[row]?.[column] ?? undefined;
}

export function spillsOn(grid: Grid, sheetId: string): Block[] {
  const spills: Block[] = [];
  new ObjectMatrix<IRange>(rangesOn(grid, sheetId)).forValue(
    (_row, _column, spill) => void spills.push(spill),
  );
  return spills;
}
