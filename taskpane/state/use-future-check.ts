import { describeFinding } from "../../src/findings/describe";
import { attempt } from "../../src/findings/error";
import { handleIn } from "../../src/pool/handles";
import { isMarkets } from "../../src/reader/book/kind-of-market";
import { isBlank, isSingle, readVolatility, toRange } from "../../src/reader/cells/values";
import { isObstacle, ready, resolveField, type Obstacle } from "../model/call";
import { useSettings } from "./context";
import { useInputs } from "./inputs";
import { useDraftCall } from "./use-draft-call";
import { useRangeDescription } from "./use-range-description";
import { useInsight } from "./use-task";

const CHECKING: Obstacle = { obstacle: "reading", message: "Checking the future smile…" };
const fault = (message: string): Obstacle => ({ obstacle: "fault", message });

/** Why the draft's new future smile cannot be applied: it does not read, or REPLICATE refuses it for the option at hand. */
export function useFutureCheck(): Obstacle | undefined {
  const { draft, fields, readings } = useInputs();
  const future = draft.future === useSettings().future ? "" : (draft.future ?? "");
  const range = useRangeDescription({ ...fields, market: future }, readings);
  const { call, defaults } = useDraftCall("REPLICATE");
  const smile = useInsight("smile", future ? ready(call) : undefined, { defaults });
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
  return range.status === "running" || smile.status === "running" ? CHECKING : undefined;
}
