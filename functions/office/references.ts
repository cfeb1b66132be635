/** The range that a reference stands for. */
import { refusal } from "../../src/findings/error";
import { NOWHERE } from "../../src/findings/finding";
import { splitSheet } from "../../src/text/address";
import { parseSpill, parseTableReference, type TableReference } from "../../src/text/data-reference";

function tablePart(table: Excel.Table, { hasHeaders, hasTotals, columns }: TableReference): Excel.Range {
  const parts = columns.length > 0 ? columns.map((name) => table.columns.getItem(name)) : [table];
  const ranges = parts.flatMap((part) =>
    hasHeaders && hasTotals
      ? [part.getRange()]
      : [
          part.getDataBodyRange(),
          ...(hasHeaders ? [part.getHeaderRowRange()] : []),
          ...(hasTotals ? [part.getTotalRowRange()] : []),
        ],
  );
  return ranges.reduce((all, range) => all.getBoundingRect(range));
}

/** With its address loaded. */
export async function loadSpill(anchor: Excel.Range): Promise<Excel.Range | undefined> {
  const spill = anchor.getSpillingToRangeOrNullObject().load("address");
  await anchor.context.sync();
  return spill.isNullObject ? undefined : spill;
}

/** `reference` is an address, with its sheet or on the active one, a spill, a defined name, or a table or its part. */
export async function findRange(context: Excel.RequestContext, reference: string): Promise<Excel.Range> {
  const { worksheets, names, tables } = context.workbook;
  const part = parseTableReference(reference);
  if (part) return tablePart(tables.getItem(part.table), part);
  if (parseSpill(reference)) {
    const spill = await loadSpill(await findRange(context, reference.slice(0, -1)));
    if (!spill) throw refusal("not-a-spill", NOWHERE, { reference });
    return spill;
  }
  const { sheet, cells } = splitSheet(reference);
  if (sheet !== undefined) return worksheets.getItem(sheet).getRange(cells);
  const name = names.getItemOrNullObject(reference).load("name");
  const table = tables.getItemOrNullObject(reference).load("name");
  await context.sync();
  if (!name.isNullObject) return name.getRange();
  return table.isNullObject ? worksheets.getActiveWorksheet().getRange(reference) : table.getDataBodyRange();
}
