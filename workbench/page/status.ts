import { CellAlertManagerService } from "@univerjs/preset-sheets-core";
import type { CallBoard } from "../formulas/call-board";
import type { GridWorkbook } from "../grid/grid-workbook";
import type { Grid } from "../grid/univer";
import { elements } from "./elements";

const HINT = "Paste or open your own chain, then type =AMERBOUND( in a cell.";

/** Univer's note on an error says only "Error in value", and would draw the eye from the real message. */
function hideGenericAlerts({ injector }: Grid, board: CallBoard): void {
  const alerts = injector.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId: sheetId, row, col: column } = alert.location;
    if (board.failureAt({ sheetId, row, column })) alerts.removeAlert(alert.key);
    else show(alert);
  };
}

/**
 * The line under the grid: the selected cell's error in full, or else what is still being priced.
 * Returns the way to refresh it.
 */
export function showStatus(grid: Grid, workbook: GridWorkbook, board: CallBoard): () => void {
  const refresh = () => {
    const place = workbook.activePlace();
    const failure = place && board.failureAt(place);
    const { pending } = board;
    const progress = pending > 0 ? `Calculating ${pending} ${pending === 1 ? "formula" : "formulas"}…` : HINT;
    elements.status.textContent = failure ? `${failure.code} ${failure.message}` : progress;
    elements.status.classList.toggle("failed", failure !== undefined);
  };
  hideGenericAlerts(grid, board);
  workbook.onSelectionChanged(refresh);
  return refresh;
}
