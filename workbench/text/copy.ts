/** Univer leaves spilled cells out of a copy, and a table of legs is made to be copied. */
import { FormulaDataModel, ISheetClipboardService } from "@univerjs/preset-sheets-core";
import { ObjectMatrix, Rectangle, type IRange } from "@univerjs/presets";
import { blockAt } from "../../src/text/address";
import type { Grid } from "../grid/univer";

export function copySpilledCells({ injector, book }: Grid): void {
  const formulas = injector.get(FormulaDataModel);
  /** The spills whose formula is part of the copy. Pasted, it spills again, so it must find its cells blank. */
  let carried: IRange[] = [];
  injector.get(ISheetClipboardService).addClipboardHook({
    id: "spilled-cells",
    onBeforeCopy(unitId, sheetId, copied) {
      carried = [];
      new ObjectMatrix<IRange>(formulas.getArrayFormulaRange()[unitId]?.[sheetId]).forValue(
        (row, column, spill) => {
          if (Rectangle.contains(copied, blockAt(row, column))) carried.push(spill);
        },
      );
    },
    getCellValueBySpecialMatrix(row, column) {
      const sheet = book.getWorkbook().getActiveSheet();
      const spilled = formulas.getArrayFormulaCellData()[book.getId()]?.[sheet.getSheetId()]?.[row]?.[column];
      const entered = sheet.getCellRaw(row, column);
      if (!spilled || entered?.f || entered?.si) return undefined;
      const isCarried = carried.some((spill) => Rectangle.contains(spill, blockAt(row, column)));
      const displayV = String(sheet.getCell(row, column)?.v ?? "");
      return { ...entered, ...(isCarried ? {} : { v: spilled.v, t: spilled.t }), displayV };
    },
  });
}
