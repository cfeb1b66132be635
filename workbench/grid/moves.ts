/** Univer's mutations that move cells. Undo is made of the same ones. */
import {
  InsertColMutation,
  InsertRowMutation,
  MoveColsMutation,
  MoveRangeMutation,
  MoveRowsMutation,
  RemoveColMutation,
  RemoveRowMutation,
  SetWorksheetNameMutation,
  type IMoveRangeMutationParams,
} from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import type { Address, Block } from "../../src/text/address";
import {
  along,
  deletion,
  insertion,
  landing,
  WHOLE_SHEET,
  type Axis,
  type CellMove,
} from "../../src/text/moves";
import type { UniverGrid } from "./univer";

/** Each mutation has those that it needs. */
interface Params extends IMoveRangeMutationParams, Record<"range" | "sourceRange" | "targetRange", IRange> {
  readonly subUnitId: string;
  readonly name: string;
}

type Naming = (sheetId: string) => string | undefined;

const lines = ({ startRow, endRow, startColumn, endColumn }: Block, axis: Axis): Block => ({
  ...WHOLE_SHEET,
  ...(axis === "rows" ? { startRow, endRow } : { startColumn, endColumn }),
});

const shifted =
  (shift: (at: Address, axis: Axis) => CellMove, axis: Axis) =>
  ({ subUnitId, range }: Params, nameOf: Naming) => [
    shift({ sheet: nameOf(subUnitId), block: lines(range, axis) }, axis),
  ];

/** Room is made for the lines, they go there, and the gap is closed. */
const dragged =
  (axis: Axis) =>
  ({ subUnitId, sourceRange, targetRange }: Params, nameOf: Naming) => {
    const start = axis === "rows" ? "startRow" : "startColumn";
    const source = { sheet: nameOf(subUnitId), block: lines(sourceRange, axis) };
    const movedBy = (by: number) => ({ ...source, block: landing(along(source, axis, by)) });
    const room = insertion(movedBy(targetRange[start] - sourceRange[start]), axis);
    const old = movedBy(targetRange[start] <= sourceRange[start] ? room.down + room.across : 0);
    return [room, along(old, axis, targetRange[start] - old.block[start]), deletion(old, axis)];
  };

const MOVES: Readonly<Partial<Record<string, (params: Params, nameOf: Naming) => CellMove[]>>> = {
  [InsertRowMutation.id]: shifted(insertion, "rows"),
  [InsertColMutation.id]: shifted(insertion, "columns"),
  [RemoveRowMutation.id]: shifted(deletion, "rows"),
  [RemoveColMutation.id]: shifted(deletion, "columns"),
  [MoveRowsMutation.id]: dragged("rows"),
  [MoveColsMutation.id]: dragged("columns"),
  [MoveRangeMutation.id]: ({ from, to, fromRange, toRange }, nameOf) => [
    {
      from: { sheet: nameOf(from.subUnitId), block: fromRange },
      down: toRange.startRow - fromRange.startRow,
      across: toRange.startColumn - fromRange.startColumn,
      toSheet: nameOf(to.subUnitId),
    },
  ],
  [SetWorksheetNameMutation.id]: ({ subUnitId, name }, nameOf) => [
    { from: { sheet: nameOf(subUnitId), block: WHOLE_SHEET }, down: 0, across: 0, toSheet: name },
  ],
};

/** Before the mutation, when a sheet still has its old name. */
export function onCellsMoved({ commands, book }: UniverGrid, listener: (move: CellMove) => void): () => void {
  const nameOf: Naming = (sheetId) => book.getSheetBySheetId(sheetId)?.getSheetName();
  const subscription = commands.beforeCommandExecuted(({ id, params }) =>
    MOVES[id]?.(params as Params, nameOf).forEach((move) => listener(move)),
  );
  return () => subscription.dispose();
}
