/** What the page runs in: Excel through Office.js, or the workbench, which frames `hosted.html`. */
import type { Table } from "../src/sheet/job";
import type { Workbook } from "./workbook";

export interface Invocation {
  /** The calling cell, with its sheet. */
  readonly address?: string;
  /** Set by the handler, and called by the host when it no longer wants the result. */
  onCanceled?: () => void;
}

/**
 * Takes the formula's arguments and then an `Invocation`, as Office.js calls it. An argument is rows of
 * cells, a single value, or null if omitted. A number comes back as one row of one cell. A failure rejects
 * with what `Host.error` made.
 */
export type Handler = (...argumentsThenInvocation: unknown[]) => Promise<Table>;

/** The only two errors whose message Excel keeps. */
export type ErrorCode = "#VALUE!" | "#N/A";

export interface Host {
  readonly workbook: Workbook;
  associate(id: string, handler: Handler): void;
  error(code: ErrorCode, message: string): unknown;
  /** Called once every function is associated. */
  ready(): void;
}

declare global {
  interface Window {
    amerboundHost?: Host;
  }
}
