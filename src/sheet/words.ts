import { closest } from "fastest-levenshtein";
import { AmerboundError } from "../errors";
import { shown } from "./cells";
import type { Cell } from "./job";

/** Longer text is no misspelling, and edit distance is quadratic. */
const LONGEST_WORD = 40;

export function nearest(word: string, candidates: readonly string[]): string {
  return closest(word.slice(0, LONGEST_WORD), candidates);
}

/** One of `choices`, in any case. Anything else is an error that names the nearest. */
export function readChoice<Choice extends string>(
  cell: Cell,
  name: string,
  choices: readonly Choice[],
): Choice {
  const word = String(cell).trim().toLowerCase();
  const choice = choices.find((candidate) => candidate === word);
  if (choice !== undefined) return choice;
  throw new AmerboundError(
    `${name}: ${shown(cell)} is unknown. Did you mean ${nearest(word, choices)}? Use one of ${choices.join(", ")}.`,
  );
}
