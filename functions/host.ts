/** What the page runs in: Excel through Office.js, or the workbench, which frames `hosted.html`. */
import type { Observable } from "./runtime";
import type { Workbook } from "./workbook";

export interface Invocation {
  /** The calling cell, with its sheet. */
  readonly address?: string;
  /** Of each argument that is a reference. */
  readonly parameterAddresses?: readonly (string | null | undefined)[];
  /** Set by a host that can show a value's warnings. */
  readonly onWarnings?: (warnings: readonly string[]) => void;
  /** Set where Excel only wants a value to show above a formula that is being edited. */
  readonly isInValuePreview?: boolean;
  /** Set by the handler, and called by the host when it no longer wants the result. */
  onCanceled?: () => void;
}

export const DATE_FORMAT = "yyyy-mm-dd";
/** Cents, and more digits for a volatility or a greek. One format serves both, since a cell keeps it as its value changes. */
export const FIGURE_FORMAT = "[>=1]#,##0.00;[<=-1]-#,##0.00;0.00####";

/** One of Excel's data types: a number that brings its own format, unless the cell has one. */
export interface FormattedNumber {
  readonly type: "Double" | "FormattedNumber";
  readonly basicValue: number;
  readonly numberFormat: string;
}

export type Spill = (number | string | FormattedNumber)[][];

/**
 * Takes the formula's arguments and then an `Invocation`, as Office.js calls it. An argument is rows of
 * cells, a single value, or null if omitted. A number comes back as one row of one cell. A failure rejects
 * with what `Host.error` made.
 */
export type Handler = (...argumentsThenInvocation: unknown[]) => Promise<Spill>;

/** The only two errors whose message Excel keeps. */
export type ErrorCode = "#VALUE!" | "#N/A";

export interface Host {
  readonly workbook: Workbook;
  /** Undefined until the host has said. */
  readonly isPaneShown?: Observable<boolean | undefined>;
  associate(id: string, handler: Handler): void;
  error(code: ErrorCode, message: string): unknown;
  /** A serial in a result, as the host can best show it. */
  date(serial: number): number | FormattedNumber;
  /** Likewise a price or a sum of money, for a host that can format those at no cost. */
  figure?(value: number): FormattedNumber;
  /** Called once every function is associated. */
  ready(): void;
}

declare global {
  interface Window {
    amerboundHost?: Host;
  }
}
