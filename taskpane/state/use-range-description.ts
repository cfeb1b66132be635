import { isRange, isSingle } from "../../src/sheet/cells";
import type { RangeDescription } from "../../src/sheet/read-market";
import { ready, resolveField } from "../model/call";
import type { FieldName, Fields } from "../model/fields";
import type { Readings } from "../model/readings";
import { useInsight, type Task } from "./use-task";

/** How the range of quotes is read. Idle for a flat volatility. */
export function useRangeDescription(fields: Fields, readings: Readings): Task<RangeDescription> {
  const valueOf = (name: FieldName) => ready(resolveField(name, fields[name], readings))?.value;
  const market = valueOf("market");
  const input = isRange(market) && !isSingle(market) ? { market, options: valueOf("options") } : undefined;
  const alone = useInsight("range", input);
  // The spot only settles the way round of a bare grid, and typing one should not read every range again.
  const spot = alone.status === "failed" ? valueOf("spot") : undefined;
  const withSpot = useInsight("range", input && spot ? { ...input, spot } : undefined);
  return spot ? withSpot : alone;
}
