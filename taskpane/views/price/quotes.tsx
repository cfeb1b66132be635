import { useEffect, useEffectEvent, useRef } from "react";
import { isRange, isSingle } from "../../../src/sheet/cells";
import type { RangeDescription } from "../../../src/sheet/read-market";
import { ArgumentField } from "../../controls/argument-field";
import { DataTable } from "../../controls/data-table";
import { Disclosure } from "../../controls/disclosure";
import { TaskStatus } from "../../controls/task-status";
import { ready, resolveField } from "../../model/call";
import type { FieldName } from "../../model/fields";
import { formatCount, formatDateTime, formatNumber } from "../../model/format";
import { useInputs } from "../../state/inputs";
import { useInsight, type Task } from "../../state/use-task";

export function useRangeDescription(): Task<RangeDescription> {
  const { fields, readings } = useInputs();
  const valueOf = (name: FieldName) => ready(resolveField(name, fields[name], readings))?.value;
  const market = valueOf("market");
  const input = isRange(market) && !isSingle(market) ? { market, options: valueOf("options") } : undefined;
  const alone = useInsight("range", input);
  // The spot only settles the way round of a bare grid, and typing one should not read every range again.
  const spot = alone.status === "failed" ? valueOf("spot") : undefined;
  const withSpot = useInsight("range", input && spot ? { ...input, spot } : undefined);
  return spot ? withSpot : alone;
}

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

export function Quotes({ task }: { task: Task<RangeDescription> }) {
  const { fields, setFields } = useInputs();
  // Only the trader's own choice of range fills in the spot. A loaded formula brings its own.
  const awaited = useRef<string>(undefined);
  const prefill = useEffectEvent(({ spot, asof }: RangeDescription) => {
    if (awaited.current !== fields.market) return;
    awaited.current = undefined;
    setFields({ ...(spot !== undefined && { spot: String(spot) }), ...(asof !== undefined && { asof: "" }) });
  });
  const description = task.value;
  useEffect(() => description && prefill(description), [description]);
  return (
    <>
      <ArgumentField
        name="market"
        placeholder="Select a range, or type a volatility"
        onChange={(market) => {
          awaited.current = market;
          setFields({ market });
        }}
      />
      <TaskStatus task={task} label="Reading the quotes" />
      {description && <Reading description={description} />}
    </>
  );
}
