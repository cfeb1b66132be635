import { useState } from "react";
import type { HedgePicture } from "../../../src/insights/hedge";
import { LineChart } from "../../charts/lazy";
import { COLOURS } from "../../charts/palette";
import { SliderField } from "../../controls/fields";
import { Note, Section } from "../../controls/layout";
import { formatDays, formatExpiry } from "../../model/format";
import { bySpot } from "./by-spot";

/** The hedge against the exercise payoff, at the date that the trader drags. */
export function Cover({ hedge }: { hedge: HedgePicture }) {
  const [share, setShare] = useState(0.5);
  const last = hedge.dates.length - 1;
  const place = Math.round(share * last);
  const date = hedge.dates[place];
  const isCeiling = hedge.formula === "AMERBOUND";
  return (
    <Section title="Hedge against the payoff">
      <LineChart
        label="The hedge's value against the exercise payoff"
        x={{ title: "Spot" }}
        y={{ title: "For one option" }}
        markers={[hedge.spot]}
        series={[
          {
            name: isCeiling ? "Hedge, at least" : "Hedge",
            colour: COLOURS.green,
            points: bySpot(hedge, date.values),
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
        reading={formatExpiry(date, formatDays)}
        onChange={(next) => setShare(next / Math.max(last, 1))}
      />
      {!isCeiling && (
        <Note>
          The legs are sold when the spot reaches the exercise boundary. Until then there is no stock to
          trade.
        </Note>
      )}
    </Section>
  );
}
