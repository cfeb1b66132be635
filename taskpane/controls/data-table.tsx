import { makeStyles, tokens } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { formatExpiry, formatNumber, type Dated } from "../model/format";
import { Note, SmallLink } from "./layout";

const FIRST_ROWS = 12;
const MORE_ROWS = 100;

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: "11px",
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "3px 0 3px 8px", verticalAlign: "top" },
    "& tr > :first-child": { paddingLeft: 0 },
    "& th": { color: tokens.colorNeutralForeground3, fontWeight: tokens.fontWeightSemibold },
    "& tbody tr": { borderTop: `1px solid ${tokens.colorNeutralStroke3}` },
    "& tfoot tr": { borderTop: `1px solid ${tokens.colorNeutralStroke1}`, fontWeight: tokens.fontWeightBold },
  },
  figure: { textAlign: "right", whiteSpace: "nowrap" },
  word: { textAlign: "left", whiteSpace: "nowrap" },
  prose: { textAlign: "left", overflowWrap: "anywhere" },
});

export interface DataColumn<Row> {
  readonly header: string;
  /** A figure by default. Only prose wraps. */
  readonly kind?: "figure" | "word" | "prose";
  readonly cell: (row: Row, index: number) => ReactNode;
}

interface DataTableProps<Row> {
  readonly label: string;
  readonly columns: readonly DataColumn<Row>[];
  readonly rows: readonly Row[];
  /** A last row, with a figure under the last column. */
  readonly total?: string;
  /** A last row of its own, which shows however many rows are hidden. */
  readonly foot?: Row;
}

/** Shows its first rows, and more on request, so that a long table never stalls the page. */
export function DataTable<Row>({ label, columns, rows, total, foot }: DataTableProps<Row>) {
  const styles = useStyles();
  const [limit, setLimit] = useState(FIRST_ROWS);
  const classOf = ({ kind = "figure" }: DataColumn<Row>) => styles[kind];
  const hidden = rows.length - limit;
  const line = (row: Row, index: number) => (
    <tr key={index}>
      {columns.map((column) => (
        <td key={column.header} className={classOf(column)}>
          {column.cell(row, index)}
        </td>
      ))}
    </tr>
  );
  return (
    <>
      <div className={styles.scroller} role="group" aria-label={`${label} table`} tabIndex={0}>
        <table className={styles.table} aria-label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.header} scope="col" className={classOf(column)}>
                  {column.header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{rows.slice(0, limit).map(line)}</tbody>
          {foot !== undefined && <tfoot>{line(foot, rows.length)}</tfoot>}
          {total !== undefined && (
            <tfoot>
              <tr>
                <td colSpan={columns.length - 2}>
                  Total{hidden > 0 && ` of all ${formatNumber(rows.length)}`}
                </td>
                <td colSpan={2} className={styles.figure}>
                  {total}
                </td>
              </tr>
            </tfoot>
          )}
        </table>
      </div>
      {hidden > 0 && (
        <SmallLink onClick={() => setLimit(limit + MORE_ROWS)}>
          Show {Math.min(hidden, MORE_ROWS)} more
        </SmallLink>
      )}
    </>
  );
}

/** A listed option in a narrow column, with its expiry under it. */
export function OptionLabel({ strike, type, ...dated }: Dated & { strike?: number; type?: string }) {
  return (
    <>
      {strike !== undefined && formatNumber(strike, 8)} {type}
      <div style={{ color: tokens.colorNeutralForeground3 }}>{formatExpiry(dated)}</div>
    </>
  );
}

/** A name, with a remark under it. */
export function Remarked({ name, remark }: { name: string; remark?: string }) {
  return (
    <>
      {name}
      <Note>{remark}</Note>
    </>
  );
}
