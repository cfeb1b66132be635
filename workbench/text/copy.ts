/** Univer leaves spilled cells out of a copy, and a table of legs is made to be copied. */
import { ISheetClipboardService } from "@univerjs/preset-sheets-core";
import { FIGURE_FORMAT } from "../../functions/host";
import { blockAt, contains, type Block } from "../../src/text/address";
import { spilledCells, spillsOn } from "../grid/spills";
import type { UniverGrid } from "../grid/univer";

export function copySpilledCells(grid: UniverGrid): void {
  const { injector, book } = grid;
  /** The spills whose formula is part of the copy. Pasted, it spills again, so it must find its cells blank. */
  let carried: Block[] = [];
  const spilledAt = (row: number, column: number) =>
    spilledCells(grid, book.getActiveSheet().getSheetId())[row]?.[column];
  /** The user did not choose the format that a figure brings, so it must cost no digits. */
  function unrounded(row: number, column: number): string | undefined {
    const value = spilledAt(row, column)?.v;
    if (typeof value !== "number") return undefined;
    const { n } = book.getWorkbook().getActiveSheet().getComposedCellStyle(row, column);
    return n?.pattern === FIGURE_FORMAT ? String(value) : undefined;
  }
  injector.get(ISheetClipboardService).addClipboardHook({
    id: "spilled-cells",
    // Ahead of Univer's own, since the first text that a hook gives is taken.
    priority: -1,
    onBeforeCopy(_, sheetId, copied) {
      carried = spillsOn(grid, sheetId).filter((spill) =>
        contains(copied, blockAt(spill.startRow, spill.startColumn)),
      );
    },
    onCopyCellContent: (row, column) => unrounded(row, column) ?? "",
    getCellValueBySpecialMatrix(row, column) {
      const sheet = book.getWorkbook().getActiveSheet();
      const [spilled, entered] = [spilledAt(row, column), sheet.getCellRaw(row, column)];
      if (!spilled || entered?.f || entered?.si) return undefined;
      const isCarried = carried.some((spill) => contains(spill, blockAt(row, column)));
      const displayV = unrounded(row, column) ?? String(sheet.getCell(row, column)?.v ?? "");
      return { ...entered, ...(isCarried ? {} : { v: spilled.v, t: spilled.t }), displayV };
    },
  });
}
