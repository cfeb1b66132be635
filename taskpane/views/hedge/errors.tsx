import type { HedgeOutcome } from "../../../src/simulation";
import { LineChart } from "../../charts/lazy";
import type { Series } from "../../charts/line-chart";
import { ArgumentField } from "../../controls/argument-field";
import { DataTable } from "../../controls/data-table";
import { InsertResult } from "../../controls/insert";
import { Actions, Note, PaneSection, SmallLink } from "../../controls/layout";
import { RunButton, TaskStatus } from "../../controls/task-status";
import { formatPercent, formatSignificant } from "../../model/format";
import { useInputs } from "../../state/inputs";
import { useFormula } from "../../state/use-task";

const EXAMPLE = '{"v0",0.04;"kappa",2;"theta",0.04;"xi",0.3;"rho",-0.5}';
const ROBUST_COLOURS = ["green", "blue", "purple", "gold", "grey"] as const;

function nameOf({ floor }: HedgeOutcome): string {
  if (floor === undefined) return "Delta-gamma";
  return floor === 0 ? "No floor" : `Floor ${formatPercent(floor)}`;
}

function distribution(outcome: HedgeOutcome, index: number): Series {
  const { start, width, shares } = outcome.histogram;
  const isRobust = outcome.strategy === "robust";
  return {
    name: nameOf(outcome),
    colour: isRobust ? ROBUST_COLOURS[(index - 1) % ROBUST_COLOURS.length] : "orange",
    mark: isRobust ? "line" : "dashes",
    points: shares.map((share, bin) => [start + (bin + 0.5) * width, share]),
  };
}

export function HedgeErrors() {
  const inputs = useInputs();
  const task = useFormula(inputs.call("AMERSIMULATE"), "value", { manual: true });
  const outcomes = task.value;
  return (
    <PaneSection title="Hedge errors">
      <Note>
        Write this option in a Heston world, and compare a delta-gamma hedge with the robust one at each
        floor.
      </Note>
      {!inputs.fields.dividends && !inputs.handle?.dividends && (
        <Note>The simulation takes no quotes, so it assumes no dividends unless you give some.</Note>
      )}
      <ArgumentField name="heston" placeholder="A range: v0, kappa, theta, xi, rho" />
      <Actions>
        <RunButton task={task} label="Simulate" />
        <InsertResult task={task} />
        {!inputs.fields.heston && (
          <SmallLink onClick={() => inputs.setFields({ heston: EXAMPLE })}>Use example parameters</SmallLink>
        )}
      </Actions>
      <TaskStatus task={task} label="Simulating" />
      {outcomes && (
        <>
          <LineChart
            label="The distribution of each hedge's error"
            x={{ title: "Profit on one option" }}
            y={{ title: "Share of paths", format: formatPercent }}
            series={outcomes.map(distribution)}
            markers={[0]}
          />
          <DataTable
            label="Hedge errors"
            rows={outcomes}
            columns={[
              { header: "Hedge", kind: "word", cell: nameOf },
              { header: "Cost", cell: ({ cost }) => formatSignificant(cost, 4) },
              { header: "Stdev", cell: ({ stdev }) => formatSignificant(stdev, 3) },
              { header: "99% loss", cell: ({ loss99 }) => formatSignificant(loss99, 3) },
              { header: "Worst", cell: ({ worst }) => formatSignificant(worst, 3) },
            ]}
          />
        </>
      )}
    </PaneSection>
  );
}
