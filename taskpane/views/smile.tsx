import { useState } from "react";
import type { SmilePicture } from "../../src/insights/smile";
import { LineChart } from "../charts/lazy";
import type { Series } from "../charts/line-chart";
import { ArgumentField } from "../controls/argument-field";
import { ApplyBar, DefaultField, DefaultFields, OverriddenNote } from "../controls/defaults";
import { SliderField } from "../controls/fields";
import { Banner, Note, PaneSection } from "../controls/layout";
import { TaskStatus } from "../controls/task-status";
import { formatDays, formatExpiry, formatNumber, formatPercent } from "../model/format";
import { useDraftInsight, useFutureCheck } from "../state/draft";
import { useInputs } from "../state/inputs";

function MovingSmile() {
  const task = useDraftInsight("smile", "REPLICATE");
  // The sliders keep their places while the picture is made again. At 0 steps the spot has not moved.
  const [steps, setSteps] = useState(-5);
  const [time, setTime] = useState(2);

  function draw({ strikes, today, quoted, shifts, times, moved, spot, rule }: SmilePicture) {
    const middle = shifts.indexOf(0);
    const place = middle + steps;
    const shift = shifts[place];
    const after = moved[time][place];
    const curve = (values: readonly number[]) => strikes.map((strike, at) => [strike, values[at]] as const);
    const series: Series[] = [
      { name: "Today", colour: "blue", points: curve(today) },
      { name: `After the move, ${rule}`, colour: "orange", mark: "dashes", points: curve(after) },
    ];
    if (quoted) series.unshift({ name: "Quotes", colour: "grey", mark: "dots", points: quoted.points });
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
          value={place}
          reading={`${formatPercent(shift, true)} to ${formatNumber(spot * (1 + shift), 5)}`}
          onChange={(next) => setSteps(next - middle)}
        />
        <SliderField
          label="Time passed"
          count={times.length}
          value={time}
          reading={formatDays(times[time])}
          onChange={setTime}
        />
        {quoted && !quoted.isOptionsExpiry && (
          <Note>The option's expiry is not quoted. The dots are those of {formatExpiry(quoted)}.</Note>
        )}
      </>
    );
  }

  return (
    <PaneSection title="The smile after a move">
      <TaskStatus task={task} label="Fitting the smile" />
      {task.value && draw(task.value)}
    </PaneSection>
  );
}

/** A formula cannot read a range that it was not given, so this setting alone is no default. */
function FutureReach() {
  const { fields, draft, newFuture } = useInputs();
  const isPassedOver = newFuture === undefined && fields.future !== draft.future;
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
      <PaneSection title="Workbook defaults for REPLICATE">
        <DefaultField name="dynamics" />
        <ArgumentField
          name="future"
          placeholder="Optional: the smile that you expect"
          value={draft.future ?? ""}
          error={check?.obstacle === "fault" ? check.message : undefined}
          onChange={(future) => setDraft({ ...draft, future: future || undefined })}
        />
        {draft.future && <FutureReach />}
        <DefaultFields names={["slices", "spacing", "matching"]} />
        <OverriddenNote formula="REPLICATE" keys={["dynamics"]} />
      </PaneSection>
      <MovingSmile />
      <ApplyBar />
    </>
  );
}
