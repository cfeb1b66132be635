import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { scaleLinear } from "d3-scale";
import { useId } from "react";
import { formatNumber, formatPrice, formatQuote } from "../model/format";
import type { PriceBand, PricedMeasure } from "../model/measures";
import { AXIS_COLOUR, COLOURS, extent } from "./plot";

const useStyles = makeStyles({
  scale: { margin: "0 -12px", fontVariantNumeric: "tabular-nums" },
  row: {
    position: "relative",
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    columnGap: "8px",
    padding: "3px 12px 4px 9px",
    borderLeft: "3px solid transparent",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    ":has(input):hover": { backgroundColor: tokens.colorNeutralBackground1Hover },
    ":has(:focus-visible)": { outline: `2px solid ${tokens.colorStrokeFocus2}`, outlineOffset: "-2px" },
  },
  chosen: {
    borderLeftColor: tokens.colorCompoundBrandStroke,
    backgroundColor: tokens.colorNeutralBackground1Hover,
  },
  radio: {
    position: "absolute",
    inset: 0,
    width: "100%",
    height: "100%",
    margin: 0,
    opacity: 0,
    zIndex: 1,
    cursor: "pointer",
  },
  name: { fontWeight: tokens.fontWeightSemibold, marginRight: "4px" },
  assumes: { color: tokens.colorNeutralForeground3, fontSize: "11px" },
  value: { fontWeight: tokens.fontWeightSemibold },
  track: { gridColumn: "1 / -1", display: "block", overflow: "visible", marginTop: "1px" },
  axis: {
    padding: "0 12px",
    "& text": { fill: tokens.colorNeutralForeground3, fontSize: tokens.fontSizeBase100 },
  },
});

const KIND_COLOURS = { "model-free": COLOURS.green, model: COLOURS.blue, european: COLOURS.grey };

interface PriceScaleProps {
  readonly measures: readonly PricedMeasure[];
  readonly band?: PriceBand;
  readonly ownPrice?: number;
  readonly chosen: string;
  onChoose(id: string): void;
}

/** Every value on one scale, a row each, over the model-free band. The rows are radio buttons. */
export default function PriceScale({ measures, band, ownPrice, chosen, onChoose }: PriceScaleProps) {
  const styles = useStyles();
  const group = useId();
  const listing = measures.find((measure) => measure.listing)?.listing;
  const ask = listing?.ask === undefined ? "none" : formatQuote(listing.ask);
  const sides = [listing?.bid, listing?.ask].filter((side) => side !== undefined);
  const prices = [...measures.map(({ value }) => value ?? NaN), ...sides, ownPrice ?? NaN];
  const scale = scaleLinear(extent(prices), [3, 97]);
  const at = (value: number) => `${scale(value)}%`;
  const hasScale = measures.some(({ value }) => value !== undefined);

  const shaded = band && { x1: at(band.low), x2: at(band.high), y1: 5, y2: 5 };
  const across = (value: number, over: number) => ({
    x1: at(value),
    x2: at(value),
    y1: -over,
    y2: 10 + over,
  });
  const track = (value: number | undefined, colour: string) => (
    <svg className={styles.track} width="100%" height={10} aria-hidden>
      <line x2="100%" y1={5} y2={5} stroke={tokens.colorNeutralStroke2} />
      {shaded && <line {...shaded} stroke={COLOURS.green} strokeWidth={6} opacity={0.25} />}
      {sides.map((side, index) => (
        <line key={index} {...across(side, 0)} stroke={COLOURS.purple} strokeWidth={1.5} />
      ))}
      {ownPrice !== undefined && <line {...across(ownPrice, 1)} stroke={COLOURS.orange} strokeWidth={1.5} />}
      {value !== undefined && (
        <circle cx={at(value)} cy={5} r={5} fill={colour} stroke={tokens.colorNeutralBackground1} />
      )}
    </svg>
  );
  const plainRow = (name: string, text: string, dot?: number) => (
    <div className={styles.row}>
      <span className={styles.name}>{name}</span>
      <span className={styles.value}>{text}</span>
      {track(dot, COLOURS.orange)}
    </div>
  );

  return (
    <div className={styles.scale}>
      <div role="radiogroup" aria-label="Values">
        {measures.map(({ id, name, caption, kind, value, error }) => (
          <div key={id} className={mergeClasses(styles.row, id === chosen && styles.chosen)}>
            <input
              type="radio"
              className={styles.radio}
              name={group}
              aria-labelledby={`${group}-${id}-name ${group}-${id}-value`}
              checked={id === chosen}
              onChange={() => onChoose(id)}
            />
            <span id={`${group}-${id}-name`}>
              <span className={styles.name}>{name}</span> <span className={styles.assumes}>{caption}</span>
            </span>
            <span
              id={`${group}-${id}-value`}
              className={styles.value}
              title={value === undefined ? undefined : formatNumber(value, 10)}
            >
              {value !== undefined ? formatPrice(value) : error ? "failed" : "…"}
            </span>
            {track(value, KIND_COLOURS[kind])}
          </div>
        ))}
      </div>
      {listing && plainRow("Listed bid / ask", `${formatQuote(listing.bid)} / ${ask}`)}
      {ownPrice !== undefined && plainRow("Your price", formatPrice(ownPrice), ownPrice)}
      <div className={styles.axis}>
        <svg className={styles.track} width="100%" height={16} aria-hidden>
          {hasScale &&
            scale.ticks(4).map((tick) => (
              <g key={tick}>
                <line x1={at(tick)} x2={at(tick)} y2={4} stroke={AXIS_COLOUR} />
                <text x={at(tick)} y={14} textAnchor="middle">
                  {formatNumber(tick, 8)}
                </text>
              </g>
            ))}
        </svg>
      </div>
    </div>
  );
}
