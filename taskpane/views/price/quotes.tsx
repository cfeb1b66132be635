import type { RangeDescription } from "../../../src/reader/describe-range";
import { ArgumentField } from "../../controls/argument-field";
import { DataTable } from "../../controls/data-table";
import { Disclosure } from "../../controls/disclosure";
import { TaskStatus } from "../../controls/task-status";
import { formatCount, formatDateTime, formatNumber } from "../../model/format";
import { useInputs } from "../../state/inputs";

export function expiryText({ date, years = 0 }: RangeDescription["expiries"][number]): string {
  return date === undefined ? String(years) : formatDateTime(date);
}

function Reading({
  description: { layout, holds, quotes, expiries, columns },
}: {
  description: RangeDescription;
}) {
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
      {description && <Reading description={description} />}
    </>
  );
}
