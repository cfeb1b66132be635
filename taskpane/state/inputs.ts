/** The fields that every view shares, with the ranges that they refer to. */
import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { WorkbookSettings } from "../../functions/runtime";
import type { FormulaName } from "../../src/formulas/catalog";
import type { CellMove } from "../../src/text/moves";
import { buildCall, type CallChanges } from "../model/call";
import { FIELD_NAMES, parseField, type FieldTexts } from "../model/fields";
import {
  earlierAfterLoad,
  edited,
  undone,
  withFormula,
  withMove,
  type Entries,
  type Form,
} from "../model/form";
import type { LoadedFormula } from "../model/load-formula";
import { SheetReader } from "../model/sheet-reader";
import { shared, useIsVisible, useObserved, useRuntime, useSettings } from "./context";
import { useMarketChoice, useRangeDescription } from "./quotes";
import { useSavedFields } from "./stored";

/** The values of the ranges that the fields refer to. */
function useReadings(references: readonly string[]) {
  const { workbook } = useRuntime();
  const [reader] = useState(() => new SheetReader(workbook));
  const key = JSON.stringify(references);
  useEffect(() => reader.follow(JSON.parse(key)), [reader, key]);
  const isVisible = useIsVisible();
  useEffect(() => (isVisible ? reader.watch() : undefined), [reader, isVisible]);
  return { ...useObserved(reader), reader };
}

function useSharedInputs() {
  const { defaults, future } = useSettings();
  const { workbook } = useRuntime();
  const [saved, setSaved] = useSavedFields();
  const [loaded, setLoaded] = useState<LoadedFormula>();
  const visited = useRef(saved.selection);
  const [unapplied, setDraft] = useState<WorkbookSettings>();
  const inherited: Entries = { future };
  const texts = FIELD_NAMES.map((name) => [name, saved.fields[name] ?? inherited[name] ?? ""]);
  const fields = { ...saved.fields, ...(Object.fromEntries(texts) as FieldTexts) };
  const update = (change: (form: Form) => Form) => setSaved((form) => ({ ...form, ...change(form) }));
  const setFields = (changes: Entries) => update((form) => edited(form, changes));
  const draft = unapplied ?? { defaults, future };

  // Even while the pane is closed, since nothing could tell later where the cells went.
  const onMove = useEffectEvent((move: CellMove) => update((form) => withMove(form, move, inherited)));
  useEffect(() => workbook.onCellsMoved((move) => onMove(move)), [workbook]);

  const references = [
    ...FIELD_NAMES.map((name) => parseField(name, fields[name])),
    parseField("future", draft.future ?? ""),
  ].flatMap((content) => (content.kind === "reference" ? content.reference : []));
  const live = useReadings([...new Set(references)]);

  const range = useRangeDescription(fields, live.readings);
  const chooseMarket = useMarketChoice(fields, setFields, range.value);
  const source = {
    fields,
    readings: live.readings,
    defaults,
    rangeDate: range.value?.range?.asof,
    handle: range.value?.handle,
    handleProblem: range.error,
  };
  return {
    ...source,
    ...live,
    range,
    setFields,
    chooseMarket,
    /** The formula last loaded from a cell. */
    loaded,
    load(formula: LoadedFormula) {
      update((form) => withFormula(form, formula));
      setLoaded(formula);
    },
    /** Brings back the fields as they were last entered by hand. */
    undoLoad() {
      update(undone);
      setLoaded(undefined);
    },
    /** How many such sets of fields there will be after the next load. */
    undoSteps: earlierAfterLoad(saved).length,
    /** Notes where the selection is, and says whether it has moved since the pane last looked or wrote. */
    visit(selection: string) {
      const hasMoved = selection !== visited.current;
      visited.current = selection;
      if (hasMoved) setSaved((form) => ({ ...form, selection }));
      return hasMoved;
    },
    call: <Name extends FormulaName>(name: Name, changes?: CallChanges) => buildCall(name, source, changes),
    /** The workbook's settings as the Lattice and Smile views have edited them, applied or not. */
    draft,
    /** undefined goes back to the applied settings. */
    setDraft,
    /** The draft's future smile, unless that is the one applied. */
    newFuture: draft.future === future ? undefined : (draft.future ?? ""),
  };
}

export const [InputsProvider, useInputs] = shared(useSharedInputs);
