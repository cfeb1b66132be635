import { ArgumentField } from "../../controls/argument-field";
import { Disclosure, PaneSection, SmallLink, TwoColumns } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { ready } from "../../model/call";
import { useInputs } from "../../state/inputs";
import { useFormula } from "../../state/use-task";
import { BookRiskReport, BookSummary, otherWarnings } from "./book";
import { Scenarios } from "./scenarios";

function MarketFields() {
  const { fields, setFields, chooseMarket } = useInputs();
  return (
    <Disclosure label="Market" suggested={!fields.market}>
      <ArgumentField
        name="market"
        placeholder="Quotes, marks or a table of markets"
        onChange={chooseMarket}
      />
      {fields.market.trim() !== "marks" && (
        <SmallLink onClick={() => setFields({ market: "marks", spot: "" })}>
          Use the positions’ own marks
        </SmallLink>
      )}
      <TwoColumns>
        <ArgumentField name="spot" />
        <ArgumentField name="rate" />
        <ArgumentField name="dividends" />
        <ArgumentField name="asof" />
      </TwoColumns>
      <ArgumentField name="options" />
    </Disclosure>
  );
}

export function StressView() {
  const inputs = useInputs();
  const stated = inputs.call("AMERRISK");
  const { measure, bound } = ready(stated)?.options ?? {};
  // A model-free bound has no greeks.
  const isBound = measure === "bound" || (measure === "lower" && bound === "modelfree");
  const call = isBound ? inputs.call("AMERRISK", { options: { measure: "replicate" } }) : stated;
  const task = useFormula(call, "value");
  return (
    <>
      <PaneSection title="Book">
        <ArgumentField name="positions" placeholder="A broker’s export, or your own table" />
        <MarketFields />
        <TaskStatus task={{ ...task, warnings: otherWarnings(task) }} label="Valuing" />
        {task.value && <BookSummary book={task.value} warnings={task.warnings} />}
      </PaneSection>
      <BookRiskReport task={task} />
      <Scenarios book={task} />
    </>
  );
}
