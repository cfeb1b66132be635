/** A1 references as Excel writes them. Rows and columns count from 0. */

export const EXCEL_ROWS = 1_048_576;
export const EXCEL_COLUMNS = 16_384;

export interface Place {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

export interface Block {
  readonly startRow: number;
  readonly startColumn: number;
  readonly endRow: number;
  readonly endColumn: number;
}

export const blockAt = (row: number, column: number, rows = 1, columns = 1): Block => ({
  startRow: row,
  startColumn: column,
  endRow: row + rows - 1,
  endColumn: column + columns - 1,
});

function columnName(column: number): string {
  return (
    (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  );
}

function sheetPrefix(name: string): string {
  const isPlain = /^[A-Z_][\w.]*$/i.test(name) && !/^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*)$/i.test(name);
  return isPlain ? `${name}!` : `'${name.replaceAll("'", "''")}'!`;
}

export function formatAddress(
  sheetName: string,
  { startRow, startColumn, endRow, endColumn }: Block,
): string {
  const isWholeColumns = startRow === 0 && endRow === EXCEL_ROWS - 1;
  const isWholeRows = !isWholeColumns && startColumn === 0 && endColumn === EXCEL_COLUMNS - 1;
  const corner = (row: number, column: number) =>
    `${isWholeRows ? "" : columnName(column)}${isWholeColumns ? "" : row + 1}`;
  const isCell = startRow === endRow && startColumn === endColumn;
  return (
    sheetPrefix(sheetName) + corner(startRow, startColumn) + (isCell ? "" : `:${corner(endRow, endColumn)}`)
  );
}

const ADDRESS =
  /^(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?([A-Z]{1,3}\d+(?::[A-Z]{1,3}\d+)?|[A-Z]{1,3}:[A-Z]{1,3}|\d+:\d+)$/i;

const columnIndex = (letters: string) =>
  [...letters.toUpperCase()].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;

/** Undefined for anything but a cell, a block, whole columns or whole rows. */
export function parseAddress(address: string): { sheetName?: string; block: Block } | undefined {
  const match = ADDRESS.exec(address.trim().replace(/\$(?=[^!]*$)/g, ""));
  if (!match) return undefined;
  const rows = match[3].match(/\d+/g)?.map((digits) => Number(digits) - 1) ?? [0, EXCEL_ROWS - 1];
  const columns = match[3].match(/[A-Z]+/gi)?.map(columnIndex) ?? [0, EXCEL_COLUMNS - 1];
  const block = {
    startRow: Math.min(...rows),
    startColumn: Math.min(...columns),
    endRow: Math.max(...rows),
    endColumn: Math.max(...columns),
  };
  if (block.startRow < 0 || block.endRow >= EXCEL_ROWS || block.endColumn >= EXCEL_COLUMNS) return undefined;
  return { sheetName: match[1]?.replaceAll("''", "'") ?? match[2], block };
}
