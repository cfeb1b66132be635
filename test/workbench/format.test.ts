import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FORMAT_VERSION, parseDocument, serializeDocument } from "../../workbench/storage/format";

const sample = (version) => readFileSync(join(__dirname, `saved-v${version}.json`), "utf8");
const changed = (change) => JSON.stringify(change(JSON.parse(sample(1))));

test.each(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1))(
  "version %i is read",
  (version) => {
    const document = parseDocument(sample(version));
    expect(Object.values(document.workbook.sheets).map(({ name }) => name)).toEqual(["Mine"]);
    expect(JSON.parse(document.settings).defaults).toEqual({ asof: "2025-03-14" });
    expect(parseDocument(serializeDocument(document))).toEqual(document);
  },
);

test("a newer version is told from damage", () => {
  expect(() => parseDocument(JSON.stringify({ version: FORMAT_VERSION + 1 }))).toThrow("newer version");
});

test.each([
  ["cut short", sample(1).slice(0, 200)],
  ["not text", { version: 1 }],
  ["null", "null"],
  ["without a version", changed((saved) => ({ ...saved, version: undefined }))],
  ["without its sheet", changed((saved) => ({ ...saved, workbook: { ...saved.workbook, sheets: {} } }))],
  ["with a number for a formula", sample(1).replace(/"f": ".*"/, '"f": 1')],
  ["with settings that are not text", changed((saved) => ({ ...saved, settings: {} }))],
])("a document that is %s is damaged", (_, stored) => expect(() => parseDocument(stored)).toThrow("damaged"));
