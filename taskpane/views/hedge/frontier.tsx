import { LineChart } from "../../charts/lazy";
import type { Point } from "../../charts/line-chart";
import { SliderField } from "../../controls/fields";
import { PaneSection } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import type { BuiltCall } from "../../model/call";
import { useInputs } from "../../state/inputs";
import { useFormula } from "../../state/use-task";

const LEG_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, Infinity];

/**
 * The control for the number of legs, over what each further leg saves. `call` has no limit on the legs, so that the
 * chart stays while the control moves.
 */
export function Frontier({ call, legs }: { call?: BuiltCall<"AMERBOUND">; legs: number }) {
  const { setFields } = useInputs();
  const task = useFormula(call, "frontier");
  const limited = task.value?.filter((point) => point.legs < Infinity);
  const points = limited?.map((point): Point => [point.legs, point.value]);
  const least = task.value?.at(-1)?.value ?? NaN;
  const unlimited = points?.map(([count]): Point => [count, least]) ?? [];
  const place = LEG_COUNTS.findIndex((count) => count >= legs);
  return (
    <PaneSection title="Number of legs">
      <SliderField
        label="Most legs"
        count={LEG_COUNTS.length}
        value={place}
        reading={legs < Infinity ? String(legs) : "no limit"}
        onChange={(next) => setFields({ legs: String(LEG_COUNTS[next]) })}
      />
      <TaskStatus task={{ ...task, warnings: [] }} label="Finding what each leg saves" />
      {points && (
        <LineChart
          label="The ceiling by the number of legs"
          x={{ title: "Most legs" }}
          y={{ title: "For one option" }}
          markers={legs < Infinity ? [legs] : []}
          series={[
            { name: "Certified cost", colour: "blue", points },
            { name: "Any number of legs", colour: "green", mark: "dashes", points: unlimited },
          ]}
        />
      )}
    </PaneSection>
  );
}
