import { useState } from "react";
import type { SmilePicture } from "../../src/insights/smile";
import { LineChart } from "../charts/lazy";
import type { Series } from "../charts/line-chart";
import { COLOURS } from "../charts/palette";
import { ApplyBar } from "../controls/apply-bar";
import { ArgumentField } from "../controls/argument-field";
import { DefaultField } from "../controls/default-field";
import { SliderField } from "../controls/fields";
import { Banner, Columns, Note, Section } from "../controls/layout";
import { OverriddenNote } from "../controls/overridden-note";
import { TaskStatus } from "../controls/task-status";
import { ready } from "../model/call";
import { formatDays, formatExpiry, formatNumber, formatPercent } from "../model/format";
import { useSettings } from "../state/context";
import { useInputs } from "../state/inputs";
import { useDraftCall } from "../state/use-draft-call";
import { useFutureCheck } from "../state/use-future-check";
import { useInsight } from "../state/use-task";

/** Places on the two sliders, with no move of the spot at 0. */
interface Drag {
  readonly spot: number;
  readonly time: number;
}

interface MovingSmileProps {
  readonly picture: SmilePicture;
  readonly drag: Drag;
  onDrag(drag: Drag): void;
}

function MovingSmile({ picture, drag, onDrag }: MovingSmileProps) {
  const { strikes, today, quoted, shifts, times, moved, spot, rule } = picture;
  const middle = shifts.indexOf(0);
  const shift = shifts[middle + drag.spot];
  const curve = (volatilities: readonly number[]) =>
    strikes.map((strike, at) => [strike, volatilities[at]] as const);
  const series: Series[] = [
    ...(quoted
      ? [{ name: "Quotes", colour: COLOURS.grey, mark: "dots" as const, points: quoted.points }]
      : []),
    { name: "Today", colour: COLOURS.blue, points: curve(today) },
    {
      name: `After the move, ${rule}`,
      colour: COLOURS.orange,
      mark: "dashes",
      points: curve(moved[drag.time][middle + drag.spot]),
    },
  ];
  const volatilities = series.flatMap(({ points }) => points.map((point) => point[1]));
  const domain = [Math.min(...volatilities) - 0.01, Math.max(...volatilities) + 0.01] as const;
  return (
    <>
      <LineChart
        label="The smile today and after the move"
        x={{ title: "Strike" }}
        y={{ title: "Implied volatility", format: formatPercent, domain }}
        series={series}
        markers={[spot * (1 + shift)]}
      />
      <SliderField
        label="Spot move"
        count={shifts.length}
        value={middle + drag.spot}
        reading={`${formatPercent(shift, true)} to ${formatNumber(spot * (1 + shift), 5)}`}
        onChange={(place) => onDrag({ ...drag, spot: place - middle })}
      />
      <SliderField
        label="Time passed"
        count={times.length}
        value={drag.time}
        reading={formatDays(times[drag.time])}
        onChange={(time) => onDrag({ ...drag, time })}
      />
      {quoted && !quoted.isOptionsExpiry && (
        <Note>The option's expiry is not quoted. The dots are those of {formatExpiry(quoted)}.</Note>
      )}
    </>
  );
}

function Picture() {
  const { call, defaults } = useDraftCall("REPLICATE");
  const task = useInsight("smile", ready(call), { defaults });
  const [drag, setDrag] = useState<Drag>({ spot: -5, time: 2 });
  return (
    <Section title="The smile after a move">
      <TaskStatus task={task} input={call} label="Fitting the smile" />
      {task.value && <MovingSmile picture={task.value} drag={drag} onDrag={setDrag} />}
    </Section>
  );
}

/** A formula cannot read a range that it was not given, so this setting alone is no default. */
function FutureReach({ future }: { future: string }) {
  const { fields } = useInputs();
  const isPassedOver = future === useSettings().future && fields.future !== future;
  return (
    <>
      <Note>
        It applies in this pane and to the formulas that it inserts. A REPLICATE in a cell uses it only as its
        last argument: select the cell, and the pane offers to add it.
      </Note>
      {isPassedOver && (
        <Banner intent="info">
          The option in the Price view has {fields.future ? "another" : "no"} future smile, so the picture
          does not use this one.
        </Banner>
      )}
    </>
  );
}

export function SmileView() {
  const { draft, setDraft } = useInputs();
  const check = useFutureCheck();
  return (
    <>
      <Section title="Workbook defaults for REPLICATE">
        <DefaultField name="dynamics" label="Smile rule" />
        <ArgumentField
          name="future"
          placeholder="Optional: the smile that you expect"
          value={draft.future ?? ""}
          error={check?.obstacle === "fault" ? check.message : undefined}
          onChange={(future) => setDraft({ ...draft, future: future || undefined })}
        />
        {draft.future && <FutureReach future={draft.future} />}
        <Columns>
          <DefaultField name="slices" label="Slices" />
          <DefaultField name="spacing" label="Spacing" />
          <DefaultField name="matching" label="Matching" />
          <DefaultField name="asof" label="Workbook date" placeholder="yyyy-mm-dd" />
        </Columns>
        <OverriddenNote formula="REPLICATE" keys={["dynamics"]} />
      </Section>
      <Picture />
      <ApplyBar />
    </>
  );
}
