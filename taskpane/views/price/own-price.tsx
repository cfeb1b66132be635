/** The implied volatility of the trader's own price. */
import { statement } from "../../../src/findings/describe";
import type { Finding } from "../../../src/findings/finding";
import { InsertResult } from "../../controls/insert";
import { Headlines, Note, PaneSection } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { formatPercent } from "../../model/format";
import { useInputs } from "../../state/inputs";
import { useFormula, useInsight } from "../../state/use-task";

function Volatility({ value }: { value: number | Finding }) {
  if (typeof value !== "number") return <Note>Your price has no implied volatility: {statement(value)}</Note>;
  return <Headlines figures={{ "Implied volatility of your price": formatPercent(value) }} />;
}

/** On the forwards that the quotes give. */
export function VolatilityOnQuotes({ price }: { price: number }) {
  const { value } = useInsight("volatilityOfPrice", useInputs().call("REPLICATE"), { input: price });
  return value !== undefined && <Volatility value={value} />;
}

/** AMERIV's, which needs no quotes. */
export function VolatilityOnTerms() {
  const task = useFormula(useInputs().call("AMERIV"), "value");
  const value = task.value?.[0][0];
  const isKnown = typeof value === "number";
  return (
    <PaneSection title="Implied volatility" aside={isKnown && <InsertResult task={task} />}>
      {task.finding?.argument === "price" ? (
        <Volatility value={task.finding} />
      ) : (
        <TaskStatus task={task} label="Finding the volatility" />
      )}
      {isKnown && <Volatility value={value} />}
    </PaneSection>
  );
}
