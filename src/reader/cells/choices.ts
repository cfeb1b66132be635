import { refusal } from "../../findings/error";
import type { Where } from "../../findings/finding";
import { nearest } from "../../findings/nearest";
import { DYNAMICS, type Dynamics } from "../../market/dynamics";
import type { Cell } from "./range";

const wordIn = (cell: Cell) => String(cell).trim().toLowerCase();

/** One of `choices`, in any case. Anything else is an error that names the nearest. */
export function readChoice<Choice extends string>(
  cell: Cell,
  where: Where,
  choices: readonly Choice[],
): Choice {
  const word = wordIn(cell);
  const choice = choices.find((candidate) => candidate === word);
  if (choice !== undefined) return choice;
  throw refusal("unknown-choice", where, { given: cell, nearest: nearest(word, choices), choices });
}

export function readSmileRule(cell: Cell, where: Where): Dynamics {
  return wordIn(cell) === "sticky-delta" ? "relative-floating" : readChoice(cell, where, DYNAMICS);
}
