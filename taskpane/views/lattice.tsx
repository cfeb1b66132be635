import { ExerciseMap } from "../charts/lazy";
import { ApplyBar } from "../controls/apply-bar";
import { DefaultField, MethodField } from "../controls/default-field";
import { Columns, Figures, Note, Section } from "../controls/layout";
import { OverriddenNote } from "../controls/overridden-note";
import { TaskStatus } from "../controls/task-status";
import { ready } from "../model/call";
import { formatPercent, formatPrice } from "../model/format";
import { useDraftCall } from "../state/use-draft-call";
import { useInsight } from "../state/use-task";

const KEYS = ["method", "solver", "steps", "nodes", "expiries", "exercise", "floor", "floorshare"] as const;

function ExtremeModel() {
  const { call, defaults } = useDraftCall("AMERBOUND");
  const task = useInsight("extremeModel", ready(call), { defaults });
  const model = task.value;
  return (
    <Section title="Where the extreme model exercises">
      {task.finding?.code === "american-hedge-has-no-model" ? (
        <Note>
          This ceiling is the cost of listed American options that cover yours, so it needs no model.
        </Note>
      ) : (
        <TaskStatus task={task} input={call} label="Solving" />
      )}
      {model && (
        <>
          <Figures
            figures={{
              Ceiling: formatPrice(model.value),
              "Paths that exercise": formatPercent(model.paying),
            }}
          />
          <ExerciseMap dots={model.dots} strike={model.strike} />
          <Note>
            The model that attains the ceiling under the settings above, without its far tails. Within a
            colour, a larger dot holds more paths.
          </Note>
        </>
      )}
    </Section>
  );
}

export function LatticeView() {
  return (
    <>
      <Section title="Workbook defaults for AMERBOUND">
        <Columns>
          <MethodField />
          <DefaultField name="solver" label="Solver" />
          <DefaultField name="steps" label="Steps" />
          <DefaultField name="nodes" label="Nodes" />
          <DefaultField name="expiries" label="Expiries" />
          <DefaultField name="exercise" label="Exercise" />
          <DefaultField name="floor" label="Floor" />
          <DefaultField name="floorshare" label="Floor share" />
          <DefaultField name="asof" label="Workbook date" placeholder="yyyy-mm-dd" />
        </Columns>
        <OverriddenNote formula="AMERBOUND" keys={KEYS} />
      </Section>
      <ExtremeModel />
      <ApplyBar />
    </>
  );
}
