import { Banner, Headlines, Note, PaneSection } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { ready } from "../../model/call";
import { formatSignificant, GREEK_LABELS } from "../../model/format";
import type { PriceBand } from "../../model/measures";
import { explainVerdict, isCertain } from "../../model/verdict";
import { useInputs } from "../../state/inputs";
import { useInsight } from "../../state/use-task";

const VERDICTS = { exercise: "Exercise today", hold: "Hold" };

/** REPLICATE's greeks and its verdict on exercise. */
export function GreeksAndExercise({ band }: { band: PriceBand | undefined }) {
  const call = ready(useInputs().call("REPLICATE"));
  const task = useInsight("decision", call);
  const decision = task.value;
  if (!call) return null;
  return (
    <PaneSection title="Greeks and exercise">
      <TaskStatus task={task} label="Finding the greeks" />
      {decision && (
        <>
          <Headlines
            figures={Object.fromEntries(
              Object.entries(GREEK_LABELS).map(([label, greek]) => [
                label,
                formatSignificant(decision.greeks[greek], 3),
              ]),
            )}
          />
          <Note>
            Of REPLICATE, {call.options.dynamics}. Vega and rho are for a point, and theta for a day.
          </Note>
          <Banner intent={decision.verdict === "exercise" ? "warning" : "info"}>
            <b>
              {VERDICTS[decision.verdict]}
              {isCertain(decision, band) && ", for certain"}.
            </b>{" "}
            {explainVerdict(decision, band)}
          </Banner>
        </>
      )}
    </PaneSection>
  );
}
