/** A table's columns or rows, each with its meaning and its value, so that the result and the reference agree. */
import type { IsoDate } from "../contracts/dates";
import { describeFinding } from "../findings/describe";
import type { Finding } from "../findings/finding";

/** A rectangle without null or NaN. A column headed `expiry` holds Excel serials or empty text. */
export type Table = (number | string)[][];
export type Result = number | Table;
/** A handle and a verdict are text. */
export type AnyResult = Result | string;

export interface LayoutContext {
  readonly warnings: readonly Finding[];
  /** An Excel serial, or text on the command line. */
  date(date: IsoDate): number | string;
}

export interface TableDescription {
  readonly about: string;
  /** Whether the names are its columns, or the rows of a table of names and values. */
  readonly names: "columns" | "rows";
  readonly meanings: Readonly<Record<string, string>>;
}

export interface TableLayout<Value> {
  readonly description: TableDescription;
  readonly layout: (value: Value, context: LayoutContext) => Table;
}

type Content = number | string | undefined;

/** The properties that a cell can show as they are. */
type Plain<From> = { [Key in keyof From]-?: From[Key] extends Content ? Key : never }[keyof From];

/** A name's meaning, and its cell: the property to show, or how to work it out. */
export type Field<From> = readonly [
  meaning: string,
  cell: Plain<From> | ((from: From, context: LayoutContext) => Content),
];

type Fields<From> = Readonly<Record<string, Field<From>>>;

const meaningsOf = <From>(fields: Fields<From>) =>
  Object.fromEntries(Object.entries(fields).map(([name, [meaning]]) => [name, meaning]));

const contentOf = <From>([, cell]: Field<From>, from: From, context: LayoutContext) =>
  typeof cell === "function" ? cell(from, context) : (from[cell] as Content);

/** A row for each item. A cell that is undefined does not apply, and is empty. */
export function columns<Row>(about: string, fields: Fields<Row>): TableLayout<readonly Row[]> {
  const inOrder = Object.values(fields);
  return {
    description: { about, names: "columns", meanings: meaningsOf(fields) },
    layout: (rows, context) => [
      Object.keys(fields),
      ...rows.map((row) => inOrder.map((field) => contentOf(field, row, context) ?? "")),
    ],
  };
}

/** A table of names and values. A value that is undefined does not apply, and has no row. */
export function namedValues<Value>(about: string, fields: Fields<Value>): TableLayout<Value> {
  return {
    description: { about, names: "rows", meanings: meaningsOf(fields) },
    layout: (value, context) => [
      ["name", "value"],
      ...Object.entries(fields).flatMap(([name, field]) => {
        const cell = contentOf(field, value, context);
        return cell === undefined ? [] : [[name, cell]];
      }),
    ],
  };
}

/** As `namedValues`, and then a row for each warning. */
export function detailTable<Value>(about: string, fields: Fields<Value>): TableLayout<Value> {
  const { description, layout } = namedValues(about, fields);
  const warning = "A row for each doubt about the inputs or the value, with its remedy.";
  return {
    description: { ...description, meanings: { ...description.meanings, warning } },
    layout: (value, context) => [
      ...layout(value, context),
      ...context.warnings.map((each) => ["warning", describeFinding(each)]),
    ],
  };
}
