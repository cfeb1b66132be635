/** One of the add-in's functions, as Univer's formula engine calls it. */
import {
  ArrayValueObject,
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
} from "@univerjs/preset-sheets-core";
import type { Spill } from "../../functions/host";
import type { Range } from "../../src/reader/cells/range";
import { blockAt, formatAddress } from "../../src/text/address";
import type { FunctionMetadata } from "../addin";
import { BUSY, type ArgumentReader } from "./arguments";
import { CellError, type CallBoard, type CallOutcome } from "./call-board";

const ERRORS = { "#VALUE!": ErrorType.VALUE, "#N/A": ErrorType.NA, "#NAME?": ErrorType.NAME };

/** Built by type, since Univer's own conversion would turn text such as "5%" into a number. */
function valueOf(cell: Spill[number][number]): BaseValueObject {
  if (typeof cell === "object") return NumberValueObject.create(cell.basicValue, cell.numberFormat);
  return typeof cell === "number" ? NumberValueObject.create(cell) : StringValueObject.create(cell);
}

function toValueObject(outcome: CallOutcome | undefined): BaseValueObject {
  if (outcome === undefined) return ErrorValueObject.create(BUSY);
  if (outcome instanceof CellError) return ErrorValueObject.create(ERRORS[outcome.code]);
  const { cells } = outcome;
  if (cells.length === 1 && cells[0].length === 1) return valueOf(cells[0][0]);
  return ArrayValueObject.create({
    calculateValueList: cells.map((row) => row.map(valueOf)),
    rowCount: cells.length,
    columnCount: cells[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

function addressOf(value: BaseValueObject): string | undefined {
  if (!value.isReferenceObject()) return undefined;
  const reference = value as unknown as BaseReferenceObject;
  const { startRow, startColumn } = reference.getRangePosition();
  const sheet = reference.getForcedSheetName() || undefined;
  return formatAddress({ sheet, block: blockAt(startRow, startColumn) });
}

export class Executor extends BaseFunction {
  override needsReferenceObject = true;

  constructor(
    private readonly metadata: FunctionMetadata,
    private readonly board: CallBoard,
    private readonly reader: ArgumentReader,
  ) {
    super(metadata.name);
  }

  override calculate(...values: BaseValueObject[]): BaseValueObject {
    const { name, parameters } = this.metadata;
    const args = parameters.map((): Range | null => null);
    for (const [index, value] of values.entries()) {
      // A blank cell arrives as a reference, so a bare null is a skipped argument.
      const range = !value.isReferenceObject() && value.isNull() ? null : this.reader.read(value);
      if (range === BUSY) return toValueObject(undefined);
      args[index] = range;
    }
    const place = { sheetId: this.subUnitId ?? "", row: this.row, column: this.column };
    return toValueObject(this.board.ask({ place, name, args, addresses: values.map(addressOf) }));
  }
}
