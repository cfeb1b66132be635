/** Findings of the add-in and the command. */
import { shown } from "../format";

type ResultSize = { formula: string; cells: number; columns?: number };

export const HOSTS = {
  "too-large-for-excel": ({ formula, cells, columns }: ResultSize) =>
    `${formula}: a result of ${columns ? `${cells / columns} rows by ${columns} columns` : `${cells} cells`} is too large for Excel. Use smaller ranges, or the command line: amerbound ${formula} with the same arguments.`,
  "sheet-exists": ({ name }: { name: string }) =>
    `A sheet named ${name} already exists. Rename or delete it first.`,
  "not-in-workbook": ({ reference }: { reference: string }) =>
    `${reference} is not in this workbook. Choose the range again.`,
  "not-a-named-range": ({ reference }: { reference: string }) =>
    `${reference} is not a range or the name of one. Pick its cells.`,
  "not-a-spill": ({ reference }: { reference: string }) =>
    `Nothing spills from ${reference.slice(0, -1)}. Pick the cells, or wait for its formula.`,
  "date-system-1904": ({ value }: { value: number }) =>
    `${value} may be a date, and this workbook counts its dates from 1904. Write dates as text, such as "2025-03-21", or use a workbook with the 1900 date system.`,
  "not-previewed": () => "This takes too long for a preview. Enter the formula.",

  "settings-newer": ({ version }: { version: number }) =>
    `This workbook's settings come from a newer amerbound (format ${version}). Update the add-in, or replace them in the pane.`,
  "settings-damaged": (_: object, cause: string) =>
    `This workbook's settings are damaged: replace them in the pane. ${cause || "They are not valid JSON."}`,
  "settings-unread": ({ reason }: { reason: string }) =>
    `This workbook's settings could not be read: try again, or reopen it. Cause: ${reason}`,
  "settings-lack": ({ part }: { part: "version" | "defaults" }) =>
    part === "version" ? "They have no format version." : "Their defaults are missing.",
  "not-a-setting": ({ key }: { key: string }) => `${shown(key)} is not a workbook setting.`,
  "not-number-or-text": () => "expected a number or text.",
  "not-a-reference": () => "expected a reference to a range.",

  "unknown-flag": ({ flag, flags }: { flag: string; flags: readonly string[] }) =>
    `${shown(flag)} is not a flag. Use ${flags.join(", ")}; a formula's options go in its options argument, as in "asof=2025-03-14".`,
  "unknown-formula": ({ word, nearest }: { word: string; nearest: string }) =>
    `${shown(word)} is not a formula. Did you mean ${nearest}? See amerbound --help.`,
  "no-formula": ({ formulas }: { formulas: readonly string[] }) =>
    `Name a formula and give its arguments: one of ${formulas.join(", ")}. See amerbound --help.`,
};
