/** Univer pastes text through HTML, which is slow for a whole chain, guesses at values and cannot split CSV. */
import { ISheetClipboardService } from "@univerjs/preset-sheets-core";
import { widthOf } from "../grid/cell-data";
import type { GridWorkbook } from "../grid/grid-workbook";
import type { Grid } from "../grid/univer";
import { parseDelimited } from "./delimited";

function isOutsideTable(html: string, text: string): boolean {
  return !html.includes("data-copy-id=") && /[\t\r\n]/.test(text.trim());
}

export function takeOverPasting(
  grid: Grid,
  workbook: GridWorkbook,
  report: (problem: unknown) => void,
): void {
  async function pasteTable(text: string): Promise<boolean> {
    try {
      const rows = parseDelimited(text);
      const width = widthOf(rows);
      const { address } = await workbook.selection();
      await workbook.write(
        address,
        rows.map((row) => [...row, ...new Array<string>(width - row.length).fill("")]),
      );
    } catch (problem) {
      report(problem);
    }
    return true;
  }

  const clipboard = grid.injector.get(ISheetClipboardService);
  const fromKeyboard = clipboard.legacyPaste.bind(clipboard);
  clipboard.legacyPaste = (html = "", text = "", ...rest) =>
    isOutsideTable(html, text) ? pasteTable(text) : fromKeyboard(html, text, ...rest);

  const fromMenu = clipboard.paste.bind(clipboard);
  clipboard.paste = async (item, ...rest) => {
    const read = async (type: string) => (item.types.includes(type) ? (await item.getType(type)).text() : "");
    const [html, text] = await Promise.all([read("text/html"), read("text/plain")]);
    return isOutsideTable(html, text) ? pasteTable(text) : fromMenu(item, ...rest);
  };
}
