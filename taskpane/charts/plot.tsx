/** The frame that the charts share: scales, axes and a legend. */
import { makeStyles, tokens } from "@fluentui/react-components";
import { scaleLinear, type ScaleLinear } from "d3-scale";
import { useEffect, useId, useRef, useState, type PointerEvent, type ReactNode } from "react";
import { largest, least } from "../../src/numerics/collections";
import { formatNumber } from "../model/format";

const MARGIN = { top: 20, right: 8, bottom: 32 };
const DIGIT_WIDTH = 6.4;

/** Theme colours, so that every chart follows light and dark. */
export const COLOURS = {
  green: tokens.colorBrandForeground1,
  blue: tokens.colorPaletteBlueBorderActive,
  orange: tokens.colorPaletteDarkOrangeForeground1,
  purple: tokens.colorPaletteBerryForeground1,
  gold: tokens.colorPaletteMarigoldForeground1,
  grey: tokens.colorNeutralStrokeAccessible,
};
export const AXIS_COLOUR = tokens.colorNeutralStroke1;

const useStyles = makeStyles({
  figure: { margin: 0, minWidth: 0 },
  svg: {
    display: "block",
    "& text": { fill: tokens.colorNeutralForeground3, fontSize: tokens.fontSizeBase100 },
  },
  legend: {
    display: "flex",
    flexWrap: "wrap",
    gap: "0 12px",
    fontSize: "11px",
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& svg": { marginRight: "4px" },
  },
});

export type Scale = ScaleLinear<number, number>;

export interface ChartAxis {
  readonly title: string;
  readonly format?: (value: number) => string;
  /** By default, what the data span. */
  readonly domain?: readonly [number, number];
}

export interface LegendEntry {
  readonly name: string;
  readonly colour: keyof typeof COLOURS;
  readonly mark?: "line" | "dashes" | "dots" | "steps";
}

interface PlotProps {
  readonly label: string;
  readonly x: ChartAxis & Required<Pick<ChartAxis, "domain">>;
  readonly y: ChartAxis & Required<Pick<ChartAxis, "domain">>;
  readonly legend: readonly LegendEntry[];
  readonly height?: number;
  /** The place of the pointer along x, while it is over the chart. */
  readonly onPoint?: (x: number | undefined) => void;
  readonly children: (x: Scale, y: Scale) => ReactNode;
}

export const dashesOf = (mark: LegendEntry["mark"]) => (mark === "dashes" ? "4 3" : undefined);

/** The least and greatest of the finite values, pulled apart if they are equal. */
export function extent(values: readonly number[]): [number, number] {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const [low, high] = [least(finite), largest(finite)];
  const room = 0.05 * Math.abs(high) || 1;
  return high - low > 1e-8 * room ? [low, high] : [low - room, high + room];
}

function useWidth() {
  const ref = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(280);
  useEffect(() => {
    // A hidden view measures 0.
    const observer = new ResizeObserver(([entry]) => setWidth((last) => entry.contentRect.width || last));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, width] as const;
}

function Swatch({ colour, mark }: LegendEntry) {
  const dot = <circle cx={7} cy={4} r={3} fill={COLOURS[colour]} />;
  const line = <path d="M0 4H14" stroke={COLOURS[colour]} strokeWidth={2} strokeDasharray={dashesOf(mark)} />;
  return (
    <svg width={14} height={8} aria-hidden>
      {mark === "dots" ? dot : line}
    </svg>
  );
}

export function Plot({ label, x, y, legend, height = 176, onPoint, children }: PlotProps) {
  const styles = useStyles();
  const clip = useId();
  const [ref, width] = useWidth();
  const [formatX, formatY] = [x, y].map((axis) => axis.format ?? ((value: number) => formatNumber(value)));
  const bottom = height - MARGIN.bottom;
  const right = width - MARGIN.right;
  const yScale = scaleLinear(y.domain, [bottom, MARGIN.top]).nice(12);
  const yTicks = yScale.ticks(height / 40);
  const left = 6 + DIGIT_WIDTH * Math.max(2, ...yTicks.map((tick) => formatY(tick).length));
  const xScale = scaleLinear(x.domain, [left, right]);

  function point({ clientX, currentTarget }: PointerEvent): void {
    const at = clientX - currentTarget.getBoundingClientRect().left;
    onPoint?.(at >= left && at <= right ? xScale.invert(at) : undefined);
  }

  return (
    <figure ref={ref} className={styles.figure}>
      <svg
        className={styles.svg}
        width="100%"
        height={height}
        role="img"
        aria-label={label}
        onPointerMove={point}
        onPointerLeave={() => onPoint?.(undefined)}
      >
        <clipPath id={clip}>
          <rect x={left - 4} y={MARGIN.top - 4} width={right - left + 8} height={bottom - MARGIN.top + 8} />
        </clipPath>
        <text y={10}>{y.title}</text>
        {yTicks.map((tick) => (
          <g key={tick} transform={`translate(${left},${yScale(tick)})`}>
            <line x2={right - left} stroke={tick === 0 ? AXIS_COLOUR : tokens.colorNeutralStroke3} />
            <text x={-5} dy="0.32em" textAnchor="end">
              {formatY(tick)}
            </text>
          </g>
        ))}
        {xScale.ticks(width / 70).map((tick) => (
          <g key={tick} transform={`translate(${xScale(tick)},${bottom})`}>
            <line y2={4} stroke={AXIS_COLOUR} />
            <text y={15} textAnchor={xScale(tick) > right - 8 ? "end" : "middle"}>
              {formatX(tick)}
            </text>
          </g>
        ))}
        <text x={(left + right) / 2} y={height - 4} textAnchor="middle">
          {x.title}
        </text>
        <g clipPath={`url(#${clip})`}>{children(xScale, yScale)}</g>
      </svg>
      <figcaption className={styles.legend}>
        {legend.map((entry) => (
          <span key={entry.name}>
            <Swatch {...entry} />
            {entry.name}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
