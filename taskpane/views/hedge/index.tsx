import { Checkbox, tokens } from "@fluentui/react-components";
import { ArgumentField } from "../../controls/argument-field";
import { ChoiceField, TextField } from "../../controls/fields";
import { Columns, Note, Section } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { ready, type Obstacle } from "../../model/call";
import { hedgeCall, isOnLattice, type HedgeChoices } from "../../model/hedge-call";
import { positiveIn } from "../../model/legs";
import { useInputs } from "../../state/inputs";
import { usePreferences } from "../../state/preferences";
import { useInsight } from "../../state/use-task";
import { ExerciseBoundary } from "./boundary";
import { Cover } from "./cover";
import { HedgeErrors } from "./errors";
import { Frontier } from "./frontier";
import { Legs } from "./legs";
import { Stock } from "./stock";

type Formula = HedgeChoices["formula"];

const HEDGES: Readonly<Record<Formula, string>> = {
  AMERBOUND: "The ceiling (AMERBOUND)",
  REPLICATE: "The replication (REPLICATE)",
};

const USUAL = { contracts: 10, legs: 6 };
const NO_SIZE: Obstacle = { obstacle: "missing", message: "Fill in the contracts and the multiplier." };
const READING: Obstacle = { obstacle: "reading", message: "Reading the quotes…" };

export function HedgeView() {
  const inputs = useInputs();
  const { fields, setFields, range } = inputs;
  const [preferences, prefer] = usePreferences();
  const formula: Formula = fields.hedge === "REPLICATE" ? "REPLICATE" : "AMERBOUND";
  const plain = inputs.call(formula);
  // Until a control is touched it follows the options, which a loaded formula may give.
  const given = ready(plain)?.options;
  // The usual number would be a guess at what a holding covers, and so at how much of it to sell.
  const contractsText = fields.contracts ?? String(given?.contracts ?? (fields.held ? "" : USUAL.contracts));
  const multiplierText = fields.multiplier ?? String(given?.multiplier ?? preferences.multiplier);
  const legs = Number(fields.legs) || (given?.maxlegs ?? USUAL.legs);
  const wantsOrder = fields.whole !== "no";
  const hold = (held: string) =>
    setFields({ held, contracts: contractsText, multiplier: multiplierText, legs: String(legs) });
  const [contracts, multiplier] = [contractsText, multiplierText].map(positiveIn);
  const position = contracts && multiplier ? { contracts, multiplier } : undefined;

  const hasListed = range.value?.range !== undefined && !isOnLattice(formula, plain);
  const isOrder = hasListed && wantsOrder;
  const callWith = (most: number) => {
    if (!position) return NO_SIZE;
    if (range.status === "running") return READING;
    return hedgeCall({ formula, position, order: isOrder ? { legs: most } : undefined }, inputs);
  };
  const call = callWith(legs);
  const task = useInsight("hedge", ready(call));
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
          onChange={(next) => setFields({ hedge: next })}
        />
        <Columns>
          <TextField
            label="Contracts written"
            value={contractsText}
            error={unlessPositive(contracts)}
            onChange={(text) => setFields({ contracts: text })}
          />
          <TextField
            label="Multiplier"
            value={multiplierText}
            error={unlessPositive(multiplier)}
            onChange={(text) => {
              setFields({ multiplier: text });
              prefer({ multiplier: positiveIn(text) ?? preferences.multiplier });
            }}
          />
        </Columns>
        {hasListed && (
          <Checkbox
            style={{ margin: "-4px -8px" }}
            label={{
              children: "Whole contracts of listed options",
              style: { fontSize: tokens.fontSizeBase200 },
            }}
            checked={wantsOrder}
            onChange={(_event, { checked }) => setFields({ whole: checked === true ? "yes" : "no" })}
          />
        )}
        {isOrder && formula === "AMERBOUND" && (
          <ArgumentField
            name="held"
            placeholder="Optional: an earlier order, or your positions"
            onChange={hold}
          />
        )}
      </Section>
      <Section title={isOrder ? "Order" : "Legs"}>
        <TaskStatus task={task} input={call} label="Building the hedge" />
        {hedge && position && <Legs hedge={hedge} position={position} />}
        {hedge && !hasListed && (
          <Note>An order needs a range of quotes, and for the ceiling the listed method.</Note>
        )}
      </Section>
      {isOrder && (
        <Section title="Number of legs">
          <Frontier
            call={formula === "AMERBOUND" ? ready(callWith(Infinity)) : undefined}
            legs={legs}
            onChange={(next) => setFields({ legs: String(next) })}
          />
        </Section>
      )}
      {hedge && position && <Stock hedge={hedge} position={position} />}
      {hedge && <Cover hedge={hedge} />}
      {ready(plain) && <ExerciseBoundary dividends={hedge?.dividends ?? []} />}
      <HedgeErrors />
    </>
  );
}
