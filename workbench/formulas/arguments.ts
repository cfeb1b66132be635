/** The cells of a call's arguments, from Univer's values and references. */
import {
  ErrorType,
  type ArrayValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
} from "@univerjs/preset-sheets-core";
import { CellValueType, RANGE_TYPE, type ICellData, type Nullable } from "@univerjs/presets";
import { fitsInRequest } from "../../functions/spill";
import { sameCells, type Cell, type Range } from "../../src/reader/cells/range";

/** An error value, so that the cells which depend on a busy cell are busy too. */
export const BUSY = ErrorType.CONNECT;

/** Below this Univer's own conversion is quick enough. */
const FEWEST_ROWS = 100;

type Cells = Range | typeof BUSY;

const cellOf = (value: Nullable<BaseValueObject>): Cell =>
  !value || value.isNull() ? null : value.getValue();
const isBusy = (value: Nullable<BaseValueObject>) => value?.isError() && value.getValue() === BUSY;

function convert(value: BaseValueObject): Cells {
  const values = value.isArray() ? (value as ArrayValueObject).getArrayValue() : [[value]];
  if (values.some((row) => row.some(isBusy))) return BUSY;
  // A range on a sheet that does not exist has only its first cell.
  const isOrphan = values[0]?.[0]?.getValue() === ErrorType.REF && values.flat().length === 1;
  return isOrphan ? [[ErrorType.REF]] : values.map((row) => row.map(cellOf));
}

/** A number or a text, as pasted or typed. */
function isPlain({ v, t, f, si, p }: ICellData): boolean {
  const isText = typeof v === "string" && (t === CellValueType.STRING || t === CellValueType.FORCE_STRING);
  return !f && !si && !p && v !== BUSY && (isText || (typeof v === "number" && t === CellValueType.NUMBER));
}

/** Univer makes several objects of each cell, which for an exchange's board blocks the page for a second. */
function readQuickly(reference: BaseReferenceObject): Cells {
  const { startRow, endRow, startColumn, endColumn } = reference.getRangePosition();
  const entered = reference.getCurrentActiveSheetData().cellData;
  const calculated = [
    reference.getCurrentRuntimeSheetData(),
    reference.getCurrentActiveArrayFormulaCellData(),
    reference.getCurrentRuntimeActiveArrayFormulaCellData(),
  ];
  const rows: Cell[][] = [];
  for (let row = startRow; row <= endRow; row++) {
    const own = entered.getRow(row);
    const overlays = calculated.map((matrix) => matrix?.getRow(row)).filter(Boolean);
    const cells: Cell[] = [];
    for (let column = startColumn; column <= endColumn; column++) {
      const cell = own?.[column];
      if (overlays.every((overlay) => !overlay?.[column]) && (!cell || isPlain(cell))) {
        cells.push(cell?.v ?? null);
        continue;
      }
      const value = reference.isCellBlank(row, column) ? null : reference.getCellByPosition(row, column);
      if (isBusy(value)) return BUSY;
      cells.push(cellOf(value));
    }
    rows.push(cells);
  }
  return rows;
}

/** A long range is read once in a pass, and stays the same object from pass to pass unless its cells change. */
export class ArgumentReader {
  private thisPass = new Map<string, Cells>();
  private lastPass = new Map<string, Cells>();

  /** `onTooLarge` is told of a range that is priced here, but that Excel may not pass to a formula. */
  constructor(private readonly onTooLarge: () => void) {}

  beginPass(): void {
    if (this.thisPass.size > 0) [this.lastPass, this.thisPass] = [this.thisPass, new Map()];
  }

  read(given: BaseValueObject | BaseReferenceObject): Cells {
    if (!given.isReferenceObject()) return convert(given as BaseValueObject);
    const reference = given as BaseReferenceObject;
    const position = reference.getRangePosition();
    const isLong = position.endRow - position.startRow >= FEWEST_ROWS && !reference.isMultiArea();
    // The first cell is an error if the sheet does not exist.
    if (!isLong || reference.getFirstCell().isError()) return convert(reference.toArrayValueObject());

    const key = JSON.stringify([reference.getSheetId(), position]);
    let cells = this.thisPass.get(key);
    if (!cells) {
      const [old, fresh] = [this.lastPass.get(key), readQuickly(reference)];
      cells = Array.isArray(old) && Array.isArray(fresh) && sameCells(old, fresh) ? old : fresh;
      this.thisPass.set(key, cells);
      const isWholeColumns = reference.getRangeData().rangeType === RANGE_TYPE.COLUMN;
      if (cells !== old && cells !== BUSY && (isWholeColumns || !fitsInRequest(cells))) this.onTooLarge();
    }
    return cells;
  }
}
