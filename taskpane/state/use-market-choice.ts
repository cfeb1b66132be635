/** What follows when the trader chooses other quotes by hand. A loaded formula brings its own terms. */
import { useEffect, useEffectEvent, useRef } from "react";
import type { MarketDescription } from "../../src/insights";
import { cleared, OF_UNDERLYING, type Entries } from "../model/form";
import { clearedInWords, isOtherUnderlying } from "../model/underlying";
import { useMessages } from "./messages";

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
    // A handle has its own terms, which stale ones in the fields would replace.
    if (described.handle) setFields({ spot: "", rate: "", dividends: "", asof: "" });
    else
      setFields({
        ...(spot !== undefined && { spot: String(spot) }),
        ...(asof !== undefined && { asof: "" }),
      });
  });
  useEffect(() => description && onDescribed(description), [description]);

  return (market) => {
    const typing = awaited.current?.market === fields.market ? awaited.current : undefined;
    awaited.current = { market, before: typing?.before ?? fields };
    setFields({ market });
  };
}
