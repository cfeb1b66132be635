/** Where Univer behaves otherwise than Excel, and has no setting for it. */
import { SpreadsheetSkeleton } from "@univerjs/engine-render";
import {
  BaseReferenceObject,
  EditingRenderController,
  ErrorType,
  ErrorValueObject,
  FormulaDataModel,
  FormulaRuntimeService,
  INTERCEPTOR_POINT,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import {
  InterceptorEffectEnum,
  isDefaultFormat,
  Worksheet,
  type ICellData,
  type Injector,
  type IStyleData,
  type Workbook,
} from "@univerjs/presets";
import { EXCEL_COLUMNS, EXCEL_ROWS } from "../../src/text/address";

/** Where Univer would take a reference otherwise than Excel does, or give a number for one that has no value. */
export function mendReferences(): void {
  const reference = BaseReferenceObject.prototype;
  // Univer's sheets end, and it answers #NAME? to a reference past the end. In Excel those cells are blank.
  reference.isExceedRange = function () {
    const { startRow, startColumn, endRow, endColumn } = this.getRangePosition();
    return startRow < 0 || startColumn < 0 || endRow >= EXCEL_ROWS || endColumn >= EXCEL_COLUMNS;
  };
  // A formula would depend on these cells of its own sheet, and so perhaps on itself, where the sheet named is missing.
  const { toUnitRanges } = reference;
  reference.toUnitRanges = function () {
    return this.getForcedSheetName() && !this.getForcedSheetId() ? [] : toUnitRanges.call(this);
  };
  // A formula that depends on itself would show 0, or its last value, and either would pass for a price.
  FormulaRuntimeService.prototype.preserveCurrentCellData = function () {
    this.setRuntimeData(ErrorValueObject.create(ErrorType.REF));
  };
}

interface Editing {
  _lexerTreeBuilder: object;
  /** It makes the cell before it first awaits. */
  _submitEdit(...args: unknown[]): Promise<boolean>;
}

/**
 * Univer respells a formula as it is entered, and loses its place after a number that it shortens, such as 4.50%: every
 * text after that is corrupted. It respells only what its lexer takes apart, so for that step the lexer takes nothing apart.
 */
export function keepFormulasAsTyped(): void {
  const editing = EditingRenderController.prototype as unknown as Editing;
  const submit = editing._submitEdit;
  editing._submitEdit = function (...args) {
    const lexer = this._lexerTreeBuilder;
    this._lexerTreeBuilder = Object.create(lexer, { sequenceNodesBuilder: { value: () => undefined } });
    try {
      return submit.apply(this, args);
    } finally {
      this._lexerTreeBuilder = lexer;
    }
  };
}

/** The step that replaces a number's text if it is too wide. A cell interceptor would round what is copied too. */
interface NumberFitting {
  _applyNumberDisplay(
    row: number,
    column: number,
    drawn: { cellData?: ICellData; displayText?: string },
    style: IStyleData,
  ): void;
}

const MOST_DIGITS = 10;
/** A number that would keep fewer is better left to scientific notation. */
const FEWEST_DIGITS = 3;

/** Excel rounds an unformatted number to fit its column. Univer would draw 213.6751 as 2.137E+02. */
export function roundNumbersToFit(): void {
  const skeleton = SpreadsheetSkeleton.prototype as unknown as NumberFitting;
  const fit = skeleton._applyNumberDisplay;
  skeleton._applyNumberDisplay = function (row, column, drawn, style) {
    const value = drawn.cellData?.v;
    if (typeof value !== "number" || Number.isInteger(value) || !isDefaultFormat(style.n?.pattern)) {
      return fit.call(this, row, column, drawn, style);
    }
    const fewest = Math.max(FEWEST_DIGITS, Math.abs(value).toFixed().length);
    for (let digits = Math.max(MOST_DIGITS, fewest); digits >= fewest; digits--) {
      const rounded = (drawn.displayText = String(Number(value.toPrecision(digits))));
      fit.call(this, row, column, drawn, style);
      if (drawn.displayText === rounded) return;
    }
  };
}

/** After Univer has put the spilled value in its cell, and before it formats numbers. */
const SPILLED_FORMAT_PRIORITY = 98;

/**
 * Univer keeps the format that a spilled number brings, as a date does, but would draw and paste the bare number.
 * A cell's own format comes first.
 */
export function showSpilledFormats(injector: Injector, workbook: Workbook): void {
  const formulas = injector.get(FormulaDataModel);
  const styles = workbook.getStyles();
  const broughtTo = (sheetId: string, row: number, column: number) =>
    styles.get(formulas.getArrayFormulaCellData()[workbook.getUnitId()]?.[sheetId]?.[row]?.[column]?.s)?.n;

  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    priority: SPILLED_FORMAT_PRIORITY,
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
