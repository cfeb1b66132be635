/** The fields that every view shares, with the ranges that they refer to. */
import { createContext, useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import type { WorkbookSettings } from "../../functions/runtime";
import type { FormulaName } from "../../src/formulas/catalog";
import type { MarketDescription } from "../../src/insights";
import type { CellMove } from "../../src/text/moves";
import { buildCall, type Call, type CallChanges, type CallSource, type Obstacle } from "../model/call";
import { FIELD_NAMES, parseField, type Fields } from "../model/fields";
import { earlierAfterLoad, edited, undone, withFormula, withMove, type Entries } from "../model/form";
import type { LoadedFormula } from "../model/load-formula";
import { useProvided, useRuntime, useSettings } from "./context";
import { useMarketChoice } from "./use-market-choice";
import { useRangeDescription } from "./use-range-description";
import { useReadings, type LiveReadings } from "./use-readings";
import { useSavedFields } from "./use-saved-fields";
import type { Task } from "./use-task";

export interface Inputs extends CallSource, LiveReadings {
  readonly range: Task<MarketDescription>;
  /** With the choices of the other controls. */
  readonly fields: Fields & Entries;
  setFields(changes: Entries): void;
  /** Sets the Quotes field, and then takes what those quotes bring. */
  chooseMarket(market: string): void;
  /** The formula last loaded from a cell. */
  readonly loaded: LoadedFormula | undefined;
  load(loaded: LoadedFormula): void;
  /** Brings back the fields as they were last entered by hand. */
  undoLoad(): void;
  /** How many such sets of fields there will be after the next load. */
  readonly undoSteps: number;
  /** Notes where the selection is, and says whether it has moved since the pane last looked or wrote. */
  visit(address: string): boolean;
  call(formula: FormulaName, changes?: CallChanges): Call | Obstacle;
  /** The workbook's settings as the Lattice and Smile views have edited them, applied or not. */
  readonly draft: WorkbookSettings;
  /** undefined goes back to the applied settings. */
  setDraft(draft: WorkbookSettings | undefined): void;
}

const InputsContext = createContext<Inputs | undefined>(undefined);

export function InputsProvider({ children }: { children: ReactNode }) {
  const { defaults, future } = useSettings();
  const { workbook } = useRuntime();
  const { saved, update, setSelection } = useSavedFields();
  const [loaded, setLoaded] = useState<LoadedFormula>();
  const visited = useRef(saved.selection);
  const [unapplied, setDraft] = useState<WorkbookSettings>();
  const texts = FIELD_NAMES.map((name) => [
    name,
    saved.fields[name] ?? (name === "future" ? (future ?? "") : ""),
  ]);
  const fields = { ...saved.fields, ...(Object.fromEntries(texts) as Fields) };
  const setFields = (changes: Entries) => update((form) => edited(form, changes));
  const draft = unapplied ?? { defaults, future };

  // Even while the pane is closed, since nothing could tell later where the cells went.
  const onMove = useEffectEvent((move: CellMove) => update((form) => withMove(form, move, { future })));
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
  const inputs: Inputs = {
    ...source,
    ...live,
    range,
    setFields,
    chooseMarket,
    loaded,
    load(formula) {
      update((form) => withFormula(form, formula));
      setLoaded(formula);
    },
    undoLoad() {
      update(undone);
      setLoaded(undefined);
    },
    undoSteps: earlierAfterLoad(saved).length,
    visit(address) {
      const hasMoved = address !== visited.current;
      visited.current = address;
      if (hasMoved) setSelection(address);
      return hasMoved;
    },
    call: (formula, changes) => buildCall(formula, source, changes),
    draft,
    setDraft,
  };
  return <InputsContext value={inputs}>{children}</InputsContext>;
}

export function useInputs(): Inputs {
  return useProvided(InputsContext);
}
