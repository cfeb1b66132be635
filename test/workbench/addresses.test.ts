import fc from "fast-check";
import { blockAt, formatAddress, parseAddress } from "../../workbench/grid/addresses";

test.each([
  ["Quotes!B3", "Quotes", blockAt(2, 1)],
  ["'My sheet'!Z1:AA40", "My sheet", blockAt(0, 25, 40, 2)],
  ["'Q1'!A:V", "Q1", blockAt(0, 0, 1_048_576, 22)],
  ["'Bob''s $!'!2:3", "Bob's $!", blockAt(1, 0, 2, 16_384)],
])("%s is read and written", (address, sheetName, block) => {
  expect(parseAddress(address)).toEqual({ sheetName, block });
  expect(formatAddress(sheetName, block)).toBe(address);
});

test("dollar signs, case and the order of corners do not matter", () => {
  expect(parseAddress(" $c$5:a2 ")).toEqual({ block: blockAt(1, 0, 4, 3) });
});

test.each(["", "chain", "A0", "XFE1", "A1048577", "A1:B", "A1,B2", "!A1"])("%j is no address", (text) => {
  expect(parseAddress(text)).toBeUndefined();
});

test("any block on any sheet survives being written and read", () => {
  const size = fc.integer({ min: 1, max: 8000 });
  const survives = (sheetName, ...sizes) => {
    const block = blockAt(...sizes);
    expect(parseAddress(formatAddress(sheetName, block))).toEqual({ sheetName, block });
  };
  fc.assert(fc.property(fc.string({ minLength: 1 }), size, size, size, size, survives), { seed: 1 });
});
