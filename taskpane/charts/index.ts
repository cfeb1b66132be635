export { ExerciseMap } from "./exercise-map";
export { HeatMap } from "./heat-map";
export { LineChart } from "./line-chart";
export { PriceScale } from "./price-scale";
