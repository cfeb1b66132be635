/** A book today: how it was read, its greeks, and what to exercise. */
import type { BookRisk, Exposure, PositionRisk } from "../../../src/api";
import { describeFinding } from "../../../src/findings/describe";
import type { Finding } from "../../../src/findings/finding";
import { positionRemark, totalRemark } from "../../../src/formulas/statuses";
import { DataTable, Remarked, type DataColumn } from "../../controls/data-table";
import { InsertResult } from "../../controls/insert";
import { Actions, Banner, Disclosure, Headlines, Note, PaneSection } from "../../controls/layout";
import {
  formatCompact,
  formatCount,
  formatDays,
  formatExpiry,
  formatMoney,
  formatNumber,
  formatQuote,
  formatSignificant,
  GREEK_LABELS,
} from "../../model/format";
import type { FormulaTask } from "../../state/use-task";

/** From here on, a figure is shortened to fit six columns in the pane. */
const LEAST_SHORTENED = 100_000;

/** Nearly every real chain has a few quotes to mend, which is no cause for alarm about a book. */
const isRepair = ({ code }: Finding) => code === "few-quotes-repaired";

/** Without the repairs, and without what the total's status says too. */
export function otherWarnings({ value, warnings }: FormulaTask<"AMERRISK" | "AMERSTRESS">) {
  const isNoted = ({ code }: Finding) => value?.notes.some((note) => note.code === code);
  return warnings.filter((warning) => !isRepair(warning) && !isNoted(warning));
}

/** "−10 × 100 ACME 2025-06-20 95 put, American". undefined where the row could not be read. */
function readAs({ position, quantity, multiplier = 1, underlying, expiry }: PositionRisk) {
  if (!position || quantity === undefined) return undefined;
  const size = formatNumber(quantity) + (multiplier === 1 ? "" : ` × ${formatNumber(multiplier)}`);
  const { option, isCash } = position;
  if (!option) return [size, ...(isCash ? ["cash"] : [underlying, "stock"])].filter(Boolean).join(" ");
  const when = formatExpiry({ expiry, years: option.years }, formatDays);
  const terms = [size, underlying, when, formatNumber(option.strike, 8), option.type];
  return `${terms.filter(Boolean).join(" ")}, ${option.style === "american" ? "American" : "European"}`;
}

function formatExposure(amount: number): string {
  if (amount === 0) return "0";
  return Math.abs(amount) < LEAST_SHORTENED ? formatSignificant(amount, 3) : formatCompact(amount);
}

const orBlank = (amount: number | undefined, format: (amount: number) => string) =>
  amount === undefined ? "" : format(amount);

function positionCell({ position, remark }: { position: PositionRisk; remark?: string }) {
  return <Remarked name={position.name} remark={[readAs(position), remark].filter(Boolean).join(": ")} />;
}

export function BookSummary({ book, warnings }: { book: BookRisk; warnings: readonly Finding[] }) {
  const { positions, value } = book;
  const remark = totalRemark(book);
  const rows = positions.map((position) => ({ position, remark: positionRemark(position) }));
  const remarked = rows.filter((row) => row.remark);
  const count = formatCount(positions.length, "position");
  return (
    <>
      {remark && <Banner intent="warning">{remark}</Banner>}
      <Headlines figures={{ "Book value": value === undefined ? undefined : formatMoney(value) }} />
      <Disclosure
        label={remarked.length > 0 ? `${count}, ${remarked.length} with remarks` : `${count}, as read`}
        suggested={remarked.length > 0}
      >
        <DataTable
          label="Positions as read"
          rows={[...remarked, ...rows.filter((row) => !row.remark)]}
          columns={[
            { header: "Position", kind: "prose", cell: positionCell },
            { header: "Value", cell: ({ position }) => orBlank(position.value, formatMoney) },
          ]}
        />
      </Disclosure>
      {warnings.filter(isRepair).map((warning, index) => (
        <Note key={index}>{describeFinding(warning)}</Note>
      ))}
    </>
  );
}

const GREEK_COLUMNS = Object.entries(GREEK_LABELS).map(([header, greek]): DataColumn<Exposure> => ({
  header,
  cell: (row) => orBlank(row[greek], formatExposure),
}));

const dueAction = ({ quantity = 0 }: PositionRisk) => (quantity < 0 ? "Expect assignment" : "Exercise");

export function BookRiskReport({ task }: { task: FormulaTask<"AMERRISK"> }) {
  if (!task.value) return null;
  const { underlyings, ...book } = task.value;
  const due = book.positions.filter(({ exercise, quantity }) => exercise === "exercise" && quantity !== 0);
  const hasSeveral = underlyings.length > 1;
  const wholeBook = (underlying = "Total") => ({ ...book, underlying });
  const isWhole = book.positions.every(({ problem }) => !problem);
  return (
    <>
      <PaneSection title="Greeks">
        <DataTable
          label="Greeks by underlying"
          rows={hasSeveral ? underlyings : [wholeBook(underlyings.at(0)?.underlying)]}
          foot={hasSeveral ? wholeBook() : undefined}
          columns={[{ header: "On", kind: "word", cell: ({ underlying }) => underlying }, ...GREEK_COLUMNS]}
        />
        <Note>Delta is in shares. Vega and rho are for one point, and theta for one day.</Note>
        <Actions>
          <InsertResult task={task} label="Insert risk sheet" />
        </Actions>
      </PaneSection>
      <PaneSection title="Exercise today">
        {due.length === 0 ? (
          <Note>
            Nothing to exercise, and no assignment due{isWhole ? "" : ", among those with figures"}.
          </Note>
        ) : (
          <DataTable
            label="Due today"
            rows={due}
            columns={[
              { header: "Position", kind: "prose", cell: ({ name }) => name },
              { header: "Today", kind: "word", cell: dueAction },
              { header: "Boundary", cell: ({ boundary }) => orBlank(boundary, formatQuote) },
            ]}
          />
        )}
      </PaneSection>
    </>
  );
}
