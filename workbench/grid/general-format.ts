/** Excel rounds an unformatted number to fit its column. Univer would draw 213.6751 as 2.137E+02. */
import { SpreadsheetSkeleton } from "@univerjs/engine-render";
import { isDefaultFormat, type ICellData, type IStyleData } from "@univerjs/presets";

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
