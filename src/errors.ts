/** Why a call failed. Only `input` is cured by changing the arguments. */
export type ErrorKind = "input" | "solver" | "timeout" | "cancelled" | "internal";

/** Excel for Mac cuts a message near 255 characters. */
const LONGEST_MESSAGE = 254;

/** The one error that a formula rejects with. Its message names the argument, the cause and the remedy. */
export class AmerboundError extends Error {
  override readonly name = "AmerboundError";
  readonly kind: ErrorKind;

  constructor(message: string, kind: ErrorKind = "input") {
    super(message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message);
    this.kind = kind;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toAmerboundError(error: unknown): AmerboundError {
  if (error instanceof AmerboundError) return error;
  return new AmerboundError(
    `Internal error; please report it with these inputs: ${messageOf(error)}`,
    "internal",
  );
}

/** A number short enough for a message. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** A share as a percentage for a message, such as 1.5%. */
export function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}
