import { readSavedFields, writeSavedFields } from "../../taskpane/model/saved-fields";
import version1 from "./fields-v1.json";
import version2 from "./fields-v2.json";

const NONE = { fields: {}, selection: "", isLoaded: false, earlier: [] };

test("format 1 is read whole, and written as format 2", () => {
  const saved = readSavedFields(version1, "workbench");
  expect(saved).toEqual({
    ...NONE,
    fields: { market: "Quotes!A1:E302", strike: "5000", own: "271.5" },
    selection: "Prices!E7",
  });
  const written = writeSavedFields(version1, "another", NONE);
  expect([written.version, readSavedFields(written, "workbench")]).toEqual([2, saved]);
});

test("format 2 is read, and written back as it was", () => {
  const saved = readSavedFields(version2, "workbench");
  expect(saved).toMatchObject({
    fields: { contracts: "100", spotSteps: "10" },
    earlier: [{ strike: "105" }],
  });
  expect(writeSavedFields(version2, "workbench", saved)).toEqual(version2);
});

test("each workbook keeps its own, and the oldest are dropped", () => {
  expect(readSavedFields(version1, "another")).toEqual(NONE);
  let stored = version1;
  for (let book = 0; book < 20; book++)
    stored = writeSavedFields(stored, `${book}`, { ...NONE, fields: { spot: `${book}` } });
  expect([readSavedFields(stored, "0").fields, readSavedFields(stored, "workbench")]).toEqual([
    { spot: "0" },
    NONE,
  ]);
});

test("damage costs only the damaged field, and a newer format is neither read nor overwritten", () => {
  const workbooks = [null, { workbook: "a", fields: { spot: 5, rate: "4%", gone: "x" } }];
  expect(readSavedFields({ version: 1, workbooks }, "a")).toEqual({ ...NONE, fields: { rate: "4%" } });
  expect(readSavedFields("{broken", "a")).toEqual(NONE);
  const newer = { ...version2, version: 3 };
  expect([readSavedFields(newer, "workbench"), writeSavedFields(newer, "workbench", NONE)]).toEqual([
    NONE,
    undefined,
  ]);
});
