import fc from "fast-check";
import {
  blockAt,
  formatAddress,
  isDefinedName,
  overlap,
  parseAddress,
  parseBlock,
  splitSheet,
} from "../../src/text/address";

test.each([
  ["Quotes!B3", "Quotes", blockAt(2, 1)],
  ["'My sheet'!Z1:AA40", "My sheet", blockAt(0, 25, 40, 2)],
  ["'Q1'!A:V", "Q1", blockAt(0, 0, Infinity, 22)],
  ["'2025'!XFD1048576", "2025", blockAt(1_048_575, 16_383)],
  ["Données!A:A", "Données", blockAt(0, 0, Infinity, 1)],
  ["'Bob''s $!'!2:3", "Bob's $!", blockAt(1, 0, 2, Infinity)],
])("%s is read and written", (address, sheet, block) => {
  expect(parseAddress(address)).toEqual({ sheet, block });
  expect(formatAddress({ sheet, block })).toBe(address);
});

test("dollar signs, case and the order of corners do not matter", () => {
  expect(parseAddress("$c$5:a2")).toEqual({ block: blockAt(1, 0, 4, 3) });
});

test.each(["", "chain", "A0", "XFE1", "A1048577", "A1:B", "A1,B2", "!A1", "2*S!A1", "S!A1+S!A2", "A1#"])(
  "%j is no address",
  (text) => expect(parseAddress(text)).toBeUndefined(),
);

test("a defined name is a word that is no cell", () => {
  const texts = ["Chain2025", "'My sheet'!Spot", "XFE1", "Dec25", "A1:B2", "2*Spot"];
  expect(texts.filter(isDefinedName)).toEqual(texts.slice(0, 3));
});

test("the command's references may leave a sheet unquoted, and pass Excel's last row", () => {
  const { sheet, cells } = splitSheet("Bob's Q1!A2:B2000000");
  expect([sheet, parseBlock(cells)]).toEqual(["Bob's Q1", blockAt(1, 0, 1_999_999, 2)]);
});

test("blocks overlap only where they share a cell", () => {
  const others = ["E900", "3:3", "F1", "C1:D2"].map(parseBlock);
  expect(others.map((block) => overlap(parseBlock("A3:E900"), block))).toEqual([true, true, false, false]);
});

test("any block on any sheet survives being written and read", () => {
  const size = fc.integer({ min: 1, max: 8000 });
  const survives = (sheet, anchored, ...sizes) => {
    const address = { sheet, block: blockAt(...sizes) };
    expect(parseAddress(formatAddress(address, { anchored }))).toEqual(address);
  };
  const sheet = fc.string({ minLength: 1 });
  fc.assert(fc.property(sheet, fc.boolean(), size, size, size, size, survives), { seed: 1 });
});
