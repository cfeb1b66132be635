import type { ModelDot } from "../../src/sheet/insights/extreme-model";
import { COLOURS } from "./palette";
import { DASHES, extent, Plot } from "./plot";

const LARGEST_RADIUS = 6;
const SMALLEST_RADIUS = 0.8;

interface ExerciseMapProps {
  readonly dots: readonly ModelDot[];
  readonly strike: number;
}

/** The extreme model's paths by date and price. A dot's area is its share of the largest mass of its kind. */
export function ExerciseMap({ dots, strike }: ExerciseMapProps) {
  const kinds = [
    { key: "live", name: "Still held", colour: COLOURS.grey, opacity: 0.3, radius: 0.7 * LARGEST_RADIUS },
    { key: "exercised", name: "Exercised", colour: COLOURS.orange, opacity: 0.8, radius: LARGEST_RADIUS },
  ] as const;
  const lastDay = 365 * extent(dots.map((dot) => dot.years))[1];
  return (
    <Plot
      label="Where the extreme model exercises"
      x={{ title: "Days from now", domain: [-0.02 * lastDay, 1.02 * lastDay] }}
      y={{ title: "Spot", domain: extent([strike, ...dots.map((dot) => dot.spot)]) }}
      legend={[
        ...kinds.map(({ name, colour }) => ({ name, colour, mark: "dots" as const })),
        { name: "Strike", colour: COLOURS.blue, mark: "dashes" },
      ]}
    >
      {(x, y) => (
        <>
          <path d={`M0 ${y(strike)}H9999`} stroke={COLOURS.blue} strokeDasharray={DASHES} />
          {kinds.map(({ key, colour, opacity, radius }) => {
            const held = dots.filter((dot) => dot[key] > 0);
            const largest = Math.max(...held.map((dot) => dot[key]));
            return (
              <g key={key} fill={colour} fillOpacity={opacity}>
                {held.map((dot, index) => (
                  <circle
                    key={index}
                    cx={x(365 * dot.years)}
                    cy={y(dot.spot)}
                    r={Math.max(SMALLEST_RADIUS, radius * Math.sqrt(dot[key] / largest))}
                  />
                ))}
              </g>
            );
          })}
        </>
      )}
    </Plot>
  );
}
