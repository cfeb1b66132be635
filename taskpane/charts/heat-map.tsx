import { makeStyles, tokens } from "@fluentui/react-components";
import { scaleLinear } from "d3-scale";
import { formatCompact, formatMoney } from "../model/format";

/** The deepest tint under which the theme's text keeps its contrast. */
const DEEPEST_TINT = 0.6;
/** A longer one needs a wider column, and then wraps: an option's name ends in its strike. */
const SHORT_LABEL = 12;
const LOSS = "209 52 56";
const GAIN = "0 120 212";

const useStyles = makeStyles({
  table: {
    width: "100%",
    tableLayout: "fixed",
    borderSpacing: "1px",
    fontSize: tokens.fontSizeBase100,
    fontVariantNumeric: "tabular-nums",
    "& th": {
      textAlign: "center",
      color: tokens.colorNeutralForeground3,
      fontWeight: tokens.fontWeightSemibold,
      lineHeight: tokens.lineHeightBase100,
      overflowWrap: "anywhere",
    },
    "& tr > :first-child": { textAlign: "left" },
    "& td": { textAlign: "center", padding: "2px 0", borderRadius: tokens.borderRadiusSmall },
  },
});

export interface HeatMapProps {
  readonly label: string;
  /** Says what the rows and the columns are. */
  readonly corner: string;
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** By row. undefined where there is no figure. */
  readonly values: readonly (readonly (number | undefined)[])[];
}

/** Losses in red and gains in blue, each with its figure, so that colour is never the only sign. */
export default function HeatMap({ label, corner, rows, columns, values }: HeatMapProps) {
  const largest = Math.max(...values.flat().map((value) => Math.abs(value ?? 0)));
  const tint = scaleLinear([0, largest || 1], [0.04, DEEPEST_TINT]);
  function cell(value: number | undefined, column: number) {
    if (value === undefined) return <td key={column}>n/a</td>;
    const backgroundColor = `rgb(${value < 0 ? LOSS : GAIN} / ${tint(Math.abs(value))})`;
    return (
      <td key={column} title={formatMoney(value)} style={{ backgroundColor }}>
        {formatCompact(value)}
      </td>
    );
  }
  return (
    <table className={useStyles().table} aria-label={label}>
      <thead>
        <tr>
          <th scope="col" style={{ width: rows.some((row) => row.length > SHORT_LABEL) ? "36%" : "24%" }}>
            {corner}
          </th>
          {columns.map((column, index) => (
            <th key={index} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, rowIndex) => (
          <tr key={rowIndex}>
            <th scope="row">{row}</th>
            {values[rowIndex].map(cell)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
