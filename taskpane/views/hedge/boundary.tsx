import { DAYS_A_YEAR } from "../../../src/market/day-count";
import type { Result } from "../../../src/sheet/job";
import { LineChart } from "../../charts/lazy";
import type { Point } from "../../charts/line-chart";
import { COLOURS } from "../../charts/palette";
import { Note, Section } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { ready } from "../../model/call";
import { records } from "../../model/tables";
import { useInputs } from "../../state/inputs";
import { useFormula } from "../../state/use-task";

function pointsOf(boundary: Result | undefined): Point[] {
  return records(boundary ?? []).map(({ years, spot }) => [
    DAYS_A_YEAR * Number(years),
    spot === "" ? NaN : Number(spot),
  ]);
}

export function ExerciseBoundary() {
  const inputs = useInputs();
  const call = inputs.call("REPLICATE", { options: { output: "boundary" } });
  const replicated = useFormula(ready(call));
  const lower = useFormula(
    ready(inputs.call("AMERLOWER", { options: { output: "boundary", bound: "exponential" } })),
  );
  const series = [
    {
      name: `REPLICATE, ${ready(call)?.options.dynamics}`,
      colour: COLOURS.blue,
      points: pointsOf(replicated.value),
    },
    { name: "AMERLOWER", colour: COLOURS.purple, mark: "dashes" as const, points: pointsOf(lower.value) },
  ].filter(({ points }) => points.some(([, spot]) => Number.isFinite(spot)));
  return (
    <Section title="Exercise boundary">
      <TaskStatus task={replicated} input={call} label="Finding the boundary" />
      {series.length > 0 && (
        <LineChart
          label="The exercise boundary"
          x={{ title: "Days from now" }}
          y={{ title: "Spot" }}
          series={series}
        />
      )}
      {replicated.status === "done" && series.length === 0 && (
        <Note>It never pays to exercise this option early.</Note>
      )}
      {replicated.status === "done" && lower.error && <Note>AMERLOWER gives no boundary. {lower.error}</Note>}
    </Section>
  );
}
