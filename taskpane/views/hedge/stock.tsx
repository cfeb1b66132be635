import { useState } from "react";
import type { HedgePicture } from "../../../src/insights/hedge";
import { LineChart } from "../../charts/lazy";
import { COLOURS } from "../../charts/palette";
import { SliderField, TextField } from "../../controls/fields";
import { Figures, Note, Section } from "../../controls/layout";
import { formatDays, formatQuantity } from "../../model/format";
import { positiveIn, type Position } from "../../model/legs";
import { useInputs } from "../../state/inputs";
import { bySpot } from "./by-spot";

/** The stock that completes a ceiling's hedge: today's, or that of a later trade. */
export function Stock({ hedge, position }: { hedge: HedgePicture; position: Position }) {
  const [chosen, setChosen] = useState(0);
  const { fields, setFields } = useInputs();
  const sizeText = fields.futureSize ?? "";
  if (hedge.formula !== "AMERBOUND" || hedge.stock.length === 0) return null;
  const place = Math.min(chosen, hedge.stock.length - 1);
  const { years, before, after } = hedge.stock[place];
  const units = position.contracts * position.multiplier;
  const here = hedge.spots.indexOf(hedge.spot);
  const size = hedge.isIndex ? positiveIn(sizeText) : undefined;
  const inFutures = (shares: number) => (size ? formatQuantity((units * shares) / size) : undefined);
  return (
    <Section title="Stock to hold">
      <Figures
        figures={{
          "Before exercise": formatQuantity(units * before[here]),
          "After exercise": formatQuantity(units * after[here]),
          "Futures before": inFutures(before[here]),
          "Futures after": inFutures(after[here]),
        }}
      />
      <Note>
        {years === 0
          ? "Units for the whole position, from today until the hedge's next date."
          : "Units for the whole position, set by the spot on that date and held until the next. The figures are for an unchanged spot."}
        {size && " Futures are the units over their size, with no allowance for the carry to their expiry."}
      </Note>
      {hedge.isIndex && (
        <TextField
          label="Size of one future"
          placeholder="Optional, such as 50"
          value={sizeText}
          error={sizeText.trim() && !size ? "Enter a number above 0." : undefined}
          onChange={(futureSize) => setFields({ futureSize })}
        />
      )}
      {hedge.stock.length > 1 && (
        <SliderField
          label="Trade date"
          count={hedge.stock.length}
          value={place}
          reading={years === 0 ? "today" : `in ${formatDays(years)}`}
          onChange={setChosen}
        />
      )}
      {years > 0 && (
        <LineChart
          label="The stock to hold before and after exercise"
          x={{ title: "Spot" }}
          y={{ title: "Units" }}
          markers={[hedge.spot]}
          series={[
            {
              name: "Before exercise",
              colour: COLOURS.blue,
              mark: "steps",
              points: bySpot(hedge, before, units),
            },
            {
              name: "After exercise",
              colour: COLOURS.orange,
              mark: "steps",
              points: bySpot(hedge, after, units),
            },
          ]}
        />
      )}
    </Section>
  );
}
