/** What the pane shares with the formulas: one pool, one cache, one set of settings and one log of errors. */
import type { Finding } from "../src/findings/finding";
import type { FormulaName, OutputName, OutputValue } from "../src/formulas/catalog";
import type { Answer, Defaults, Job, Progress } from "../src/formulas/job";
import type { InsightInput, InsightName, InsightOutput } from "../src/insights";
import type { Argument } from "../src/reader/cells/range";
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
  /** Of each argument that was read from the sheet. */
  readonly addresses?: readonly (string | undefined)[];
}

export interface FormulaFailure {
  readonly formula: FormulaName;
  readonly address: string;
  readonly message: string;
  /** Whether it failed only because a cell that it refers to has. */
  readonly isConsequence: boolean;
}

/** A formula in a cell that is still being priced. */
export interface RunningCall {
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
  readonly problem?: Finding;
}

export interface Runtime {
  readonly workbook: Workbook;
  /** Undefined until the host has said. */
  readonly isPaneShown?: Observable<boolean | undefined>;
  readonly settings: Observable<SettingsState>;
  /** Causes before their consequences, then the newest first, and at most one for a cell. */
  readonly failures: Observable<readonly FormulaFailure[]>;
  readonly running: Observable<readonly RunningCall[]>;
  /** Saves and recalculates. Rejects while `problem` is set, unless the user has agreed to `overwrite`. */
  applySettings(settings: WorkbookSettings, consent?: { readonly overwrite: boolean }): Promise<void>;
  /** A formula's typed result. */
  compute<Name extends FormulaName, Output extends OutputName<Name>>(
    formula: Name,
    output: Output,
    args: readonly Argument[],
    options?: RunOptions,
  ): Promise<Answer<OutputValue<Name, Output>>>;
  inspect<Name extends InsightName>(
    name: Name,
    call: Pick<Job, "formula" | "args">,
    input: InsightInput<Name>,
    options?: RunOptions,
  ): Promise<Answer<InsightOutput<Name>>>;
}
