/** Univer keeps what formulas spill apart from the other cells. */
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import { ObjectMatrix, type IRange } from "@univerjs/presets";
import type { Block } from "../../src/text/address";
import type { Grid } from "./univer";

/** Each starts at its formula. One that is blocked is listed too, as the block that it needs. */
export function spillsOn({ injector, book }: Grid, sheetId: string): Block[] {
  const spills: Block[] = [];
  const known = injector.get(FormulaDataModel).getArrayFormulaRange()[book.getId()]?.[sheetId];
  new ObjectMatrix<IRange>(known).forValue((_row, _column, spill) => void spills.push(spill));
  return spills;
}
