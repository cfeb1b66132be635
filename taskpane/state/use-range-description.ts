import type { MarketDescription } from "../../src/insights";
import { handleIn } from "../../src/pool/handles";
import { isMarkets } from "../../src/reader/book/kind-of-market";
import type { Argument } from "../../src/reader/cells/range";
import { isSingle } from "../../src/reader/cells/values";
import { ready, resolveField } from "../model/call";
import type { FieldName, Fields } from "../model/fields";
import type { Readings } from "../model/readings";
import { useInsight, type Task } from "./use-task";

/** How the range of quotes is read, and what its handle holds. Idle for a flat volatility, or a book's markets. */
export function useRangeDescription(fields: Fields, readings: Readings): Task<MarketDescription> {
  const valueOf = (name: FieldName) => ready(resolveField(name, fields[name], readings))?.value;
  const market = valueOf("market");
  const callWith = (spot: Argument) =>
    (isSingle(market) && !handleIn(market)) || isMarkets(market)
      ? undefined
      : ({ formula: "AMERQUOTES", args: [market, spot, null, null, valueOf("options")] } as const);
  const alone = useInsight("range", callWith(null));
  // The spot only settles the way round of a bare grid, and typing one should not read every range again.
  const spot = alone.status === "failed" ? valueOf("spot") : undefined;
  const withSpot = useInsight("range", spot ? callWith(spot) : undefined);
  return spot ? withSpot : alone;
}
