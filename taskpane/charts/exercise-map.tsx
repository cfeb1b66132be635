import { DAYS_A_YEAR } from "../../src/contracts/day-count";
import type { ModelDot } from "../../src/insights/extreme-model";
import { COLOURS, dashesOf, extent, Plot } from "./plot";

const SMALLEST_RADIUS = 1;

const KINDS = [
  { key: "lapsed", name: "Lapses", colour: "grey", opacity: 0.4, radius: 4 },
  { key: "live", name: "Held", colour: "blue", opacity: 0.3, radius: 6 },
  { key: "exercised", name: "Exercised", colour: "orange", opacity: 0.8, radius: 8 },
] as const;

/** The extreme model's paths by date and price. A dot's area is its mass, against the largest of its kind. */
export default function ExerciseMap({ dots, strike }: { dots: readonly ModelDot[]; strike: number }) {
  const lastDay = DAYS_A_YEAR * extent(dots.map((dot) => dot.years))[1];
  return (
    <Plot
      label="Where the extreme model exercises"
      x={{ title: "Days from now", domain: [-0.04 * lastDay, 1.04 * lastDay] }}
      y={{ title: "Spot", domain: extent([strike, ...dots.map((dot) => dot.spot)]) }}
      height={240}
      legend={[
        ...KINDS.map(({ name, colour }) => ({ name, colour, mark: "dots" as const })),
        { name: "Strike", colour: "grey", mark: "dashes" },
      ]}
    >
      {(x, y) => (
        <>
          <path d={`M0 ${y(strike)}H9999`} stroke={COLOURS.grey} strokeDasharray={dashesOf("dashes")} />
          {KINDS.map(({ key, colour, opacity, radius }) => {
            const held = dots.filter((dot) => dot[key] > 0);
            const largest = Math.max(...held.map((dot) => dot[key]));
            return (
              <g key={key} fill={COLOURS[colour]} fillOpacity={opacity}>
                {held.map((dot, index) => (
                  <circle
                    key={index}
                    cx={x(DAYS_A_YEAR * dot.years)}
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
