import type { Rows, WrittenCell } from "../functions/workbook";
import { formatDateTime } from "./model/format";

function clipboardCell(cell: WrittenCell): string {
  if (typeof cell === "number") return String(cell);
  if (typeof cell === "object") {
    if (!("value" in cell)) return "";
    const { value, format } = cell;
    return format === "date" && typeof value === "number" ? formatDateTime(value) : clipboardCell(value);
  }
  // A symbol comes from the user's range, and a spreadsheet would run it if it were pasted as a formula.
  const line = cell.replace(/\s+/g, " ").trim();
  return /^[=+\-@"]/.test(line) ? `'${line}` : line;
}

/** Excel on the web denies an add-in's frame the clipboard API, but still honours the old command. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isCopied;
}

export async function copyRows(rows: Rows): Promise<void> {
  const text = rows.map((row) => row.map(clipboardCell).join("\t")).join("\n");
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text))
      throw new Error("The clipboard is not available here. Insert the legs instead.");
  }
}
