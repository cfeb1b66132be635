import { useState } from "react";
import type { HedgePicture, StockHolding } from "../../../src/sheet/insights/hedge";
import { LineChart } from "../../charts/lazy";
import { COLOURS } from "../../charts/palette";
import { SliderField } from "../../controls/fields";
import { Figures, Note, Section } from "../../controls/layout";
import { formatDays, formatExpiry, formatQuantity } from "../../model/format";
import type { Position } from "../../model/legs";

interface CoverProps {
  readonly hedge: HedgePicture;
  readonly position: Position;
}

const bySpot = ({ spots }: HedgePicture, values: readonly number[], scale = 1) =>
  spots.map((spot, index) => [spot, scale * values[index]] as const);

function Stock({ hedge, position, stock }: CoverProps & { stock: StockHolding }) {
  const units = position.contracts * position.multiplier;
  const here = hedge.spots.indexOf(hedge.spot);
  const isToday = stock.years === 0;
  return (
    <Section title="Stock to hold">
      <Figures
        figures={{
          "Before exercise": formatQuantity(units * stock.before[here]),
          "After exercise": formatQuantity(units * stock.after[here]),
        }}
      />
      <Note>
        {isToday
          ? "Units for the whole position, from today until the hedge's next date."
          : `Units for the whole position, set by the spot in ${formatDays(stock.years)} and held until the hedge's next date. The figures are for an unchanged spot.`}
      </Note>
      {!isToday && (
        <LineChart
          label="The stock to hold before and after exercise"
          x={{ title: "Spot" }}
          y={{ title: "Units" }}
          marker={hedge.spot}
          series={[
            {
              name: "Before exercise",
              colour: COLOURS.blue,
              mark: "steps",
              points: bySpot(hedge, stock.before, units),
            },
            {
              name: "After exercise",
              colour: COLOURS.orange,
              mark: "steps",
              points: bySpot(hedge, stock.after, units),
            },
          ]}
        />
      )}
    </Section>
  );
}

/** The hedge against the exercise payoff, and the stock that goes with it, at the date that the trader drags. */
export function Cover({ hedge, position }: CoverProps) {
  const [share, setShare] = useState(0.5);
  const last = hedge.dates.length - 1;
  const place = Math.round(share * last);
  const { years, expiry, values, stock } = hedge.dates[place];
  const isCeiling = hedge.formula === "AMERBOUND";
  return (
    <>
      <Section title="Hedge against the payoff">
        <LineChart
          label="The hedge's value against the exercise payoff"
          x={{ title: "Spot" }}
          y={{ title: "For one option" }}
          marker={hedge.spot}
          series={[
            {
              name: isCeiling ? "Hedge, at least" : "Hedge",
              colour: COLOURS.green,
              points: bySpot(hedge, values),
            },
            {
              name: "Exercise payoff",
              colour: COLOURS.orange,
              mark: "dashes",
              points: bySpot(hedge, hedge.payoffs),
            },
          ]}
        />
        <SliderField
          label="Date"
          count={last + 1}
          value={place}
          reading={expiry === "" ? formatDays(years) : formatExpiry(expiry, years)}
          onChange={(next) => setShare(next / Math.max(last, 1))}
        />
        {!isCeiling && (
          <Note>
            The legs are sold when the spot reaches the exercise boundary. Until then there is no stock to
            trade.
          </Note>
        )}
      </Section>
      {stock && <Stock hedge={hedge} position={position} stock={stock} />}
    </>
  );
}
