type Signal = "SIGINT" | "SIGTERM" | "SIGHUP";

/** The parts of `process` that the command uses. */
export interface Terminal {
  readonly stdout: { write(text: string): unknown };
  readonly stderr: { write(text: string): unknown; readonly isTTY?: boolean };
  once(event: Signal, listener: () => void): unknown;
  off(event: Signal, listener: () => void): unknown;
}

/** While `work` runs, any of `signals` aborts it in place of ending the process. */
export async function interruptible<Value>(
  terminal: Terminal,
  signals: readonly Signal[],
  work: (signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  const controller = new AbortController();
  const cancel = () => controller.abort();
  for (const signal of signals) terminal.once(signal, cancel);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of signals) terminal.off(signal, cancel);
  }
}

/** A message may quote a cell, whose control characters must not reach the terminal. */
export function writeLine(message: string, { stderr }: Terminal): void {
  stderr.write(`${message.replace(/\p{Cc}/gu, " ")}\n`);
}
