import { findRoot } from "../../src/numerics/roots";

test.each([
  ["Wallis's cubic", (x) => x ** 3 - 2 * x - 5, 2, 3, 2.0945514815423265, 10],
  ["the cosine's fixed point, from a reversed bracket", (x) => Math.cos(x) - x, 1, 0, 0.7390851332151607, 10],
  ["a steep exponential", (x) => Math.exp(x) - 1e-10, -100, 100, Math.log(1e-10), 40],
  ["a flat root", (x) => (x - 1) ** 9, -3, 2, 1, 160],
  ["a jump", (x) => (x < 0.3 ? -1 : 1), 0, 1, 0.3, 60],
  ["an infinite end", Math.log, 0, 5, 1, 20],
  ["a root at an end", (x) => x, 0, 1, 0, 2],
])("findRoot solves %s", (_name, f, from, to, root, mostCalls) => {
  const counted = jest.fn(f);
  expect(Math.abs(findRoot(counted, from, to, 1e-13) - root)).toBeLessThan(2e-13);
  expect(counted.mock.calls.length).toBeLessThanOrEqual(mostCalls);
});

test("findRoot refuses ends of one sign, and values that are not numbers", () => {
  expect(() => findRoot((x) => x * x + 1, -1, 1, 1e-9)).toThrow(/not bracketed/);
  expect(() => findRoot(() => NaN, -1, 1, 1e-9)).toThrow(/not bracketed/);
  expect(() => findRoot(() => NaN, -1, 1, 1e-9, -1, 1)).toThrow(/not a number/);
});
