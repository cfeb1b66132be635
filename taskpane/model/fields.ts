/** The pane's inputs. Each is the text of a field, named as the formulas' argument that it fills. */
import { isMarks } from "../../src/reader/book/kind-of-market";
import type { Argument } from "../../src/reader/cells/range";
import { isMoney, parseNumber } from "../../src/reader/cells/values";
import { isDefinedName, parseAddress } from "../../src/text/address";
import { parseSpill, parseTableReference } from "../../src/text/data-reference";
import { parseArray, writeString } from "./formula-text";
import { anchor } from "./references";

export const FIELD_LABELS = {
  market: "Quotes",
  spot: "Spot",
  strike: "Strike",
  expiry: "Expiry",
  rate: "Rate",
  dividends: "Dividends",
  type: "Type",
  options: "Options",
  future: "Future smile",
  held: "Already held",
  variation: "Variation",
  heston: "Heston parameters",
  positions: "Positions",
  scenarios: "Scenarios",
  asof: "Valuation date",
  own: "Your price",
} as const;

export type FieldName = keyof typeof FIELD_LABELS;
export type FieldTexts = Readonly<Record<FieldName, string>>;

export const FIELD_NAMES = Object.keys(FIELD_LABELS) as FieldName[];

/** A handle has its own terms, which any left in these fields would replace. */
export const FROM_HANDLE = { spot: "", rate: "", dividends: "", asof: "" };

/** What a reference becomes when its cells are deleted. */
export const DELETED = "#REF!";

/** AMERIV's price is the trader's own. */
export const fieldFor = (parameter: string) => (parameter === "price" ? "own" : parameter) as FieldName;

/** Where a formula takes a range of options, the pane takes one. */
export const TAKES_ONE: readonly FieldName[] = ["strike", "expiry", "type", "own", "asof"];

/** These may be a share of the price, which money must not pass for. */
const TAKES_FRACTION: readonly FieldName[] = ["market", "rate", "dividends", "future", "variation"];

/** In these a word is text. In the others it can only be a defined name. */
const TAKES_TEXT: readonly FieldName[] = ["expiry", "rate", "type", "options", "asof"];

/** Excel keeps this many digits of a number typed in a formula. */
const EXCEL_DIGITS = 15;

/** What an argument is worth, and how a formula spells it. */
export interface Operand {
  readonly value: Argument;
  readonly source: string;
}

type FieldContent =
  | ({ readonly kind: "constant" } & Operand)
  | { readonly kind: "reference"; readonly reference: string; readonly source: string }
  | { readonly kind: "expression" };

export function textOperand(text: string): Operand {
  return text === "" ? { value: null, source: "" } : { value: text, source: writeString(text) };
}

function constant(text: string): Operand {
  const number = parseNumber(text);
  // Only as text does a percentage of 100 or more pass the formulas' check for a misplaced point.
  if (number === undefined || (text.endsWith("%") && Math.abs(number) >= 1)) return textOperand(text);
  const value = Number(number.toPrecision(EXCEL_DIGITS));
  return { value, source: String(value).toUpperCase() };
}

export function parseField(name: FieldName, typed: string): FieldContent {
  const text = typed.trim();
  const isFormula = text.startsWith("=");
  const body = isFormula ? text.slice(1).trim() : text;
  const isText = TAKES_TEXT.includes(name) || (name === "market" && isMarks(body));
  const isName = isDefinedName(body) && (isFormula || !isText);
  if (isName || (parseAddress(body) ?? parseSpill(body))?.sheet || parseTableReference(body))
    return { kind: "reference", reference: body, source: anchor(body) };
  const cells = parseArray(body);
  if (cells) return { kind: "constant", value: cells, source: body };
  if (isFormula && parseNumber(body) === undefined) return { kind: "expression" };
  return {
    kind: "constant",
    ...(TAKES_FRACTION.includes(name) && isMoney(body) ? textOperand : constant)(body),
  };
}
