/** Where Univer would take a reference otherwise than Excel does, or give a number for one that has no value. */
import {
  BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  FormulaRuntimeService,
} from "@univerjs/preset-sheets-core";
import { EXCEL_COLUMNS, EXCEL_ROWS } from "../../src/text/address";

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
