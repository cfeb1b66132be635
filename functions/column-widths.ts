/** How wide a table's columns must be. A number that does not fit shows as ####, and a header is cut by the next. */
import type { Spill } from "./host";
import { widthOf, type WrittenCell } from "./workbook";

type Shown = WrittenCell | Spill[number][number];

const PIXELS_A_CHARACTER = 8;
const PADDING = 12;
const WIDEST = 300;

function contentOf(cell: Shown | undefined): number | string {
  if (typeof cell !== "object") return cell ?? "";
  if ("formula" in cell) return "";
  return "value" in cell ? cell.value : cell.basicValue;
}

/** In pixels: for each column's header, its largest number with separators and cents, and the first one's names. */
export function columnWidths(rows: readonly (readonly Shown[])[]): number[] {
  const count = widthOf(rows);
  return Array.from({ length: count }, (_, column) => {
    let [largest, longest] = [0, 0];
    rows.forEach((cells, row) => {
      const content = contentOf(cells[column]);
      if (typeof content === "number") largest = Math.max(largest, Math.abs(content));
      else if (count > 1 && row * column === 0) longest = Math.max(longest, content.length);
    });
    const number = `-${Math.round(largest).toLocaleString("en-US")}.00`;
    return Math.min(PIXELS_A_CHARACTER * Math.max(number.length, longest) + PADDING, WIDEST);
  });
}
