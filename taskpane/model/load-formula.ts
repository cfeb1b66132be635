/** Turns the formula in a cell into the pane's fields. */
import { CATALOG, type FormulaName } from "../../src/sheet/catalog";
import { parseNumber } from "../../src/sheet/cells";
import { blockAt, formatAddress, parseAddress, qualify } from "./address";
import { parseField, type FieldName, type Fields } from "./fields";
import { findCall, parseDateCall, parseString } from "./formula-text";

export interface LoadedFormula {
  readonly formula: FormulaName;
  readonly fields: Partial<Fields>;
  /** What the trader should know of the loading, in whole sentences. */
  readonly remarks: readonly string[];
}

function fieldText(source: string, home: string): string {
  if (source === "" || parseNumber(source) !== undefined) return source;
  if (parseAddress(source)) return qualify(source, home);
  return parseString(source) ?? parseDateCall(source) ?? `=${source}`;
}

/** `home` is the address of the cell, whose sheet its bare references share. */
export function loadFormula(text: string, home: string): LoadedFormula | undefined {
  const call = findCall(text);
  if (!call) return undefined;
  const { formula, args } = call;
  if (formula === "AMERCLAIM")
    return {
      formula,
      fields: {},
      remarks: ["The pane prices puts and calls, so it cannot load a payoff grid."],
    };

  const fields: Partial<Record<FieldName, string>> = { asof: "" };
  const remarks: string[] = [];
  CATALOG[formula].parameters.forEach((parameter, index) => {
    const name = parameter.name as FieldName;
    let field = fieldText(args[index] ?? "", home);
    // Empty text means no dividends, whereas an empty field leaves them to the quotes.
    if (name === "dividends" && args[index] && field.trim() === "") field = "0";
    const block = parseAddress(field);
    if ((name === "strike" || name === "expiry") && block?.sheet && field.includes(":")) {
      field = formatAddress(blockAt(field, 1, 1));
      remarks.push(`Its ${name} is a range, so the pane takes the first cell.`);
    }
    if (parseField(name, field).kind === "expression")
      remarks.push(`The pane cannot load the expression given for ${name}. Type its value, or pick a cell.`);
    fields[name] = field;
  });
  return { formula, fields, remarks };
}
