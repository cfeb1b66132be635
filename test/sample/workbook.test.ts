import { sampleWorkbook } from "../../src/sample";
import { parseAddress } from "../../src/text/address";
import { call, records } from "../support/formulas";

const sheets = sampleWorkbook();
const cellAt = (sheet, row, column) => sheet.rows[row]?.[column] ?? "";
const contentOf = (cell) => cell.formula ?? cell.value ?? cell;
const span = (first, last) => Array.from({ length: last - first + 1 }, (_, offset) => first + offset);

function argumentOf(text, home) {
  if (text.startsWith('"')) return JSON.parse(text);
  const { sheet: sheetName = home.name, block } = parseAddress(text);
  const sheet = sheets.find(({ name }) => name === sheetName);
  return span(block.startRow, block.endRow).map((row) =>
    span(block.startColumn, block.endColumn).map((column) => contentOf(cellAt(sheet, row, column))),
  );
}

const formulas = sheets.flatMap((sheet) =>
  sheet.rows.flatMap((cells, row) =>
    cells.flatMap(({ formula }, column) => (formula ? [{ sheet, row, column, formula }] : [])),
  ),
);

const results = new Map();

function evaluated(entry) {
  const [, name, args] = /^=(\w+)\((.*)\)$/.exec(entry.formula);
  if (!results.has(entry))
    results.set(entry, call(name, ...args.split(", ").map((text) => argumentOf(text, entry.sheet))));
  return results.get(entry);
}

const resultsOn = (name) => Promise.all(formulas.filter(({ sheet }) => sheet.name === name).map(evaluated));

test.each(formulas)("$formula has a value, and formatted blank cells to spill into", async (entry) => {
  const result = await evaluated(entry);
  const table = typeof result === "number" ? [[result]] : result;
  table.forEach((values, row) =>
    values.forEach((value, column) => {
      const target = cellAt(entry.sheet, entry.row + row, entry.column + column);
      if (row + column > 0) expect(contentOf(target)).toBe("");
      if (typeof value === "number") expect(["price", "date"]).toContain(target.format);
    }),
  );
});

test("the prices lie under the ceiling, which its legs add up to", async () => {
  const [lower, replicated, ceiling, legs] = await resultsOn("Prices");
  expect(lower).toBeLessThan(ceiling);
  expect(replicated).toBeLessThan(ceiling);
  expect(records(legs).reduce((sum, { cost }) => sum + cost, 0)).toBeCloseTo(ceiling, 6);
});

test("each of the desk's grids holds the first sheet's price", async () => {
  const prices = (await resultsOn("Prices")).slice(0, 3);
  const grids = (await resultsOn("Desk")).filter(([[corner]]) => typeof corner === "number");
  expect(grids).toHaveLength(3);
  grids.forEach((grid, index) => expect(grid[1][2] / prices[index]).toBeCloseTo(1, 3));
});

test("the stress sheet values every position under every scenario", async () => {
  const [[header, ...rows]] = await resultsOn("Stress");
  expect(header.slice(3)).toEqual(["Sell-off", "Rally", "Steeper", "Quiet week"]);
  expect(rows).toHaveLength(6);
  expect(rows.flatMap((row) => row.slice(3)).filter((cell) => typeof cell !== "number")).toEqual([]);
});

test("a second copy takes free names, and refers only to its own sheets", () => {
  const copy = sampleWorkbook(["quotes", "Desk_2"]);
  expect(copy.map(({ name }) => name)).toEqual(["Prices_3", "Quotes_3", "Desk_3", "Stress_3"]);
  expect(new Set(JSON.stringify(copy).match(/\w+!/g))).toEqual(new Set(["Quotes_3!", "Prices_3!"]));
});
