/** A file of delimited text, in whatever encoding it was saved. */
import iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { AmerboundError } from "../errors";
import { splitDelimited, type Fields } from "../text/delimited";

const BYTE_ORDER_MARKS = {
  "utf-32le": "fffe0000",
  "utf-32be": "0000feff",
  "utf-16le": "fffe",
  "utf-16be": "feff",
};

function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString("hex");
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];
  // Digits and separators in UTF-16 are zero in every other byte.
  const sample = bytes.subarray(0, 1000);
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (Math.max(zeros(0), zeros(1)) > sample.length / 4) return zeros(1) > zeros(0) ? "utf-16le" : "utf-16be";
  // Code pages agree on digits and separators, so the choice can only change the spelling of a name.
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

function decode(bytes: Buffer, name: string): string {
  const text = iconv.decode(bytes, encodingOf(bytes));
  if (text.includes("\0"))
    throw new AmerboundError(`${name}: the file is not text. Save it as .csv or .xlsx.`);
  // Old DOS programs end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

export function parseTextFile(bytes: Buffer, name: string): Fields {
  return splitDelimited(decode(bytes, name), name);
}
