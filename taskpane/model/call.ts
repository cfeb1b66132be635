/**
 * Builds a call from the pane's fields. The arguments that the pane prices and the text that it inserts come
 * from the same operands, which is why an inserted formula gives the number shown.
 */
import { messageOf } from "../../src/errors";
import { CATALOG, type FormulaName } from "../../src/sheet/catalog";
import { isOmitted, isSingle, singleCell } from "../../src/sheet/cells";
import type { Argument, Defaults } from "../../src/sheet/job";
import { readOptions, type Options } from "../../src/sheet/options";
import { FIELD_LABELS, parseField, type FieldName, type Fields, type Operand } from "./fields";
import { formatDateTime, listInWords } from "./format";
import { writeCall } from "./formula-text";
import { changeOptions, statedOption, type OptionChanges } from "./options-text";
import type { Readings } from "./readings";

/** Why there is nothing to price. Only a `fault` is the trader's mistake. */
export interface Obstacle {
  readonly obstacle: "missing" | "reading" | "fault";
  readonly message: string;
}

export interface Call {
  readonly formula: FormulaName;
  readonly args: readonly Argument[];
  /** The call as a formula spells it, without the `=`. */
  readonly text: string;
  /** The options in force, the workbook's defaults included. */
  readonly options: Options;
}

export interface CallSource {
  readonly fields: Fields;
  readonly readings: Readings;
  readonly defaults: Defaults;
  /** The valuation date that the range of quotes gives, as an Excel serial. */
  readonly rangeDate?: number;
}

export interface CallChanges {
  readonly options?: OptionChanges;
  readonly operands?: Readonly<Partial<Record<FieldName, Operand>>>;
}

export function isObstacle(outcome: object): outcome is Obstacle {
  return "obstacle" in outcome;
}

export function ready<Value extends object>(outcome: Value | Obstacle): Value | undefined {
  return isObstacle(outcome) ? undefined : outcome;
}

export function resolveField(name: FieldName, text: string, readings: Readings): Operand | Obstacle {
  const content = parseField(name, text);
  if (content.kind === "constant") return content;
  if (content.kind === "expression")
    return {
      obstacle: "fault",
      message: "The pane cannot calculate an expression. Put it in a cell and pick that, or type its value.",
    };
  const reading = readings.get(content.reference);
  if (!reading) return { obstacle: "reading", message: "Reading the sheet…" };
  if (reading instanceof Error) return { obstacle: "fault", message: reading.message };
  if ((name === "strike" || name === "expiry" || name === "asof") && !isSingle(reading.values))
    return { obstacle: "fault", message: "The pane takes one value here. Pick one cell." };
  return { value: reading.values, source: content.source };
}

function resolveFields(names: readonly FieldName[], source: CallSource, changes: CallChanges) {
  const operands = new Map<string, Operand>();
  for (const name of names) {
    const operand = changes.operands?.[name] ?? resolveField(name, source.fields[name], source.readings);
    if (!isObstacle(operand)) operands.set(name, operand);
    else if (operand.obstacle === "fault")
      return { ...operand, message: `${FIELD_LABELS[name]}: ${operand.message}` };
    else return operand;
  }
  return operands;
}

/** A formula that takes no quotes cannot see their date, so it is told. */
function borrowedDate(
  names: readonly FieldName[],
  options: Operand,
  { rangeDate }: CallSource,
): string | undefined {
  const knowsDate = names.includes("market") || statedOption(options.value, "asof") !== undefined;
  return knowsDate || rangeDate === undefined ? undefined : formatDateTime(rangeDate);
}

export function buildCall(
  formula: FormulaName,
  source: CallSource,
  changes: CallChanges = {},
): Call | Obstacle {
  const { parameters } = CATALOG[formula];
  const names = parameters.map(({ name }) => name as FieldName);
  const operands = resolveFields([...names, "asof"], source, changes);
  if (isObstacle(operands)) return operands;
  const operand = (name: string) => operands.get(name) as Operand;

  const missing = names.filter(
    (name, index) => !parameters[index].optional && isOmitted(operand(name).value),
  );
  if (missing.length > 0) {
    const labels = missing.map((name) => FIELD_LABELS[name]);
    return { obstacle: "missing", message: `Fill in ${listInWords(labels)}.` };
  }
  try {
    const asof = singleCell(operand("asof").value, "asof") || borrowedDate(names, operand("options"), source);
    const stated = { output: undefined, ...(asof ? { asof } : {}), ...changes.options };
    operands.set("options", changeOptions(operand("options"), stated));
    return {
      formula,
      args: names.map((name) => operand(name).value),
      text: writeCall(
        formula,
        names.map((name) => operand(name).source),
      ),
      options: readOptions(formula, operand("options").value, source.defaults),
    };
  } catch (error) {
    return { obstacle: "fault", message: messageOf(error) };
  }
}
