/** What Univer's mutations mean for the values in the cells. */
import { SetFormulaCalculationResultMutation, SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import type {
  ISetFormulaCalculationResultMutation,
  ISetRangeValuesMutationParams,
} from "@univerjs/preset-sheets-core";
import { CommandType, ObjectMatrix, type ICommandInfo, type IExecutionOptions } from "@univerjs/presets";
import type { CellChange } from "../../functions/workbook";
import type { UniverGrid } from "./univer";

/** Calculated results are local, and the cell editor is a document of its own. */
function isEdit({ book }: UniverGrid, { type, params }: ICommandInfo, options?: IExecutionOptions): boolean {
  const isOurs = (params as { unitId?: string } | undefined)?.unitId === book.getId();
  return type === CommandType.MUTATION && isOurs && !options?.onlyLocal;
}

/** Any change that the user makes to the workbook, formats included. */
export function onEdit(grid: UniverGrid, listener: () => void): void {
  grid.commands.onCommandExecuted((command, options) => isEdit(grid, command, options) && listener());
}

function changesOf(grid: UniverGrid, command: ICommandInfo, options?: IExecutionOptions): CellChange[] {
  if (command.id === SetFormulaCalculationResultMutation.id) {
    const { unitData } = command.params as ISetFormulaCalculationResultMutation;
    // A formula may spill any way down and to the right.
    return Object.entries(unitData[grid.book.getId()] ?? {}).map(([sheetId, cells]) => ({
      sheetId,
      blocks: [{ ...new ObjectMatrix(cells ?? {}).getDataRange(), endRow: Infinity, endColumn: Infinity }],
      isCalculation: true,
    }));
  }
  if (!isEdit(grid, command, options)) return [];
  const { subUnitId: sheetId, cellValue } = command.params as Partial<ISetRangeValuesMutationParams>;
  const setsCells = command.id === SetRangeValuesMutation.id && cellValue;
  return [{ sheetId, blocks: setsCells ? [new ObjectMatrix(cellValue).getDataRange()] : undefined }];
}

export function onCellsChanged(grid: UniverGrid, listener: (change: CellChange) => void): () => void {
  const subscription = grid.commands.onCommandExecuted((command, options) =>
    changesOf(grid, command, options).forEach((change) => listener(change)),
  );
  return () => subscription.dispose();
}
