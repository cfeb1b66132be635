import iconv from "iconv-lite";
import { decodeText } from "../../src/text/decode";

const TEXT = "échéance;prix\n1;€5,20 ’";

test.each([
  ["utf-8", false],
  ["utf-8", true],
  ["utf-16le", false],
  ["utf-16le", true],
  ["utf-16be", false],
  ["utf-16be", true],
  ["utf-32le", true],
  ["utf-32be", true],
  ["windows-1252", false],
])("a file in %s is decoded (byte-order mark: %s)", (encoding, addBOM) => {
  expect(decodeText(iconv.encode(TEXT, encoding, { addBOM }), "chain.csv")).toBe(TEXT);
});

test("unmarked UTF-16 is known even if it opens with a character beyond Latin-1", () => {
  const text = `€ ${TEXT}`;
  expect(decodeText(iconv.encode(text, "utf-16le"), "chain.csv")).toBe(text);
});

test("a closing Ctrl-Z is dropped", () => {
  expect(decodeText(Buffer.from("1,2\x1a"), "chain.csv")).toBe("1,2");
});

test("a binary file is refused", () => {
  expect(() => decodeText(Buffer.from("PK\x03\x04\x14\x00"), "book.xlsx")).toThrow(
    "book.xlsx: the file is not text",
  );
});
