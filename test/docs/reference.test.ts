import { readFileSync } from "node:fs";
import { EXAMPLES } from "../../docs/reference/examples";
import { PAGE_FILE, referencePage } from "../../docs/reference/page";
import { TABLES } from "../../docs/reference/tables";
import { CATALOG, FORMULA_NAMES } from "../../src/sheet/catalog";
import { call } from "../support/formulas";
import { namesIn } from "../support/small-calls";

const printedLike = (shown, cell) =>
  typeof cell === "number" ? cell.toFixed(shown.split(".")[1]?.length ?? 0) : cell;

test("the page is what `npm run docs` writes", async () => {
  expect(readFileSync(PAGE_FILE, "utf8").replaceAll("\r\n", "\n")).toBe(await referencePage());
});

describe.each(FORMULA_NAMES)("%s", (formula) => {
  test.each(EXAMPLES[formula])("$about", async ({ args, shows }) => {
    const result = await call(formula, ...args.map((argument) => argument.rows ?? argument));
    const printed =
      typeof shows === "string"
        ? printedLike(shows, result)
        : shows.map((cells, row) => cells.map((shown, column) => printedLike(shown, result[row][column])));
    expect(printed).toEqual(shows);
  });

  const { outputs } = CATALOG[formula];
  test.each(outputs.length > 1 ? outputs.slice(1) : outputs)("its %s table is described", async (output) => {
    const described = TABLES.find((table) => table.formulas.includes(formula) && table.output === output);
    const { columns, rows } = await namesIn(formula, output);
    expect(columns).toEqual(described.rows ? ["name", "value"] : Object.keys(described.columns));
    if (described.rows) expect(Object.keys(described.rows)).toEqual(expect.arrayContaining(rows));
  });
});
