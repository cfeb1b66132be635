/** The form as one user left it, for each recent workbook. Saving it in the document would clear its undo list. */
import { FIELD_NAMES } from "./fields";
import { CHOICE_NAMES, type Entries, type Form } from "./form";
import { asRecord } from "./preferences";

/** Version 1 had neither the choices among its fields, nor `isLoaded` and `earlier`. */
const FORMAT_VERSION = 2;
const MOST_WORKBOOKS = 20;

export interface SavedFields extends Form {
  /** Where the selection was, so that its formula is not loaded again over what was typed since. */
  readonly selection: string;
}

function entriesOf(stored: unknown): Readonly<Record<string, unknown>>[] {
  const { version, workbooks } = asRecord(stored);
  return (version === 1 || version === FORMAT_VERSION) && Array.isArray(workbooks)
    ? workbooks.map(asRecord)
    : [];
}

/** Each damaged field is left empty on its own. */
function readFields(stored: unknown): Entries {
  const texts = asRecord(stored);
  const names = [...FIELD_NAMES, ...CHOICE_NAMES].filter((name) => typeof texts[name] === "string");
  return Object.fromEntries(names.map((name) => [name, texts[name]]));
}

export function readSavedFields(stored: unknown, workbook: string): SavedFields {
  const entry = entriesOf(stored).find((each) => each.workbook === workbook);
  return {
    fields: readFields(entry?.fields),
    selection: typeof entry?.selection === "string" ? entry.selection : "",
    isLoaded: entry?.isLoaded === true,
    earlier: Array.isArray(entry?.earlier) ? entry.earlier.map(readFields) : [],
  };
}

/** What to store in place of `stored`: nothing if a newer release wrote that. */
export function writeSavedFields(stored: unknown, workbook: string, saved: SavedFields): object | undefined {
  if (Number(asRecord(stored).version) > FORMAT_VERSION) return undefined;
  const others = entriesOf(stored).filter((each) => each.workbook !== workbook);
  return { version: FORMAT_VERSION, workbooks: [{ workbook, ...saved }, ...others].slice(0, MOST_WORKBOOKS) };
}
