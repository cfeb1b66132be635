import { curveLinear, curveStep, line } from "d3-shape";
import { useState } from "react";
import { formatNumber } from "../model/format";
import {
  AXIS_COLOUR,
  COLOURS,
  dashesOf,
  extent,
  Plot,
  type ChartAxis,
  type LegendEntry,
  type Scale,
} from "./plot";

export type Point = readonly [x: number, y: number];

export interface Series extends LegendEntry {
  /** By rising x. A point that is not finite leaves a gap. */
  readonly points: readonly Point[];
}

interface LineChartProps {
  readonly label: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly series: readonly Series[];
  /** Places on the x axis to mark, such as the spot. */
  readonly markers?: readonly number[];
}

function nearest(points: readonly Point[], x: number): Point | undefined {
  if (points.length === 0) return undefined;
  return points.reduce((best, point) => (Math.abs(point[0] - x) < Math.abs(best[0] - x) ? point : best));
}

function Trace({ series: { points, colour, mark }, x, y }: { series: Series; x: Scale; y: Scale }) {
  const isDrawn = (index: number) => Number.isFinite(points[index]?.[1]);
  const isAlone = (index: number) => !isDrawn(index - 1) && !isDrawn(index + 1);
  const dots = points.map(
    ([a, b], index) =>
      isDrawn(index) &&
      (mark === "dots" || isAlone(index)) && (
        <circle key={index} cx={x(a)} cy={y(b)} r={mark === "dots" ? 2 : 3} fill={COLOURS[colour]} />
      ),
  );
  if (mark === "dots") return dots;
  const path = line<Point>()
    .x((point) => x(point[0]))
    .y((point) => y(point[1]))
    .defined((point) => Number.isFinite(point[1]))
    .curve(mark === "steps" ? curveStep : curveLinear);
  return (
    <>
      <path
        d={path(points) ?? undefined}
        fill="none"
        stroke={COLOURS[colour]}
        strokeWidth={1.75}
        strokeLinejoin="round"
        strokeDasharray={dashesOf(mark)}
      />
      {dots}
    </>
  );
}

export default function LineChart({ label, x, y, series, markers = [] }: LineChartProps) {
  const [pointer, setPointer] = useState<number>();
  const all = series.flatMap(({ points }) => points);
  const xDomain = x.domain ?? extent(all.map((point) => point[0]));
  const inView = all.filter(([at]) => at >= xDomain[0] && at <= xDomain[1]);
  const yDomain = y.domain ?? extent(inView.map((point) => point[1]));
  const [formatX, formatY] = [x, y].map((axis) => axis.format ?? ((value: number) => formatNumber(value, 4)));

  const pointed = series.flatMap((each) => {
    const point = pointer === undefined || each.mark === "dots" ? undefined : nearest(each.points, pointer);
    return point && Number.isFinite(point[1]) ? { ...each, point } : [];
  });
  const readout =
    pointed.length > 0 &&
    ` ${formatX(pointed[0].point[0])}: ${pointed.map(({ point }) => formatY(point[1])).join(" · ")}`;

  return (
    <Plot
      label={label}
      x={{ ...x, domain: xDomain, title: x.title + (readout || "") }}
      y={{ ...y, domain: yDomain }}
      legend={series}
      onPoint={setPointer}
    >
      {(xScale, yScale) => (
        <>
          {markers.map((at) => (
            <path key={at} d={`M${xScale(at)} 0V999`} stroke={AXIS_COLOUR} strokeDasharray="2 2" />
          ))}
          {series.map((each) => (
            <Trace key={each.name} series={each} x={xScale} y={yScale} />
          ))}
          {pointed.map(({ name, colour, point }) => (
            <circle key={name} cx={xScale(point[0])} cy={yScale(point[1])} r={3.5} fill={COLOURS[colour]} />
          ))}
        </>
      )}
    </Plot>
  );
}
