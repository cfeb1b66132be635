/** The charts, and d3 with them, load on first use. */
import { lazy, type ComponentType } from "react";
import { Boundary } from "../controls/layout";

function deferred<Props extends object>(load: () => Promise<{ default: ComponentType<Props> }>) {
  const Chart = lazy(load);
  return function Deferred(props: Props) {
    return (
      <Boundary>
        <Chart {...props} />
      </Boundary>
    );
  };
}

export const ExerciseMap = deferred(() => import(/* webpackChunkName: "charts" */ "./exercise-map"));
export const HeatMap = deferred(() => import(/* webpackChunkName: "charts" */ "./heat-map"));
export const LineChart = deferred(() => import(/* webpackChunkName: "charts" */ "./line-chart"));
export const PriceScale = deferred(() => import(/* webpackChunkName: "charts" */ "./price-scale"));
