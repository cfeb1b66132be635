/** What there is to say of a cell: why it shows an error, or what is doubtful in its value. */
import { isErrorText } from "../../src/findings/format";
import { nearest } from "../../src/findings/nearest";
import { blockAt, contains, formatAddress, sameName } from "../../src/text/address";
import { spillFrom, spillsOn } from "../grid/spills";
import type { CellPlace, UniverGrid } from "../grid/univer";
import { fromFileFormula } from "../xlsx/formula-text";
import { BUSY } from "./arguments";
import { CellError, type CallBoard } from "./call-board";

interface Remark {
  readonly kind: "failed" | "doubtful";
  readonly text: string;
}

const CIRCULAR = "The formula depends on its own cell. Move it out of the ranges that it refers to.";
const OTHERWISE = "Check the formula, and the cells that it refers to.";
const CAUSES: Readonly<Partial<Record<string, string>>> = {
  "#NAME?": 'A word is neither a function nor a defined name. Put text in double quotes, as in "put".',
  "#REF!": "The formula refers to cells that were deleted, or to a cell with this error.",
  "#SPILL!": "The formula refers to a table that has no room to spill.",
};

/** The first sheet or function that the formula names and the workbook lacks. */
function misspelling({ book, functions }: UniverGrid, formula: string): string | undefined {
  const sheets = book.getSheets().map((sheet) => sheet.getSheetName());
  let problem: string | undefined;
  const note = (kind: string, name: string, known: readonly string[]) =>
    (problem ??= `There is no ${kind} named ${name}. Did you mean ${nearest(name, known)}?`);
  fromFileFormula(formula, {
    sheet(name) {
      if (!sheets.some((sheet) => sameName(sheet, name))) note("sheet", name, sheets);
      return name;
    },
    hasFunction(name) {
      if (!functions.hasExecutor(name))
        note("function", name, [...functions.getExecutors().keys()].map(String));
      return true;
    },
    name: (name) => name,
    range: (reference) => reference,
  });
  return problem;
}

export function explain(
  grid: UniverGrid,
  board: CallBoard,
  { sheetId, row, column }: CellPlace,
): Remark | undefined {
  const { formulas } = grid;
  const unitId = grid.book.getId();
  const formula = formulas.getFormulaStringByCell(row, column, sheetId, unitId);
  const here = blockAt(row, column);
  const spill = formula
    ? spillFrom(grid, { sheetId, row, column })
    : spillsOn(grid, sheetId).find((block) => contains(block, here));
  const { startRow, startColumn } = spill ?? here;
  const outcomes = board.outcomesAt({ sheetId, row: startRow, column: startColumn });
  const failure = outcomes.find((outcome) => outcome instanceof CellError);
  const value = grid.book.getWorkbook().getSheetBySheetId(sheetId)?.getCellRaw(row, column)?.v;
  const code = isErrorText(value) && value !== BUSY ? value : failure?.code;

  if (formula && code) {
    const blocked = code === "#SPILL!" && spill;
    const cause =
      (formulas.isCircularReference(unitId, sheetId, row, column) ? CIRCULAR : undefined) ??
      misspelling(grid, formula) ??
      failure?.message ??
      (blocked
        ? `The result needs ${formatAddress({ block: blocked })}. Clear those cells, or move the formula.`
        : CAUSES[code]);
    return { kind: "failed", text: `${code} ${cause ?? OTHERWISE}` };
  }
  const warnings = new Set(outcomes.flatMap((outcome) => ("warnings" in outcome ? outcome.warnings : [])));
  return warnings.size > 0
    ? { kind: "doubtful", text: [...warnings].map((warning) => `Warning: ${warning}`).join("\n") }
    : undefined;
}
