import { statement } from "../../../src/findings/describe";
import { InsertButton } from "../../controls/insert-button";
import { Figures, Note, Section } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { ready } from "../../model/call";
import { formatPercent } from "../../model/format";
import { useInputs } from "../../state/inputs";
import { useFormula } from "../../state/use-task";

/** AMERIV of the trader's price, which needs no quotes. */
export function ImpliedVolatility() {
  const call = useInputs().call("AMERIV");
  const formula = ready(call);
  const task = useFormula("AMERIV", "value", formula?.args);
  const value = task.value?.[0][0];
  const isKnown = formula && typeof value === "number";
  return (
    <Section
      title="Implied volatility"
      aside={isKnown && <InsertButton formula={() => formula.text} result={() => value} />}
    >
      {task.finding?.argument === "price" ? (
        <Note>Your price has no implied volatility: {statement(task.finding)}</Note>
      ) : (
        <TaskStatus task={task} input={call} label="Finding the volatility" />
      )}
      {isKnown && <Figures figures={{ "Implied volatility of your price": formatPercent(value) }} />}
    </Section>
  );
}
