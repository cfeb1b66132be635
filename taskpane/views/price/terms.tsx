/** The fields of an option that are more than a value or a reference. */
import { useId, useState } from "react";
import { OPTION_NAMES } from "../../../src/formulas/option-keys";
import { MARKET_OPTIONS } from "../../../src/formulas/parameters";
import { isSingle } from "../../../src/reader/cells/values";
import type { RangeDescription } from "../../../src/reader/describe-range";
import { ArgumentField } from "../../controls/argument-field";
import { DataTable } from "../../controls/data-table";
import { ChoiceField, TextField } from "../../controls/fields";
import { useInsert } from "../../controls/insert";
import { Disclosure, RowLink } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { ready, resolveField, statedOption, withoutOptions } from "../../model/call";
import { defaultProblem, withDefault } from "../../model/draft";
import { FROM_HANDLE } from "../../model/fields";
import { formatCount, formatDateCell, formatDateTime, formatNumber } from "../../model/format";
import { useSettings } from "../../state/context";
import { useApplySettings } from "../../state/draft";
import { useInputs } from "../../state/inputs";

function expiryText({ date, years = 0 }: RangeDescription["expiries"][number]): string {
  return date === undefined ? String(years) : formatDateTime(date);
}

function Reading({ layout, holds, quotes, expiries, columns }: RangeDescription) {
  const held =
    holds === "vol" ? formatCount(quotes, "volatility", "volatilities") : formatCount(quotes, "quote");
  return (
    <Disclosure label={`A ${layout} of ${held} on ${formatCount(expiries.length, "expiry", "expiries")}`}>
      <DataTable
        label="Columns"
        rows={columns}
        columns={[
          { header: "Column", kind: "word", cell: ({ column }) => column },
          { header: "Header", kind: "prose", cell: ({ header }) => header },
          { header: "Read as", kind: "word", cell: ({ use }) => use },
        ]}
      />
      <DataTable
        label="Expiries"
        rows={expiries}
        columns={[
          { header: "Expiry", kind: "word", cell: expiryText },
          { header: "Years", cell: ({ years }) => (years === undefined ? "" : formatNumber(years, 3)) },
          { header: "Quotes", cell: (expiry) => formatNumber(expiry.quotes) },
        ]}
      />
    </Disclosure>
  );
}

export function Quotes() {
  const { chooseMarket, range: task } = useInputs();
  const description = task.value?.range;
  return (
    <>
      <ArgumentField name="market" placeholder="A range, a handle or a volatility" onChange={chooseMarket} />
      <TaskStatus task={task} label="Reading the quotes" />
      {description && <Reading {...description} />}
    </>
  );
}

/** Shows the date in force. Only one that the trader types goes into a formula, so the others stay live. */
export function ValuationDate() {
  const { fields, readings, defaults, rangeDate, handle, setFields } = useInputs();
  const [isEditing, setIsEditing] = useState(false);
  const options = ready(resolveField("options", fields.options, readings))?.value;
  const sources = {
    options: statedOption(options, "asof"),
    handle: handle?.options.asof,
    range: rangeDate,
    workbook: defaults.asof,
  };
  const [reading, date] = Object.entries(sources).find((source) => source[1] !== undefined) ?? [];
  const inherited = formatDateCell(date ?? "");
  const isOwn = fields.asof !== "" || isEditing;
  return (
    <TextField
      label="Valuation date"
      placeholder={inherited || "yyyy-mm-dd"}
      value={isOwn ? fields.asof : inherited}
      reading={isOwn ? undefined : reading}
      onChange={(asof) => {
        setIsEditing(true);
        setFields({ asof });
      }}
      onBlur={() => setIsEditing(false)}
    />
  );
}

/** Offered only where it would take effect: a date in the range beats the workbook's. */
export function KeepDate() {
  const { fields, rangeDate, setFields, draft, setDraft } = useInputs();
  const settings = withDefault(useSettings(), "asof", fields.asof.trim());
  const apply = useApplySettings();
  const onApplied = () => {
    setDraft(withDefault(draft, "asof", fields.asof.trim()));
    setFields({ asof: "" });
  };
  if (!fields.asof.trim() || rangeDate !== undefined || defaultProblem(settings.defaults, "asof"))
    return null;
  return <RowLink onClick={() => apply(settings, onApplied)}>Make this the workbook's date</RowLink>;
}

export function Expiry() {
  const id = useId();
  const expiries = useInputs().range.value?.range?.expiries.filter(({ years = 1 }) => years > 0) ?? [];
  return (
    <>
      <ArgumentField name="expiry" placeholder="Date or years" list={id} />
      <datalist id={id}>
        {expiries.map(expiryText).map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
    </>
  );
}

/** A choice of two, unless a loaded formula takes its type from a cell. */
export function PutOrCall() {
  const { fields, setFields } = useInputs();
  const type = fields.type || "put";
  if (type !== "put" && type !== "call") return <ArgumentField name="type" />;
  const choose = (next: string) => setFields({ type: next });
  return <ChoiceField label="Type" choices={["put", "call"]} value={type} onChange={choose} />;
}

/** The methods' options stay in the pane, where they can still be changed. */
const METHOD_OPTIONS = OPTION_NAMES.filter((key) => !MARKET_OPTIONS.some((own) => own === key));

/** Puts AMERMARKET in the selected cell, and goes on with that cell in place of the range. */
export function MakeHandle() {
  const inputs = useInputs();
  const insert = useInsert();
  const call = ready(inputs.call("AMERMARKET", withoutOptions(METHOD_OPTIONS)));
  if (!call || isSingle(call.args[0])) return null;
  const onInserted = (market: string) => inputs.setFields({ market, ...FROM_HANDLE });
  return (
    <RowLink
      title="Reads these quotes once, in the selected cell, for all your formulas to share"
      onClick={(click) => insert(click, { formula: () => call.text, onInserted })}
    >
      Make a handle in the selected cell
    </RowLink>
  );
}
