/** The draft of the workbook's settings: what it would give, whether it is sound, and applying it. */
import type { WorkbookSettings } from "../../functions/runtime";
import { describeFinding } from "../../src/findings/describe";
import { attempt } from "../../src/findings/error";
import type { FormulaName } from "../../src/formulas/catalog";
import type { InsightName } from "../../src/insights";
import { handleIn } from "../../src/pool/handles";
import { isMarkets } from "../../src/reader/book/kind-of-market";
import { isBlank, isSingle, readVolatility, toRange } from "../../src/reader/cells/values";
import { buildCall, fault, isObstacle, missing, resolveField, waiting, type Obstacle } from "../model/call";
import { firstProblem } from "../model/draft";
import { useRuntime, useSettings } from "./context";
import { useInputs } from "./inputs";
import { useMessages } from "./messages";
import { useRangeDescription } from "./quotes";
import { useInsight } from "./use-task";

/** An insight into the option at hand, under settings that may not be applied yet. */
export function useDraftInsight<Name extends InsightName>(name: Name, formula: FormulaName, isWanted = true) {
  const inputs = useInputs();
  const { defaults } = inputs.draft;
  const fields = { ...inputs.fields, future: inputs.newFuture ?? inputs.fields.future };
  const call = firstProblem(defaults)
    ? missing("Correct the settings first.")
    : buildCall(formula, { ...inputs, fields, defaults });
  return useInsight(name, isWanted ? call : undefined, { defaults });
}

/** Why the draft's new future smile cannot be applied: it does not read, or REPLICATE refuses it for the option at hand. */
export function useFutureCheck(): Obstacle | undefined {
  const { newFuture: future = "", fields, readings } = useInputs();
  const range = useRangeDescription({ ...fields, market: future }, readings);
  const smile = useDraftInsight("smile", "REPLICATE", future !== "");
  if (!future) return undefined;
  const operand = resolveField("future", future, readings);
  if (isObstacle(operand)) return operand;
  const cells = toRange(operand.value);
  if (cells.flat().every(isBlank) || isMarkets(cells))
    return fault("It holds no smile. Pick its quotes or volatilities.");
  const flat =
    isSingle(cells) && !handleIn(cells) ? attempt(() => readVolatility(cells[0][0], "future")) : undefined;
  const ofOption = smile.finding?.argument === "future" ? smile.finding : undefined;
  const found = (flat instanceof Error ? flat.finding : range.finding) ?? ofOption;
  if (found) return fault(describeFinding({ ...found, argument: "future" }));
  return [range.status, smile.status].includes("running") ? waiting("Checking the future smile…") : undefined;
}

/** Saves the workbook's settings, asking first if that would replace some that this release cannot read. */
export function useApplySettings(): (settings: WorkbookSettings, onApplied?: () => void) => Promise<void> {
  const runtime = useRuntime();
  const { problem } = useSettings();
  const messages = useMessages();
  return (settings, onApplied) =>
    messages.attempt(async () => {
      const overwrite = problem !== undefined;
      const question = {
        title: "Replace the saved settings?",
        text: "This workbook holds settings that this release cannot use. Replacing them loses them for good.",
        action: "Replace",
      };
      if (overwrite && !(await messages.confirm(question))) return undefined;
      await runtime.applySettings(settings, { overwrite });
      onApplied?.();
      return "Settings saved. The workbook is recalculating.";
    });
}
