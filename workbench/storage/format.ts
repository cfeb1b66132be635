/** The text in which the browser keeps the user's workbook. */
import type { IWorkbookData } from "@univerjs/presets";
import * as z from "zod/mini";

export const FORMAT_VERSION = 1;

export interface SavedDocument {
  /** Univer's snapshot. */
  readonly workbook: Partial<IWorkbookData>;
  /** The add-in's own text, which has its own version. */
  readonly settings?: string;
}

const count = z.int().check(z.positive());
const cell = z.nullable(z.looseObject({ f: z.nullish(z.string()) }));
const sheet = z.looseObject({
  id: z.string(),
  name: z.string(),
  rowCount: count,
  columnCount: count,
  cellData: z.record(z.string(), z.record(z.string(), cell)),
});
const workbook = z
  .looseObject({ id: z.string(), sheetOrder: z.array(z.string()), sheets: z.record(z.string(), sheet) })
  .check(
    z.refine(({ sheetOrder, sheets }) => sheetOrder.length > 0 && sheetOrder.every((id) => id in sheets)),
  );
const current = z.object({ version: z.literal(FORMAT_VERSION), workbook, settings: z.optional(z.string()) });
const newer = z.object({ version: z.number().check(z.gt(FORMAT_VERSION)) });

export function serializeDocument(document: SavedDocument): string {
  return JSON.stringify({ version: FORMAT_VERSION, ...document });
}

function parseJson(stored: unknown): unknown {
  try {
    return JSON.parse(stored as string);
  } catch {
    return undefined;
  }
}

/** Throws, for the user to read, if the text is damaged or from a newer version. */
export function parseDocument(stored: unknown): SavedDocument {
  const data = parseJson(stored);
  if (newer.safeParse(data).success)
    throw new Error("The saved workbook is from a newer version of amerbound.");
  if (!current.safeParse(data).success) throw new Error("The saved workbook is damaged.");
  const { workbook, settings } = data as SavedDocument;
  return { workbook, settings };
}
