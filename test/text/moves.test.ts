import fc from "fast-check";
import { blockAt, formatAddress, parseAddress, without } from "../../src/text/address";
import { afterMove, deletion, insertion, WHOLE_SHEET } from "../../src/text/moves";

const after = (address, move) => {
  const moved = afterMove(parseAddress(address), move);
  return moved && formatAddress(moved);
};
const index = fc.nat(12);
const size = fc.integer({ min: 1, max: 6 });

test("a range keeps its own rows or columns, as a list does when it is spliced", () => {
  fc.assert(
    fc.property(
      index,
      size,
      index,
      size,
      fc.boolean(),
      fc.boolean(),
      (first, count, at, many, isInsert, isRows) => {
        const lines = Array.from({ length: 40 }, (_, line) => line >= first && line < first + count);
        if (isInsert) lines.splice(at, 0, ...new Array(many).fill(false));
        else lines.splice(at, many);
        const span = (start, length, across) => ({
          sheet: "S",
          block: isRows ? blockAt(start, 0, length, across) : blockAt(0, start, across, length),
        });
        const move = (isInsert ? insertion : deletion)(span(at, many, Infinity), isRows ? "rows" : "columns");
        const [start, end] = [lines.indexOf(true), lines.lastIndexOf(true)];
        expect(afterMove(span(first, count, 3), move)).toEqual(
          start < 0 ? undefined : span(start, end - start + 1, 3),
        );
      },
    ),
    { seed: 22, numRuns: 2000 },
  );
});

const cut = { from: parseAddress("S!B5:B6"), down: 10, across: 0 };
const renaming = { from: { sheet: "S", block: WHOLE_SHEET }, down: 0, across: 0, toSheet: "T" };

test.each([
  ["Other!B6", insertion(parseAddress("S!1:1"), "rows"), "Other!B6"],
  ["s!A:E", insertion(parseAddress("S!1:1"), "rows"), "s!A:E"],
  ["S!A:E", deletion(parseAddress("S!1:3"), "rows"), "S!A:E"],
  ["S!B6", insertion(parseAddress("S!B2:C2"), "rows"), "S!B7"],
  ["S!A6:B9", insertion(parseAddress("S!B2:C2"), "rows"), "S!A6:B9"],
  ["S!B6", cut, "S!B16"],
  ["S!B6", { ...cut, toSheet: "T" }, "T!B16"],
  ["S!B15", cut, undefined],
  ["S!B10:B15", cut, "S!B10:B15"],
  ["S!A:E", renaming, "T!A:E"],
  ["T!B6", renaming, "T!B6"],
])("%s after %j is %s", (address, move, expected) => expect(after(address, move)).toBe(expected));

test("what is left of a block is each of its cells that the other lacks, once", () => {
  const block = fc.tuple(index, index, size, size).map((terms) => blockAt(...terms));
  const cells = ({ startRow, endRow, startColumn, endColumn }) =>
    Array.from({ length: 400 }, (_, cell) => cell).filter((cell) => {
      const [row, column] = [Math.floor(cell / 20), cell % 20];
      return row >= startRow && row <= endRow && column >= startColumn && column <= endColumn;
    });
  fc.assert(
    fc.property(block, block, (one, other) => {
      const left = without(one, other).flatMap(cells);
      expect(left.sort((a, b) => a - b)).toEqual(cells(one).filter((cell) => !cells(other).includes(cell)));
    }),
    { seed: 22 },
  );
});
