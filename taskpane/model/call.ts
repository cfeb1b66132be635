/**
 * Builds a call from the pane's fields. The arguments that the pane prices and the text that it inserts come
 * from the same operands, which is why an inserted formula gives the number shown.
 */
import { isBusyCell } from "../../functions/workbook";
import { statement } from "../../src/findings/describe";
import { messageOf } from "../../src/findings/error";
import { missingFrom, rootFault } from "../../src/formulas/call";
import { CATALOG, type FormulaName } from "../../src/formulas/catalog";
import type { Defaults, HandleTerms } from "../../src/formulas/job";
import type { Options } from "../../src/formulas/option-keys";
import { readOptions } from "../../src/formulas/options";
import { handleIn } from "../../src/pool/handles";
import type { Argument, Cell } from "../../src/reader/cells/range";
import { isOmitted, isSingle, singleCell, toRange } from "../../src/reader/cells/values";
import { originOf } from "../../src/text/address";
import {
  DELETED,
  FIELD_LABELS,
  fieldOf,
  parseField,
  TAKES_ONE,
  type FieldName,
  type Fields,
  type Operand,
} from "./fields";
import { formatDateTime, listInWords } from "./format";
import { writeCall, writeCells } from "./formula-text";
import { changeOptions, statedOption, type OptionChanges } from "./options-text";
import { addressOf, type Readings } from "./readings";
import { anchor, usedPart } from "./references";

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
  /** What the handle in the Quotes field holds, once that is known, or why it cannot be. */
  readonly handle?: HandleTerms;
  readonly handleProblem?: string;
}

export interface CallChanges {
  readonly options?: OptionChanges;
  readonly operands?: Readonly<Partial<Record<FieldName, Operand>>>;
  /** Passes what is already held. A call is otherwise of the option alone. */
  readonly isHolding?: boolean;
}

export function isObstacle(outcome: object): outcome is Obstacle {
  return "obstacle" in outcome;
}

export function ready<Value extends object>(outcome: Value | Obstacle): Value | undefined {
  return isObstacle(outcome) ? undefined : outcome;
}

export function resolveField(name: FieldName, text: string, readings: Readings): Operand | Obstacle {
  if (text === DELETED) return { obstacle: "fault", message: "Its cells were deleted. Pick them again." };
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
  if (isSingle(reading.values) && isBusyCell(reading.values[0][0]))
    return { obstacle: "reading", message: `Waiting for ${content.reference} to calculate…` };
  if (TAKES_ONE.has(name) && !isSingle(reading.values))
    return { obstacle: "fault", message: "The pane takes one value here. Pick one cell." };
  const used = usedPart(reading);
  return { value: reading.values, source: used ? anchor(used) : content.source };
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
  { rangeDate, handle }: CallSource,
): Cell | undefined {
  const knowsDate = names.includes("market") || statedOption(options.value, "asof") !== undefined;
  if (knowsDate) return undefined;
  return handle?.options.asof ?? (rangeDate === undefined ? undefined : formatDateTime(rangeDate));
}

/** Nor can it see their handle, so what that holds is written out where a field is empty. */
function borrowTerms(operands: Map<string, Operand>, handle: HandleTerms): void {
  for (const name of ["spot", "rate", "dividends"] as const) {
    const value = handle[name];
    if (isOmitted(operands.get(name)?.value) && !isOmitted(value))
      operands.set(name, { value, source: writeCells(toRange(value)) });
  }
}

export function buildCall(
  formula: FormulaName,
  source: CallSource,
  changes: CallChanges = {},
): Call | Obstacle {
  const parameters = CATALOG[formula].parameters.filter(({ name }) => name !== "held" || changes.isHolding);
  const names = parameters.map(({ name }) => fieldOf(name));
  const operands = resolveFields([...names, "asof"], source, changes);
  if (isObstacle(operands)) return operands;
  const operand = (name: string) => operands.get(name) as Operand;

  if (source.handle && !operands.has("market")) borrowTerms(operands, source.handle);
  const hasHandle = operands.has("market") && handleIn(operand("market").value) !== undefined;
  if (hasHandle && !source.handle)
    return source.handleProblem
      ? { obstacle: "fault", message: source.handleProblem }
      : { obstacle: "reading", message: "Reading the handle…" };
  const args = Object.fromEntries(parameters.map(({ name }) => [name, operand(fieldOf(name)).value]));
  const fault = rootFault(formula, args);
  if (fault) {
    const name = fieldOf(fault.argument ?? "");
    const origin = originOf(addressOf(operand(name).value));
    return { obstacle: "fault", message: `${FIELD_LABELS[name]}: ${statement({ ...fault, origin })}` };
  }
  // A handle has a spot and a rate.
  const missing = missingFrom(formula, hasHandle ? { ...args, spot: 0, rate: 0 } : args);
  if (missing.length > 0) {
    const labels = missing.map((name) => FIELD_LABELS[fieldOf(name)]);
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
      options: readOptions(
        formula,
        operand("options").value,
        source.defaults,
        hasHandle ? source.handle?.options : {},
      ),
    };
  } catch (error) {
    return { obstacle: "fault", message: messageOf(error) };
  }
}
