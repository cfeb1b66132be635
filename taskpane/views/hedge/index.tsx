import { Checkbox, tokens } from "@fluentui/react-components";
import { useState } from "react";
import { parseNumber } from "../../../src/sheet/cells";
import type { HedgeInput } from "../../../src/sheet/insights/hedge";
import { ChoiceField, TextField } from "../../controls/fields";
import { Columns, Section } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { ready } from "../../model/call";
import { useChoice } from "../../state/use-choice";
import { useInputs } from "../../state/inputs";
import { usePreferences } from "../../state/preferences";
import { useInsight } from "../../state/use-task";
import { ExerciseBoundary } from "./boundary";
import { Cover } from "./cover";
import { HedgeErrors } from "./errors";
import { Legs } from "./legs";

type Formula = HedgeInput["formula"];

const HEDGES: Readonly<Record<Formula, string>> = {
  AMERBOUND: "The ceiling (AMERBOUND)",
  REPLICATE: "The replication (REPLICATE)",
};

function positive(text: string): number | undefined {
  const value = parseNumber(text);
  return value !== undefined && value > 0 ? value : undefined;
}

export function HedgeView() {
  const inputs = useInputs();
  const [preferences, prefer] = usePreferences();
  const [formula, setFormula] = useChoice<Formula>(
    inputs.loaded,
    inputs.loaded?.formula === "REPLICATE" ? "REPLICATE" : "AMERBOUND",
  );
  const [contractsText, setContractsText] = useState("10");
  const [multiplierText, setMultiplierText] = useState(String(preferences.multiplier));
  const [isRounded, setIsRounded] = useState(false);
  const [contracts, multiplier] = [contractsText, multiplierText].map(positive);
  const position = contracts && multiplier ? { contracts, multiplier } : undefined;

  const call = inputs.call(formula);
  const args = ready(call)?.args;
  const task = useInsight("hedge", args && { formula, args, roundedFor: isRounded ? contracts : undefined });
  const hedge = task.value;
  const unlessPositive = (value?: number) => (value ? undefined : "Enter a number above 0.");

  return (
    <>
      <Section title="Position">
        <ChoiceField
          label="Hedge of"
          choices={Object.keys(HEDGES) as Formula[]}
          labelOf={(name) => HEDGES[name]}
          value={formula}
          onChange={setFormula}
        />
        <Columns>
          <TextField
            label="Contracts written"
            value={contractsText}
            error={unlessPositive(contracts)}
            onChange={setContractsText}
          />
          <TextField
            label="Multiplier"
            value={multiplierText}
            error={unlessPositive(multiplier)}
            onChange={(text) => {
              setMultiplierText(text);
              prefer({ multiplier: positive(text) ?? preferences.multiplier });
            }}
          />
        </Columns>
        <Checkbox
          style={{ margin: "-4px -8px" }}
          label={{ children: "Round to whole contracts", style: { fontSize: tokens.fontSizeBase200 } }}
          checked={isRounded}
          onChange={(_event, { checked }) => setIsRounded(checked === true)}
        />
      </Section>
      <Section title="Legs">
        <TaskStatus task={task} input={call} label="Building the hedge" />
        {hedge && position && <Legs hedge={hedge} position={position} />}
      </Section>
      {hedge && position && <Cover hedge={hedge} position={position} />}
      {args && <ExerciseBoundary />}
      <HedgeErrors />
    </>
  );
}
