import type { CallBoard } from "../formulas/call-board";
import type { GridWorkbook } from "../grid/grid-workbook";
import { elements } from "./elements";

const HINT = "Paste or open your own chain, then type =AMERBOUND( in a cell.";

/** The line under the grid: the selected cell's error in full, or else what is still being priced. */
export function showStatus(workbook: GridWorkbook, board: CallBoard): () => void {
  const update = () => {
    const place = workbook.activePlace();
    const failure = place && board.failureAt(place);
    const { pending } = board;
    const progress = pending > 0 ? `Calculating ${pending} ${pending === 1 ? "formula" : "formulas"}…` : HINT;
    elements.status.textContent = failure ? `${failure.code} ${failure.message}` : progress;
    elements.status.classList.toggle("failed", failure !== undefined);
  };
  workbook.onSelectionChanged(update);
  return update;
}
