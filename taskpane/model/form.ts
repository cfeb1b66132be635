/** All that the trader has entered, and what loading a formula, Undo and moving cells do to it. */
import { formatAddress } from "../../src/text/address";
import { afterMove, type CellMove } from "../../src/text/moves";
import { DELETED, FIELD_LABELS, FIELD_NAMES, parseField, type FieldName } from "./fields";
import { listInWords } from "./format";
import type { LoadedFormula } from "./load-formula";
import { respell } from "./references";

const SIZE = ["contracts", "multiplier", "legs"] as const;
const RUN = ["measure", "rule"] as const;
const LADDER = ["spotMove", "spotSteps", "volDown", "volUp", "volSteps"] as const;

/** The controls that fill no argument. One that is unset follows the fields, or has its usual value. */
export const CHOICE_NAMES = ["hedge", "whole", "futureSize", "source", ...SIZE, ...RUN, ...LADDER] as const;

export type EntryName = FieldName | (typeof CHOICE_NAMES)[number];
export type Entries = Readonly<Partial<Record<EntryName, string>>>;

export interface Form {
  readonly fields: Entries;
  /** Whether they are as a formula left them, so that loading another loses nothing. */
  readonly isLoaded: boolean;
  /** What Undo brings back, the latest last. */
  readonly earlier: readonly Entries[];
}

const MOST_EARLIER = 10;

/** A holding covers so many contracts of one option, so these stay or leave together. */
const POSITION: readonly EntryName[] = ["held", ...SIZE];
const OPTION_TERMS: readonly FieldName[] = ["market", "spot", "strike", "expiry", "type"];
/** What a formula or a range does not bring, and is wrong for any other underlying. */
export const OF_UNDERLYING: readonly EntryName[] = [
  ...POSITION,
  "own",
  "future",
  "variation",
  "heston",
  "futureSize",
];

/** A stored choice, unless it is none of these. */
export function oneOf<Choice extends string>(choices: readonly Choice[] = [], text?: string) {
  return choices.find((choice) => choice === text);
}

/** An unset future smile would be the workbook's. */
export function cleared(names: readonly EntryName[]): Entries {
  return Object.fromEntries(names.map((name) => [name, name === "future" ? "" : undefined]));
}

/** Undefined if none of those fields had anything in it. */
export function clearedInWords(fields: Entries, names: readonly EntryName[]): string | undefined {
  const labels = FIELD_NAMES.filter((name) => names.includes(name) && fields[name]).map(
    (name) => FIELD_LABELS[name],
  );
  return labels.length > 0 ? `Cleared: ${listInWords(labels)}.` : undefined;
}

export function edited(form: Form, changes: Entries): Form {
  return { ...form, fields: { ...form.fields, ...changes }, isLoaded: false };
}

/** The entries that were made for what `loaded` replaces. */
export function leftBehind(fields: Entries, loaded: LoadedFormula): EntryName[] {
  const changes = (name: FieldName) => name in loaded.fields && loaded.fields[name] !== (fields[name] ?? "");
  // An empty type is a put.
  const isOther = (name: FieldName) =>
    changes(name) && (name !== "type" || (loaded.fields.type || "put") !== (fields.type || "put"));
  const names: EntryName[] = [
    ...(fields.market && changes("market") ? [...OF_UNDERLYING, "positions" as const] : []),
    ...(OPTION_TERMS.some(isOther) ? [...POSITION, "own" as const] : []),
    ...(changes("held") || changes("options") ? POSITION : []),
    ...("positions" in loaded.fields ? RUN : []),
    ...("scenarios" in loaded.fields ? ["source" as const] : []),
  ];
  return [...new Set(names)].filter((name) => !loaded.fields[name as FieldName]);
}

/** What Undo could bring back if a formula were loaded now. */
export function earlierAfterLoad({ fields, isLoaded, earlier }: Form): readonly Entries[] {
  return isLoaded ? earlier : [...earlier, fields].slice(-MOST_EARLIER);
}

/** A run of loads is one step for Undo. */
export function withFormula(form: Form, loaded: LoadedFormula): Form {
  const { fields } = form;
  return {
    fields: {
      ...fields,
      ...cleared(leftBehind(fields, loaded)),
      ...loaded.fields,
      hedge: loaded.formula === "REPLICATE" ? "REPLICATE" : undefined,
    },
    isLoaded: true,
    earlier: earlierAfterLoad(form),
  };
}

export function undone(form: Form): Form {
  const fields = form.earlier.at(-1);
  return fields ? { fields, isLoaded: false, earlier: form.earlier.slice(0, -1) } : form;
}

/** The fields whose references `move` changes. */
function movedFields(fields: Entries, move: CellMove): Entries {
  const changes = FIELD_NAMES.flatMap((name) => {
    const content = parseField(name, fields[name] ?? "");
    if (content.kind !== "reference") return [];
    const text = respell(content.reference, (address) => {
      const next = afterMove(address, move);
      return next ? formatAddress(next) : DELETED;
    });
    const isSame = text === respell(content.reference, formatAddress);
    return isSame ? [] : [[name, text?.startsWith(DELETED) ? DELETED : text]];
  });
  return Object.fromEntries(changes);
}

/** `inherited` are the fields that follow the workbook until they are set. */
export function withMove(form: Form, move: CellMove, inherited: Entries): Form {
  const moved = (fields: Entries) => ({ ...fields, ...movedFields({ ...inherited, ...fields }, move) });
  return { ...form, fields: moved(form.fields), earlier: form.earlier.map(moved) };
}
