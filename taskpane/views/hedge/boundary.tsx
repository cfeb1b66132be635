import { DAYS_A_YEAR } from "../../../src/contracts/day-count";
import type { CashDividend } from "../../../src/market/carry";
import type { BoundaryPoint } from "../../../src/market/exercise";
import { LineChart } from "../../charts/lazy";
import type { Point, Series } from "../../charts/line-chart";
import { Note, PaneSection } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { formatDays, formatQuote, listInWords } from "../../model/format";
import { useInputs } from "../../state/inputs";
import { useFormula } from "../../state/use-task";

function pointsOf(boundary: readonly BoundaryPoint[] = []): Point[] {
  return boundary.map(({ years, spot = NaN }) => [DAYS_A_YEAR * years, spot]);
}

export function ExerciseBoundary({ dividends }: { dividends: readonly CashDividend[] }) {
  const inputs = useInputs();
  const replicated = useFormula(inputs.call("REPLICATE"), "boundary");
  const lower = useFormula(inputs.call("AMERLOWER", { options: { bound: "exponential" } }), "boundary");
  const rule = replicated.call?.options.dynamics;
  const both: Series[] = [
    { name: `REPLICATE, ${rule}`, colour: "blue", points: pointsOf(replicated.value) },
    { name: "AMERLOWER", colour: "purple", mark: "dashes", points: pointsOf(lower.value) },
  ];
  const series = both.filter(({ points }) => points.some(([, spot]) => Number.isFinite(spot)));
  const eves = dividends.map(({ years, amount }) => `${formatQuote(amount)} in ${formatDays(years)}`);
  return (
    <PaneSection title="Exercise boundary">
      <TaskStatus task={{ ...replicated, warnings: [] }} label="Finding the boundary" />
      {series.length > 0 && (
        <LineChart
          label="The exercise boundary"
          x={{ title: "Days from now" }}
          y={{ title: "Spot" }}
          series={series}
          markers={dividends.map(({ years }) => DAYS_A_YEAR * years)}
        />
      )}
      {series.length > 0 && dividends.length > 0 && (
        <Note>
          The dashed lines are the eves of the ex-dates: {listInWords(eves)}. A dot is a boundary that holds
          only at that moment.
        </Note>
      )}
      {replicated.status === "done" && series.length === 0 && (
        <Note>It never pays to exercise this option early.</Note>
      )}
      {replicated.status === "done" && lower.error && <Note>AMERLOWER gives no boundary. {lower.error}</Note>}
    </PaneSection>
  );
}
