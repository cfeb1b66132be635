/** The words for an option's type and its style of exercise, wherever they stand. */
import type { ExerciseStyle, OptionType } from "../../contracts/contract";
import { englishWords } from "../vocabulary/translate";
import type { Cell } from "./range";

const CALL = /^\s*(?:c|ce|ca|calls?|call option)\s*$/i;
const PUT = /^\s*(?:p|pe|pa|puts?|put option)\s*$/i;

function englishType(text: string): OptionType | undefined {
  if (CALL.test(text)) return "call";
  return PUT.test(text) ? "put" : undefined;
}

export function parseOptionType(cell: Cell | undefined): OptionType | undefined {
  if (typeof cell !== "string") return undefined;
  return englishType(cell) ?? (/\d/.test(cell) ? undefined : englishType(englishWords(cell).join(" ")));
}

export function parseExerciseStyle(cell: Cell | undefined): ExerciseStyle | undefined {
  if (typeof cell !== "string") return undefined;
  if (/^(?:e|eu|eur|euro|european)$/i.test(cell)) return "european";
  return /^(?:a|am|amer|american)$/i.test(cell) ? "american" : undefined;
}
