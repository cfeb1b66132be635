import { useEffect, useEffectEvent } from "react";
import type { RangeContent } from "../../functions/workbook";
import type { FormulaName } from "../../src/sheet/catalog";
import { blockAt, formatAddress } from "../model/address";
import { findCall } from "../model/formula-text";
import { loadFormula } from "../model/load-formula";
import { useRuntime } from "./context";
import { useInputs } from "./inputs";
import { useMessages } from "./messages";
import { usePreferences } from "./preferences";
import { useIsVisible } from "./use-is-visible";

/** Lets a run of arrow keys pass over formulas without loading each. */
const SETTLE_MS = 150;

/** Loads the formula of the selected cell into the fields, and then calls `onLoad`. */
export function useFollowSelection(onLoad: (formula: FormulaName) => void): void {
  const { workbook } = useRuntime();
  const { fields, setFields, load, visit } = useInputs();
  const { notify } = useMessages();
  const [{ followSelection }] = usePreferences();
  const isFollowing = useIsVisible() && followSelection;

  const onSelected = useEffectEvent(({ address, formula = "" }: RangeContent) => {
    // A host may announce the same selection twice, which must not undo the trader's typing.
    if (!visit(address) || !findCall(formula)) return;
    const cell = formatAddress(blockAt(address, 1, 1));
    const loaded = loadFormula(formula, cell);
    if (!loaded) return;
    const remarks = loaded.remarks.join(" ");
    if (Object.keys(loaded.fields).length === 0) {
      notify({ intent: "info", text: `${cell} holds ${loaded.formula}. ${remarks}` });
      return;
    }
    load(loaded);
    onLoad(loaded.formula);
    notify({
      intent: remarks ? "warning" : "info",
      text: `Loaded ${loaded.formula} from ${cell}. ${remarks}`.trim(),
      undo: () => setFields(fields),
    });
  });

  useEffect(() => {
    if (!isFollowing) return undefined;
    let timer: number | undefined;
    const look = () => {
      clearTimeout(timer);
      const own = window.setTimeout(async () => {
        // A chart, or several areas, is a selection with nothing to load.
        const selection = await workbook.selection().catch(() => undefined);
        if (selection && timer === own) onSelected(selection);
      }, SETTLE_MS);
      timer = own;
    };
    const stopListening = workbook.onSelectionChanged(look);
    look();
    return () => {
      clearTimeout(timer);
      timer = undefined;
      stopListening();
    };
  }, [workbook, isFollowing]);
}
