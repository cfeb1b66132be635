import { ExerciseMap } from "../charts/lazy";
import { ApplyBar, DefaultFields, OverriddenNote } from "../controls/defaults";
import { Headlines, Note, PaneSection } from "../controls/layout";
import { TaskStatus } from "../controls/task-status";
import { formatPercent, formatPrice } from "../model/format";
import { useDraftInsight } from "../state/draft";

const KEYS = ["method", "solver", "steps", "nodes", "expiries", "exercise", "floor", "floorshare"] as const;

function ExtremeModel() {
  const task = useDraftInsight("extremeModel", "AMERBOUND");
  const model = task.value;
  return (
    <PaneSection title="Where the extreme model exercises">
      {task.finding?.code === "american-hedge-has-no-model" ? (
        <Note>
          This ceiling is the cost of listed American options that cover yours, so it needs no model.
        </Note>
      ) : (
        <TaskStatus task={task} label="Solving" />
      )}
      {model && (
        <>
          <Headlines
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
    </PaneSection>
  );
}

export function LatticeView() {
  return (
    <>
      <PaneSection title="Workbook defaults for AMERBOUND">
        <DefaultFields names={KEYS} />
        <OverriddenNote formula="AMERBOUND" keys={KEYS} />
      </PaneSection>
      <ExtremeModel />
      <ApplyBar />
    </>
  );
}
