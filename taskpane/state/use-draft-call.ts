import type { FormulaName } from "../../src/sheet/catalog";
import type { Defaults } from "../../src/sheet/job";
import { buildCall, type Call, type Obstacle } from "../model/call";
import { firstProblem } from "../model/draft";
import { useSettings } from "./context";
import { useInputs } from "./inputs";

/** The option at hand under settings that may not be applied yet. */
export function useDraftCall(formula: FormulaName): { call: Call | Obstacle; defaults: Defaults } {
  const { fields, readings, draft } = useInputs();
  const { defaults } = draft;
  const future = draft.future === useSettings().future ? fields.future : (draft.future ?? "");
  if (firstProblem(defaults))
    return { call: { obstacle: "missing", message: "Correct the settings first." }, defaults };
  return { call: buildCall(formula, { fields: { ...fields, future }, readings, defaults }), defaults };
}
