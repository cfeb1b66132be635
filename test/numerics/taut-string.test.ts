import { tautString } from "../../src/numerics/taut-string";

const gates = (...spans) => spans.map(([low, high], index) => ({ at: index + 1, low, high }));
const corners = (...spans) => tautString(gates(...spans)).map(({ at, value }) => [at, value]);

test.each([
  [
    "stays level where it can",
    [
      [-1, 1],
      [-2, 0.5],
    ],
    [[2, 0]],
  ],
  [
    "goes straight to a far gate",
    [
      [0, 5],
      [0, 5],
      [3, 4],
    ],
    [[3, 3]],
  ],
  [
    "bends under a low gate",
    [
      [-1, 0.5],
      [0, 5],
      [3, 4],
    ],
    [
      [1, 0.5],
      [3, 3],
    ],
  ],
  [
    "rises over one gate, and falls no more than it must",
    [
      [2, 3],
      [-5, 5],
      [-1, 1],
      [0, 4],
    ],
    [
      [1, 2],
      [3, 1],
      [4, 1],
    ],
  ],
  [
    "meets closed gates exactly",
    [
      [1, 1],
      [-1, -1],
    ],
    [
      [1, 1],
      [2, -1],
    ],
  ],
])("a taut string %s", (_, spans, expected) => {
  expect(corners(...spans)).toEqual(expected);
});
