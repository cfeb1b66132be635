/** A1 addresses, as Excel's invariant formulas spell them. */

const SHEET = String.raw`(?:'(?:[^']|'')+'|[\p{L}\p{N}_.]+)`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const AREA = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const ADDRESS = new RegExp(`^(?:(${SHEET})!)?(${AREA})$`, "iu");
const NAME = new RegExp(String.raw`^(?:${SHEET}!)?[\p{L}_\\][\p{L}\p{N}_.]*$`, "u");

const LAST_ROW = 1_048_576;
const LAST_COLUMN = 16_384;

/** A rectangle of cells, counted from 1. `sheet` keeps its quotes. */
export interface Block {
  readonly sheet?: string;
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

function corner(text: string): { row?: number; column?: number } {
  const letters = text.replace(/[^A-Z]/gi, "").toUpperCase();
  const digits = text.replace(/\D/g, "");
  return {
    row: digits ? Number(digits) : undefined,
    column: letters
      ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0)
      : undefined,
  };
}

function columnLetters(column: number): string {
  if (column === 0) return "";
  return columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

export function parseAddress(text: string): Block | undefined {
  const match = ADDRESS.exec(text);
  if (!match) return undefined;
  const [first, last = first] = match[2].split(":").map(corner);
  const [top, bottom] = [first.row ?? 1, last.row ?? LAST_ROW].sort((a, b) => a - b);
  const [left, right] = [first.column ?? 1, last.column ?? LAST_COLUMN].sort((a, b) => a - b);
  return right <= LAST_COLUMN ? { sheet: match[1], top, left, bottom, right } : undefined;
}

export function isDefinedName(text: string): boolean {
  return NAME.test(text) && !parseAddress(text);
}

function onSheet(sheet: string | undefined, area: string): string {
  return sheet === undefined ? area : `${sheet}!${area}`;
}

export function formatAddress({ sheet, top, left, bottom, right }: Block): string {
  const first = `${columnLetters(left)}${top}`;
  return onSheet(
    sheet,
    top === bottom && left === right ? first : `${first}:${columnLetters(right)}${bottom}`,
  );
}

/** The block of this size at the top-left cell of `address`, `across` columns to its right. */
export function blockAt(address: string, rows: number, columns: number, across = 0): Block {
  const origin = parseAddress(address);
  if (!origin) throw new Error(`${address} is not one block of cells. Select one cell.`);
  const left = origin.left + across;
  return {
    sheet: origin.sheet,
    top: origin.top,
    left,
    bottom: origin.top + rows - 1,
    right: left + columns - 1,
  };
}

export function overlap(a: Block, b: Block): boolean {
  const bare = ({ sheet }: Block) => sheet?.replace(/^'|'$/g, "").toLowerCase();
  return (
    bare(a) === bare(b) && a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right
  );
}

/** An address without dollar signs, on the sheet of `home` unless it names its own. */
export function qualify(address: string, home: string): string {
  const match = ADDRESS.exec(address);
  if (!match) return address;
  return onSheet(match[1] ?? parseAddress(home)?.sheet, match[2].replaceAll("$", "").toUpperCase());
}

/** An address that stays put when its formula is copied. A defined name is returned as it is. */
export function anchor(reference: string): string {
  const match = parseAddress(reference) && ADDRESS.exec(reference);
  return match ? onSheet(match[1], match[2].replace(/\$?([A-Z]+|\d+)/gi, "$$$1")) : reference;
}
