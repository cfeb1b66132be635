import { useState } from "react";
import { OPTION_KEYS } from "../../src/sheet/option-keys";
import { HeatMap } from "../charts/lazy";
import { ArgumentField } from "../controls/argument-field";
import { DataTable } from "../controls/data-table";
import { Disclosure } from "../controls/disclosure";
import { ChoiceField, TextField } from "../controls/fields";
import { InsertButton } from "../controls/insert-button";
import { Actions, Banner, Columns, Figures, Note, Section } from "../controls/layout";
import { RunButton, TaskStatus } from "../controls/task-status";
import { isObstacle, ready, type Call, type CallChanges } from "../model/call";
import { formatCount, formatMoney } from "../model/format";
import { anchor } from "../model/references";
import { buildLadder, ladderMap, positionMap, readStress } from "../model/stress";
import type { Ladder, LadderFields, StressReport } from "../model/stress";
import { useInputs } from "../state/inputs";
import { useChoice } from "../state/use-choice";
import { useFormula } from "../state/use-task";

const SOURCES = { ladder: "Ladder", range: "Range" };
type Source = keyof typeof SOURCES;

function LadderInputs({ fields, onChange }: { fields: LadderFields; onChange(fields: LadderFields): void }) {
  const steps = (label: string, name: "spotSteps" | "volSteps", choices: string[]) => (
    <ChoiceField
      label={label}
      choices={choices}
      value={String(fields[name])}
      labelOf={(count) => `${count} each way`}
      onChange={(count) => onChange({ ...fields, [name]: Number(count) })}
    />
  );
  return (
    <Columns>
      <TextField
        label="Spot move, %"
        value={fields.spot}
        onChange={(spot) => onChange({ ...fields, spot })}
      />
      {steps("Spot steps", "spotSteps", ["1", "2", "3", "4", "5", "10"])}
      <TextField
        label="Vol move, points"
        value={fields.vol}
        onChange={(vol) => onChange({ ...fields, vol })}
      />
      {steps("Vol steps", "volSteps", ["1", "2"])}
    </Columns>
  );
}

function Report({ report, ladder }: { report: StressReport; ladder?: Ladder }) {
  const { value, worst, remarks } = report;
  return (
    <>
      {remarks.length > 0 && (
        <Banner intent="warning">Some figures are missing or qualified. See the remarks below.</Banner>
      )}
      <Figures
        figures={{
          "Book value": value === undefined ? undefined : formatMoney(value),
          "Worst scenario": worst.length > 0 ? formatMoney(worst[0].total) : undefined,
        }}
      />
      {ladder && <HeatMap {...ladderMap(report, ladder)} />}
      <DataTable
        label="Worst scenarios"
        rows={worst}
        columns={[
          { header: "Worst scenarios", kind: "prose", cell: ({ name }, index) => `${index + 1}. ${name}` },
          { header: "Profit", cell: ({ total }) => formatMoney(total) },
        ]}
      />
      {!ladder && worst.length > 0 && <HeatMap {...positionMap(report)} />}
      {remarks.length > 0 && (
        <DataTable
          label="Remarks"
          rows={remarks}
          columns={[
            { header: "Row", kind: "word", cell: ({ name }) => name },
            { header: "Remark", kind: "prose", cell: ({ status }) => status },
          ]}
        />
      )}
    </>
  );
}

export function StressView() {
  const inputs = useInputs();
  const { market, scenarios } = inputs.fields;
  const [ladderFields, setLadderFields] = useState({ spot: "10", spotSteps: 4, vol: "4", volSteps: 2 });
  const { loaded } = inputs;
  const [source, setSource] = useChoice<Source>(
    loaded,
    scenarios || loaded?.fields.scenarios ? "range" : "ladder",
  );
  const [measure, setMeasure] = useChoice<string | undefined>(loaded, undefined);

  const built = source === "ladder" ? buildLadder(ladderFields) : undefined;
  const ladder = built && ready(built);
  const changes = (address: string): CallChanges => ({
    options: measure ? { measure } : {},
    operands: ladder && { scenarios: { value: ladder.scenarios, source: anchor(address) } },
  });
  const call = built && isObstacle(built) ? built : inputs.call("AMERSTRESS", changes(""));
  const task = useFormula(ready(call), { manual: true });
  const report = task.value === undefined ? undefined : readStress(task.value);

  return (
    <>
      <Section title="Book">
        <ArgumentField name="positions" placeholder="Headers: quantity, type, strike, expiry" />
        <Disclosure label="Market" suggested={!market}>
          <ArgumentField name="market" />
          <Columns>
            <ArgumentField name="spot" />
            <ArgumentField name="rate" />
            <ArgumentField name="dividends" />
            <ArgumentField name="options" />
          </Columns>
        </Disclosure>
        <Columns>
          <ChoiceField
            label="Scenarios from"
            choices={Object.keys(SOURCES) as Source[]}
            labelOf={(name) => SOURCES[name]}
            value={source}
            onChange={setSource}
          />
          <ChoiceField
            label="Measure"
            choices={OPTION_KEYS.measure.choices ?? []}
            value={measure ?? ready(call)?.options.measure ?? OPTION_KEYS.measure.fallback}
            onChange={setMeasure}
          />
        </Columns>
        {source === "ladder" ? (
          <LadderInputs fields={ladderFields} onChange={setLadderFields} />
        ) : (
          <ArgumentField name="scenarios" placeholder="Headers: name, spot, vol, days…" />
        )}
      </Section>
      <Section title="Profit and loss">
        <Actions>
          <RunButton task={task} input={call} label="Run" />
          {report && (
            <InsertButton
              table={ladder?.scenarios}
              formula={(address) => (inputs.call("AMERSTRESS", changes(address)) as Call).text}
              spill={{ rows: report.table.length, columns: report.table[0].length }}
            />
          )}
          {ladder && task.status === "idle" && (
            <Note>{formatCount(ladder.scenarios.length - 1, "scenario")}</Note>
          )}
        </Actions>
        <TaskStatus task={task} input={call} label="Revaluing" />
        {report && <Report report={report} ladder={ladder} />}
        {report && (
          <Note>
            The smile moves by the {ready(call)?.options.dynamics} rule
            {ladder ? "" : ", unless a scenario names another"}.
          </Note>
        )}
      </Section>
    </>
  );
}
