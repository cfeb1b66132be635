/** What the pane shares with the formulas: one pool, one cache, one set of settings and one log of errors. */
import type { FormulaName } from "../src/sheet/catalog";
import type { InsightInput, InsightName, InsightOutput } from "../src/sheet/insights";
import type { Argument, Defaults, Progress, Result } from "../src/sheet/job";
import type { Workbook } from "./workbook";

/** Fits React's `useSyncExternalStore`: `get` returns the same object until it changes. */
export interface Observable<Value> {
  readonly get: () => Value;
  readonly subscribe: (listener: () => void) => () => void;
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** In place of the workbook's, to preview settings that are not applied yet. */
  readonly defaults?: Defaults;
}

export interface FormulaFailure {
  readonly formula: FormulaName;
  readonly address: string;
  readonly message: string;
}

/** A formula in a cell that is still being priced. */
export interface RunningCall {
  readonly id: number;
  readonly formula: FormulaName;
  readonly address: string;
  readonly progress?: Progress;
  cancel(): void;
}

export interface WorkbookSettings {
  readonly defaults: Defaults;
  /** A reference to the range that holds the trader's own future smile. */
  readonly future?: string;
}

export interface SettingsState extends WorkbookSettings {
  /** Set when the stored settings are damaged or from a newer version, and so not in force. */
  readonly problem?: string;
}

export interface Runtime {
  readonly workbook: Workbook;
  readonly settings: Observable<SettingsState>;
  /** The newest first, and at most one for a cell. */
  readonly failures: Observable<readonly FormulaFailure[]>;
  readonly running: Observable<readonly RunningCall[]>;
  /** Saves and recalculates. Rejects while `problem` is set, unless the user has agreed to `overwrite`. */
  applySettings(settings: WorkbookSettings, consent?: { readonly overwrite: boolean }): Promise<void>;
  call(formula: FormulaName, args: readonly Argument[], options?: RunOptions): Promise<Result>;
  inspect<Name extends InsightName>(
    name: Name,
    input: InsightInput<Name>,
    options?: RunOptions,
  ): Promise<InsightOutput<Name>>;
}
