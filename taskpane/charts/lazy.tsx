/** The charts, and d3 with them, load on first use. */
import { lazy, type ComponentType } from "react";
import { Boundary } from "../controls/boundary";

type Charts = typeof import("./index");

function deferred<Props extends object>(pick: (charts: Charts) => ComponentType<Props>) {
  const Chart = lazy(async () => ({
    default: pick(await import(/* webpackChunkName: "charts" */ "./index")),
  }));
  return function Deferred(props: Props) {
    return (
      <Boundary>
        <Chart {...props} />
      </Boundary>
    );
  };
}

export const ExerciseMap = deferred((charts) => charts.ExerciseMap);
export const HeatMap = deferred((charts) => charts.HeatMap);
export const LineChart = deferred((charts) => charts.LineChart);
export const PriceScale = deferred((charts) => charts.PriceScale);
