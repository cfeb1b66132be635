import { decodeText } from "../text/decode";
import { splitDelimited, type Fields } from "../text/delimited";

export function parseTextFile(bytes: Uint8Array, name: string): Fields {
  return splitDelimited(decodeText(bytes, name), name);
}
