/** What Univer's mutations mean for the values in the cells. */
import {
  SetFormulaCalculationResultMutation,
  SetRangeValuesMutation,
  type ISetFormulaCalculationResultMutation,
  type ISetRangeValuesMutationParams,
} from "@univerjs/preset-sheets-core";
import { CommandType, ICommandService, ObjectMatrix } from "@univerjs/presets";
import type {
  ICellData,
  ICommandInfo,
  IExecutionOptions,
  IObjectMatrixPrimitiveType,
  Nullable,
} from "@univerjs/presets";
import type { CellChange } from "../../functions/workbook";
import type { Block } from "../../src/text/address";
import type { Grid } from "./univer";

function extentOf(cells: IObjectMatrixPrimitiveType<Nullable<ICellData>>): Block {
  return new ObjectMatrix(cells).getDataRange();
}

/** Calculated results are local, and the cell editor is a document of its own. */
function isEdit({ book }: Grid, { type, params }: ICommandInfo, options?: IExecutionOptions): boolean {
  const isOurs = (params as { unitId?: string } | undefined)?.unitId === book.getId();
  return type === CommandType.MUTATION && isOurs && !options?.onlyLocal;
}

/** Any change that the user makes to the workbook, formats included. */
export function onEdit(grid: Grid, listener: () => void): void {
  grid.injector
    .get(ICommandService)
    .onCommandExecuted((command, options) => isEdit(grid, command, options) && listener());
}

function changesOf(grid: Grid, command: ICommandInfo, options?: IExecutionOptions): CellChange[] {
  if (command.id === SetFormulaCalculationResultMutation.id) {
    const { unitData } = command.params as ISetFormulaCalculationResultMutation;
    // A formula may spill any way down and to the right.
    return Object.entries(unitData[grid.book.getId()] ?? {}).map(([sheetId, cells]) => ({
      sheetId,
      blocks: [{ ...extentOf(cells ?? {}), endRow: Infinity, endColumn: Infinity }],
      isCalculation: true,
    }));
  }
  if (!isEdit(grid, command, options)) return [];
  const { subUnitId: sheetId, cellValue } = command.params as Partial<ISetRangeValuesMutationParams>;
  const setsCells = command.id === SetRangeValuesMutation.id && cellValue;
  return [{ sheetId, blocks: setsCells ? [extentOf(cellValue)] : undefined }];
}

export function onCellsChanged(grid: Grid, listener: (change: CellChange) => void): () => void {
  const subscription = grid.injector
    .get(ICommandService)
    .onCommandExecuted((command, options) =>
      changesOf(grid, command, options).forEach((change) => listener(change)),
    );
  return () => subscription.dispose();
}
