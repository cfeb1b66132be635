import { readCalendar } from "../../src/reader/cell-calendar";
import { readContracts } from "../../src/reader/contracts";

const setting = { spot: 100, calendar: readCalendar({ stated: new Set() }) };
const read = (args) => readContracts({ strike: 100, expiry: 1, type: null, ...args }, setting);
const column = (...cells) => cells.map((cell) => [cell]);

test("a row of types and a column of strikes make a grid", () => {
  const grid = read({ strike: column(90, 110), type: [["C", "puts"]] });
  expect(grid.map((row) => row.map(({ strike, type }) => `${strike} ${type}`))).toEqual([
    ["90 call", "90 put"],
    ["110 call", "110 put"],
  ]);
});

test("whole columns stay in line, and a blank type or price leaves a hole", () => {
  const grid = read({
    type: column("Type", "call", null, "put", "put", null),
    price: column("Mid", 7, 8, 0, "5.5", null),
  });
  expect(grid.flat()).toEqual([
    undefined,
    { type: "call", strike: 100, years: 1, price: 7 },
    undefined,
    undefined,
    { type: "put", strike: 100, years: 1, price: 5.5 },
  ]);
});

test.each([
  [{ type: column("call", "pot") }, /type, row 2 column 1: "pot" is unknown. Did you mean put/],
  [{ strike: column(90, 100, 110), price: column(1, 2) }, /strike and price: 3 and 2 rows do not match/],
])("%j is refused", (args, message) => {
  expect(() => read(args)).toThrow(message);
});

test.each([12 / 19 / 2025, 19 / 12 / 2025, 1 / 16 / 2026, 12 / 19 / 25])(
  "the expiry %d is a date without its quotes",
  (expiry) => {
    expect(() => read({ expiry })).toThrow(/typed without quotes.*DATE/);
  },
);

test("no usual fraction of a year is taken for a date", () => {
  const divisors = [12, 52, 252, 360, 365, 365.25, 252 * 6.5, 365 * 24, 1000, 10_000];
  const expiry = divisors.flatMap((divisor) =>
    Array.from({ length: 100 }, (_, count) => [(count + 1) / divisor]),
  );
  expect(read({ expiry }).flat()).toHaveLength(1000);
});

test("a strike in percent is a moneyness, unless the spot is 1 or it is the level of a rate", () => {
  const strike = (text, spot) =>
    readContracts({ strike: text, expiry: 1, type: null }, { ...setting, spot })[0][0].strike;
  for (const spot of [1.1, 8, 12]) expect(() => strike("95%", spot)).toThrow(/looks like a moneyness/);
  expect([strike("95%", 1), strike("4.5%", 0.04)]).toEqual([0.95, 0.045]);
});
