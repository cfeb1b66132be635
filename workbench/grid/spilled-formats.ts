/** Univer keeps the format that a spilled number brings, as a date does, but would draw and paste the bare number. */
import { FormulaDataModel, INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { InterceptorEffectEnum, Worksheet, type Injector, type Workbook } from "@univerjs/presets";

/** After Univer has put the spilled value in its cell, and before it formats numbers. */
const PRIORITY = 98;

/** A cell's own format comes first. */
export function showSpilledFormats(injector: Injector, workbook: Workbook): void {
  const formulas = injector.get(FormulaDataModel);
  const styles = workbook.getStyles();
  const broughtTo = (sheetId: string, row: number, column: number) =>
    styles.get(formulas.getArrayFormulaCellData()[workbook.getUnitId()]?.[sheetId]?.[row]?.[column]?.s)?.n;

  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    priority: PRIORITY,
    handler(cell, { subUnitId, row, col }, next) {
      const brought = broughtTo(subUnitId, row, col);
      const own = brought && styles.get(cell?.s);
      return next(brought && !own?.n ? { ...cell, s: { ...own, n: brought } } : cell);
    },
  });

  // Pasting and saving take a cell's style from here.
  const { getComposedCellStyleByCellData: compose } = Worksheet.prototype;
  Worksheet.prototype.getComposedCellStyleByCellData = function (row, column, ...rest) {
    const style = compose.call(this, row, column, ...rest);
    const brought = style.n ? undefined : broughtTo(this.getSheetId(), row, column);
    return brought ? { ...style, n: brought } : style;
  };
}
