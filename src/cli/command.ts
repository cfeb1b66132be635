/** The `amerbound` command: a formula's name and arguments in, CSV or JSON out. */
import { version } from "../../package.json";
import { AmerboundError, toAmerboundError, type ErrorKind } from "../errors";
import { run } from "../pool/run";
import { CATALOG, FORMULA_NAMES, type FormulaName } from "../sheet/catalog";
import { shown } from "../sheet/cells";
import type { Argument, Progress, Result } from "../sheet/job";
import { nearest } from "../sheet/words";
import { readArgument } from "./arguments";
import { formulaHelp, generalHelp } from "./help";
import { toCsv, toJson } from "./output";

/** The parts of `process` that the command uses. */
export interface Terminal {
  readonly stdout: { write(text: string): unknown };
  readonly stderr: { write(text: string): unknown; readonly isTTY?: boolean };
  once(event: "SIGINT", listener: () => void): unknown;
  off(event: "SIGINT", listener: () => void): unknown;
}

const FLAGS = ["--json", "--help", "--version"];
const EXIT_STATUS: Readonly<Record<ErrorKind, number>> = {
  input: 2,
  solver: 1,
  timeout: 1,
  internal: 1,
  cancelled: 130,
};
const PROGRESS_MILLISECONDS = 200;
const CLEAR_LINE = "\r\x1b[K";

/** A single dash starts a negative number, not a flag, so Node's own parser will not do. */
function splitWords(words: readonly string[]): { flags: Set<string>; positional: string[] } {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const spelled = words.slice(0, end).map((word) => (word === "-h" ? "--help" : word));
  const flags = new Set(spelled.filter((word) => word.startsWith("--")));
  const unknown = [...flags].find((flag) => !FLAGS.includes(flag));
  if (unknown) {
    throw new AmerboundError(
      `${shown(unknown)} is not a flag. Use ${FLAGS.join(", ")}; a formula's options go in its options argument, as in "asof=2025-03-14".`,
    );
  }
  return { flags, positional: [...spelled.filter((word) => !flags.has(word)), ...words.slice(end + 1)] };
}

function readFormulaName(word: string): FormulaName {
  const formula = FORMULA_NAMES.find((name) => name === word.toUpperCase());
  if (formula) return formula;
  throw new AmerboundError(
    `${shown(word)} is not a formula. Did you mean ${nearest(word.toUpperCase(), FORMULA_NAMES)}? See amerbound --help.`,
  );
}

async function runWatched(
  formula: FormulaName,
  args: readonly Argument[],
  terminal: Terminal,
): Promise<Result> {
  const controller = new AbortController();
  const cancel = () => controller.abort();
  let shownAt: number | undefined;
  const onProgress = ({ done, total }: Progress) => {
    if (!terminal.stderr.isTTY || total <= 1) return;
    if (shownAt !== undefined && performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
    shownAt = performance.now();
    terminal.stderr.write(
      `${CLEAR_LINE}${formula}: ${done} of ${total} (${Math.floor((100 * done) / total)}%)`,
    );
  };
  terminal.once("SIGINT", cancel);
  try {
    return await run(formula, args, { signal: controller.signal, onProgress });
  } finally {
    terminal.off("SIGINT", cancel);
    if (shownAt !== undefined) terminal.stderr.write(CLEAR_LINE);
  }
}

async function outputOf(words: readonly string[], terminal: Terminal): Promise<string> {
  const { flags, positional } = splitWords(words);
  if (flags.has("--version")) return version;
  const [first, ...rest] = positional;
  if (flags.has("--help")) return first === undefined ? generalHelp() : formulaHelp(readFormulaName(first));
  if (first === undefined)
    throw new AmerboundError(
      `Name a formula and give its arguments: one of ${FORMULA_NAMES.join(", ")}. See amerbound --help.`,
    );
  const formula = readFormulaName(first);
  const args: Argument[] = [];
  for (const [index, word] of rest.entries())
    args.push(await readArgument(word, CATALOG[formula].parameters[index]?.name ?? `argument ${index + 1}`));
  const result = await runWatched(formula, args, terminal);
  return flags.has("--json") ? toJson(result) : toCsv(result);
}

/** Resolves to the exit status. */
export async function command(words: readonly string[], terminal: Terminal): Promise<number> {
  try {
    terminal.stdout.write(`${await outputOf(words, terminal)}\n`);
    return 0;
  } catch (thrown) {
    const { message, kind } = toAmerboundError(thrown);
    // A message may quote a cell, whose control characters must not reach the terminal.
    terminal.stderr.write(`${message.replace(/\p{Cc}/gu, " ")}\n`);
    return EXIT_STATUS[kind];
  }
}
