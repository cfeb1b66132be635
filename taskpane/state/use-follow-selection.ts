import { useEffect, useEffectEvent } from "react";
import type { Selection } from "../../functions/workbook";
import type { FormulaName } from "../../src/formulas/catalog";
import { clearedInWords, leftBehind } from "../model/form";
import { findCall } from "../model/formula-text";
import { loadFormula, withFuture } from "../model/load-formula";
import { firstCell } from "../model/references";
import { useIsVisible, useRuntime, useSettings } from "./context";
import { useInputs } from "./inputs";
import { useMessages } from "./messages";
import { usePreferences } from "./stored";

/** Lets a run of arrow keys pass over formulas without loading each. */
const SETTLE_MS = 150;

/** Loads the formula of the selected cell into the fields, and then calls `onLoad`. */
export function useFollowSelection(onLoad: (formula: FormulaName) => void): void {
  const { workbook } = useRuntime();
  const { fields, setFields, load, undoLoad, undoSteps, visit } = useInputs();
  const { notify, attempt } = useMessages();
  const { future = "" } = useSettings();
  const [{ followSelection }] = usePreferences();
  const isFollowing = useIsVisible() && followSelection;

  const addFuture = (cell: string, formula: string, amended: string) =>
    attempt(async () => {
      if ((await workbook.read(cell)).formula !== formula)
        throw new Error(`${cell} has changed since it was loaded. Select it again.`);
      await workbook.write(cell, [[{ formula: amended }]]);
      setFields({ future });
      return `${cell} now takes the future smile.`;
    });

  function undo(steps: number): void {
    undoLoad();
    const actions = steps > 1 ? { "Undo again": () => undo(steps - 1) } : undefined;
    notify({ intent: "info", text: "Your fields are back.", actions });
  }

  const onSelected = useEffectEvent(({ address, formula = "" }: Selection) => {
    // A host may announce the same selection twice, which must not undo the trader's typing.
    if (!visit(address) || !findCall(formula)) return;
    const cell = firstCell(address);
    const loaded = loadFormula(formula, cell);
    if (!loaded) return;
    if (Object.keys(loaded.fields).length === 0) {
      notify({ intent: "warning", text: [`${cell} holds ${loaded.formula}.`, ...loaded.remarks].join(" ") });
      return;
    }
    load(loaded);
    onLoad(loaded.formula);
    const amended = future && withFuture(formula, future);
    const remarks = [
      ...loaded.remarks,
      clearedInWords(fields, leftBehind(fields, loaded)),
      amended && "It does not take the saved future smile.",
    ].filter(Boolean);
    notify({
      intent: loaded.remarks.length > 0 ? "warning" : "info",
      text: [`Loaded ${loaded.formula} from ${cell}.`, ...remarks].join(" "),
      actions: {
        ...(amended && { "Add it to the formula": () => addFuture(cell, formula, amended) }),
        Undo: () => undo(undoSteps),
      },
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
