import { cellsOf } from "../../src/book/partition";

const entry = (type, years, strike) => ({
  name: "",
  position: { units: 1, option: { type, years, strike, style: "american" } },
});

const partsOf = (book, scenarios, count) =>
  Array.from({ length: count }, (_, index) => cellsOf(book, scenarios, { index, count }));

test.each([2, 3, 4])(
  "each of %i workers gets its share of every expiry's puts in a book of straddles",
  (count) => {
    const book = Array.from({ length: 120 }, (_, index) =>
      ["put", "call"].map((type) => entry(type, 1 + (index % 2), 50 + index)),
    ).flat();
    for (const { positions } of partsOf(book, 5, count)) {
      const options = positions.map((index) => book[index].position.option);
      expect(options.filter(({ type, years }) => type === "put" && years === 1)).toHaveLength(60 / count);
    }
  },
);

test.each([
  [50, 4, 3],
  [3, 11, 4],
  [5, 2, 3],
  [1, 1, 3],
])(
  "%i positions by %i scenarios among %i workers: each cell is in one part",
  (positions, scenarios, count) => {
    const book = Array.from({ length: positions }, (_, index) =>
      index === 2 ? { name: "", problem: "unread" } : entry("put", 1, 100 - index),
    );
    const cells = partsOf(book, scenarios, count).flatMap((part) =>
      part.positions.flatMap((position) => part.scenarios.map((scenario) => position * scenarios + scenario)),
    );
    expect(cells.sort((a, b) => a - b)).toEqual([...Array(positions * scenarios).keys()]);
  },
);
