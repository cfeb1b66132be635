/** One of the add-in's functions, as Univer's formula engine calls it. */
import {
  ArrayValueObject,
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
} from "@univerjs/preset-sheets-core";
import type { Nullable } from "@univerjs/presets";
import type { Cell, Range } from "../../src/sheet/job";
import { CellError, type CallBoard, type Outcome } from "./call-board";

/** An error value, so that the cells which depend on a busy cell are busy too. */
export const BUSY = ErrorType.CONNECT;

const cellOf = (value: Nullable<BaseValueObject>): Cell =>
  !value || value.isNull() ? null : value.getValue();

/** Univer shares one array among the cells that refer to a range, and so can we. */
const ranges = new WeakMap<BaseValueObject, Range | typeof BUSY>();

function rangeOf(value: BaseValueObject): Range | typeof BUSY {
  let range = ranges.get(value);
  if (range) return range;
  const values = value.isArray() ? (value as ArrayValueObject).getArrayValue() : [[value]];
  const isBusy = values.some((row) => row.some((cell) => cell?.isError() && cell.getValue() === BUSY));
  // A range on a sheet that does not exist has only its first cell.
  const isOrphan = values[0]?.[0]?.getValue() === ErrorType.REF && values.flat().length === 1;
  range = isBusy ? BUSY : isOrphan ? [[ErrorType.REF]] : values.map((row) => row.map(cellOf));
  ranges.set(value, range);
  return range;
}

/** Built by type, since Univer's own conversion would turn text such as "5%" into a number. */
const valueOf = (cell: number | string) =>
  typeof cell === "number" ? NumberValueObject.create(cell) : StringValueObject.create(cell);

function toValueObject(outcome: Outcome | undefined): BaseValueObject {
  if (outcome === undefined) return ErrorValueObject.create(BUSY);
  if (outcome instanceof CellError) {
    return ErrorValueObject.create(
      Object.values(ErrorType).find((code) => code === outcome.code) ?? ErrorType.VALUE,
    );
  }
  if (outcome.length === 1 && outcome[0].length === 1) return valueOf(outcome[0][0]);
  return ArrayValueObject.create({
    calculateValueList: outcome.map((row) => row.map(valueOf)),
    rowCount: outcome.length,
    columnCount: outcome[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

export class Executor extends BaseFunction {
  constructor(
    private readonly id: string,
    private readonly arity: number,
    private readonly board: CallBoard,
  ) {
    super(id);
  }

  override calculate(...values: BaseValueObject[]): BaseValueObject {
    const args: (Range | null)[] = new Array(this.arity).fill(null);
    for (const [index, value] of values.entries()) {
      // A reference always arrives as an array, so a bare null is a skipped argument and not a blank cell.
      const range = value.isNull() ? null : rangeOf(value);
      if (range === BUSY) return toValueObject(undefined);
      args[index] = range;
    }
    const place = { sheetId: this.subUnitId ?? "", row: this.row, column: this.column };
    return toValueObject(this.board.ask({ place, name: this.id, args }));
  }
}
