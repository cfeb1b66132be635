/** What the Quotes field holds, and what follows when the trader chooses other quotes by hand. */
import { useEffect, useEffectEvent, useRef } from "react";
import type { MarketDescription } from "../../src/insights";
import { handleIn } from "../../src/pool/handles";
import { isMarkets } from "../../src/reader/book/kind-of-market";
import type { Argument } from "../../src/reader/cells/range";
import { isSingle } from "../../src/reader/cells/values";
import { ready, resolveField } from "../model/call";
import { FROM_HANDLE, type FieldName, type FieldTexts } from "../model/fields";
import { cleared, clearedInWords, OF_UNDERLYING, type Entries } from "../model/form";
import type { Readings } from "../model/readings";
import { useMessages } from "./messages";
import { useInsight, type Task } from "./use-task";

/** Without names, prices this many times apart are taken for two underlyings. */
const OTHER_SCALE = 1.5;

/** How the range of quotes is read, and what its handle holds. Idle for a flat volatility, or a book's markets. */
export function useRangeDescription(fields: FieldTexts, readings: Readings): Task<MarketDescription> {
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

function isOtherUnderlying({ range: one }: MarketDescription, { range: other }: MarketDescription): boolean {
  if (!one || !other) return false;
  if (one.underlying && other.underlying) return one.underlying !== other.underlying;
  const ratio = (one.spot ?? one.middleStrike) / (other.spot ?? other.middleStrike);
  return Math.max(ratio, 1 / ratio) > OTHER_SCALE;
}

/** Returns the way to set the Quotes field. `description` is that of the quotes in `fields`, once it is known. */
export function useMarketChoice(
  fields: Entries,
  setFields: (changes: Entries) => void,
  description: MarketDescription | undefined,
): (market: string) => void {
  const { notify } = useMessages();
  const last = useRef<MarketDescription>(undefined);
  /** With the fields as they were before the first keystroke, since what is entered after it is meant for the new quotes. */
  const awaited = useRef<{ market: string; before: Entries }>(undefined);

  function leaveUnderlying(before: Entries): void {
    const names = OF_UNDERLYING.filter((name) => fields[name] && fields[name] === before[name]);
    setFields(cleared(names));
    const text = clearedInWords(fields, names);
    const Undo = () => setFields(Object.fromEntries(names.map((name) => [name, before[name]])));
    if (text)
      notify({ intent: "info", text: `These quotes are of another underlying. ${text}`, actions: { Undo } });
  }

  const onDescribed = useEffectEvent((described: MarketDescription) => {
    const [former, choice] = [last.current, awaited.current];
    [last.current, awaited.current] = [described, undefined];
    if (!choice || choice.market !== fields.market) return;
    if (former && isOtherUnderlying(former, described)) leaveUnderlying(choice.before);
    const { spot, asof } = described.range ?? {};
    const brought = {
      ...(spot !== undefined && { spot: String(spot) }),
      ...(asof !== undefined && { asof: "" }),
    };
    setFields(described.handle ? FROM_HANDLE : brought);
  });
  useEffect(() => description && onDescribed(description), [description]);

  return (market) => {
    const typing = awaited.current?.market === fields.market ? awaited.current : undefined;
    awaited.current = { market, before: typing?.before ?? fields };
    setFields({ market });
  };
}
