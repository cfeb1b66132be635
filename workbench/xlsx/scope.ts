/** A file's sheets and names join those of the workbook, so each takes a name that is free. */
import type { Sheet, Workbook as FileWorkbook } from "hucre";
import { formatAddress, parseAddress, parseBlock, sameName, type Block } from "../../src/text/address";
import { parseSpill, parseTableReference, type TableReference } from "../../src/text/data-reference";
import { freeName } from "../text/free-name";
import { fromFileFormula, type Scope } from "./formula-text";

export interface Present {
  readonly sheets: readonly string[];
  readonly names: readonly string[];
  hasFunction(name: string): boolean;
}

/** By lower-case name. A name that is free keeps itself, whatever comes before it. */
function freeNames(names: readonly string[], present: readonly string[]): Map<string, string> {
  const taken = [...present, ...names];
  return new Map(
    names.map((name) => {
      const isTaken = present.some((other) => sameName(other, name));
      const free = isTaken ? freeName(name, taken) : name;
      taken.push(free);
      return [name.toLowerCase(), free];
    }),
  );
}

function tableBlock(
  { tables }: Sheet,
  { table, hasHeaders, hasTotals, columns }: TableReference,
): Block | undefined {
  const found = tables?.find(({ name, displayName = name }) => sameName(displayName, table));
  const whole = found?.range && parseBlock(found.range);
  if (!found || !whole) return undefined;
  const places = columns.map((column) => found.columns.findIndex(({ name }) => sameName(name, column)));
  if (places.includes(-1)) return undefined;
  return {
    startRow: whole.startRow + (hasHeaders ? 0 : 1),
    endRow: whole.endRow - (found.showTotalRow && !hasTotals ? 1 : 0),
    startColumn: whole.startColumn + (places.length > 0 ? Math.min(...places) : 0),
    endColumn: places.length > 0 ? whole.startColumn + Math.max(...places) : whole.endColumn,
  };
}

export class FileScope {
  /** The defined names that the grid can calculate, under their new names. */
  readonly definedNames: { name: string; formula: string }[] = [];
  /** The sheets and names that could not keep their own. */
  readonly renamed: (readonly [old: string, name: string])[];
  private readonly sheets: Map<string, string>;
  private readonly names: Map<string, string | undefined>;

  constructor(
    private readonly file: Pick<FileWorkbook, "sheets" | "namedRanges">,
    private readonly present: Present,
  ) {
    const defined = (file.namedRanges ?? []).filter(({ name }) => !name.startsWith("_xl"));
    const sheetNames = file.sheets.map(({ name }) => name);
    this.sheets = freeNames(sheetNames, present.sheets);
    this.names = freeNames([...new Set(defined.map(({ name }) => name))], present.names);
    // A name that belongs to one sheet would here mean the same on every sheet.
    for (const { name, scope } of defined) if (scope) this.names.set(name.toLowerCase(), undefined);
    for (const { name, range } of defined) {
      const [free, formula] = [this.names.get(name.toLowerCase()), fromFileFormula(range, this.on())];
      if (free && formula) this.definedNames.push({ name: free, formula });
      else this.names.set(name.toLowerCase(), undefined);
    }
    this.renamed = [
      ...sheetNames.map((old) => [old, this.sheetName(old) ?? old] as const),
      ...defined.map(({ name: old }) => [old, this.names.get(old.toLowerCase()) ?? old] as const),
    ].filter(([old, name]) => old !== name);
  }

  sheetName(name: string): string | undefined {
    return this.sheets.get(name.toLowerCase());
  }

  on(own?: Sheet): Scope {
    return {
      sheet: (name) => this.sheetName(name),
      name: (name) =>
        this.names.has(name.toLowerCase())
          ? this.names.get(name.toLowerCase())
          : (this.table(`${name}[]`) ?? name),
      range: (reference) => this.table(reference) ?? this.spill(reference, own),
      hasFunction: this.present.hasFunction,
    };
  }

  private addressOf(sheet: Sheet, block: Block | undefined): string | undefined {
    return block && formatAddress({ sheet: this.sheetName(sheet.name), block }, { anchored: true });
  }

  private table(reference: string): string | undefined {
    const parts = parseTableReference(reference);
    return (
      parts && this.file.sheets.map((sheet) => this.addressOf(sheet, tableBlock(sheet, parts))).find(Boolean)
    );
  }

  private spill(reference: string, own?: Sheet): string | undefined {
    const anchor = parseSpill(reference);
    const sheet = anchor?.sheet ? this.file.sheets.find(({ name }) => sameName(name, anchor.sheet)) : own;
    const cell = anchor && sheet?.cells?.get(`${anchor.block.startRow},${anchor.block.startColumn}`);
    return sheet && cell?.formulaRef
      ? this.addressOf(sheet, parseAddress(cell.formulaRef)?.block)
      : undefined;
  }
}
