/** How a range was read, and which of its quotes were not taken as they stand. */
import { parseNumber, toRange } from "../cells";
import { amerquotes } from "../formulas/amerquotes";
import type { Argument, Context, Range, Table } from "../job";
import { readOptions } from "../options";
import { describeRange, type RangeDescription } from "../read-market";

/** The pane lists no more than this. AMERQUOTES lists them all. */
const MOST_LISTED = 2000;

interface RangeInput {
  readonly market: Range;
  readonly spot?: Argument;
  readonly options?: Argument;
}

export function range({ market, spot, options }: RangeInput, { defaults }: Context): RangeDescription {
  return describeRange(
    market,
    readOptions("AMERQUOTES", options, defaults),
    parseNumber(toRange(spot)[0][0]),
  );
}

type Field = Table[number][number];

export interface QuoteReport {
  /** As they stand. */
  readonly used: number;
  readonly loosened: number;
  readonly dropped: number;
  /** The loosened, and then the dropped. */
  readonly quotes: readonly Readonly<Record<"expiry" | "years" | "strike" | "type" | "status", Field>>[];
  /** Of AMERQUOTES's table. */
  readonly size: { readonly rows: number; readonly columns: number };
}

/** Takes AMERQUOTES's arguments. */
export async function quoteReport(args: readonly Argument[], context: Context): Promise<QuoteReport> {
  const [header, ...rows] = (await amerquotes(args, context)) as Table;
  const statusAt = header.indexOf("status");
  const withStatus = (start: string) => rows.filter((row) => String(row[statusAt]).startsWith(start));
  const [loosened, dropped] = [withStatus("loosened"), withStatus("left out")];
  return {
    used: rows.length - loosened.length - dropped.length,
    loosened: loosened.length,
    dropped: dropped.length,
    quotes: [...loosened, ...dropped]
      .slice(0, MOST_LISTED)
      .map((row) => ({ expiry: row[0], years: row[1], strike: row[2], type: row[3], status: row[statusAt] })),
    size: { rows: rows.length + 1, columns: header.length },
  };
}
