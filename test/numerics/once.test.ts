import { once } from "../../src/numerics/once";

test("a result is made once", () => {
  const make = jest.fn(() => ({}));
  const get = once(make);
  expect(make).not.toHaveBeenCalled();
  expect(get()).toBe(get());
  expect(make).toHaveBeenCalledTimes(1);
});

test("so is a failure", () => {
  const make = jest.fn(() => {
    throw new Error("no fit");
  });
  const get = once(make);
  expect(get).toThrow("no fit");
  expect(get).toThrow("no fit");
  expect(make).toHaveBeenCalledTimes(1);
});
