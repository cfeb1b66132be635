import { readPreferences, writePreferences } from "../../taskpane/model/preferences";
import version1 from "./preferences-v1.json";

const FIRST_RUN = { welcomed: false, view: "price", followSelection: true, multiplier: 100 };

test("format 1 is read, and written back as it was", () => {
  const preferences = readPreferences(version1);
  expect(preferences).toEqual({ welcomed: true, view: "hedge", followSelection: false, multiplier: 10 });
  expect(writePreferences(preferences, version1)).toEqual(version1);
});

test.each([[null], [undefined], ["{broken"], [[]], [{ view: "hedge" }]])("%j is a first run", (stored) => {
  expect(readPreferences(stored)).toEqual(FIRST_RUN);
});

test("a damaged entry spares the others", () => {
  expect(readPreferences({ ...version1, view: "gone", multiplier: -1 })).toEqual({
    ...FIRST_RUN,
    welcomed: true,
    followSelection: false,
  });
});

test("a newer format is neither read nor overwritten", () => {
  const newer = { ...version1, version: 2 };
  expect(readPreferences(newer)).toEqual(FIRST_RUN);
  expect(writePreferences(FIRST_RUN, newer)).toBeUndefined();
});
