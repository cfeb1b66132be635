import { CellAlertManagerService } from "@univerjs/preset-sheets-core";
import type { Workbook } from "../../functions/workbook";
import type { CallBoard } from "../formulas/call-board";
import { explain } from "../formulas/explain";
import type { UniverGrid } from "../grid/univer";
import { elements } from "./elements";

const HINT = "Paste or open your own chain, then type =AMERBOUND( in a cell.";

/** Univer's note on an error says only "Error in value", and would draw the eye from the real message. */
function hideGenericAlerts(grid: UniverGrid, board: CallBoard): void {
  const alerts = grid.injector.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId: sheetId, row, col: column } = alert.location;
    if (explain(grid, board, { sheetId, row, column })?.kind === "failed") alerts.removeAlert(alert.key);
    else show(alert);
  };
}

/**
 * The line under the grid: the selected cell's error or warnings in full, or else what is still being priced.
 * Returns the way to refresh it.
 */
export function showStatus(grid: UniverGrid, workbook: Workbook, board: CallBoard): () => void {
  const refresh = () => {
    const cell = grid.book.getActiveCell();
    const place = cell && { sheetId: cell.getSheetId(), row: cell.getRow(), column: cell.getColumn() };
    const remark = place && explain(grid, board, place);
    const { pending } = board;
    const progress = pending > 0 ? `Calculating ${pending} ${pending === 1 ? "formula" : "formulas"}…` : HINT;
    elements.status.textContent = remark?.text ?? progress;
    elements.status.className = remark?.kind ?? "";
  };
  hideGenericAlerts(grid, board);
  workbook.onSelectionChanged(refresh);
  return refresh;
}
