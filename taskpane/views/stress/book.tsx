/** A book today: how it was read, its greeks, and what to exercise. */
import type { BookRisk, Exposure } from "../../../src/api";
import { describeFinding } from "../../../src/findings/describe";
import type { Finding } from "../../../src/findings/finding";
import { positionRemark, totalRemark } from "../../../src/formulas/statuses";
import { DataTable, type Column } from "../../controls/data-table";
import { Disclosure } from "../../controls/disclosure";
import { InsertButton } from "../../controls/insert-button";
import { Actions, Banner, Figures, Note, Section } from "../../controls/layout";
import { dueToday, exposures, formatExposure, readAs } from "../../model/book";
import { formatCount, formatMoney, formatQuote, GREEK_LABELS } from "../../model/format";
import { resultOf } from "../../model/insertion";
import type { AnswerTask } from "../../state/use-task";

/** Nearly every real chain has a few quotes to mend, which is no cause for alarm about a book. */
const isRepair = ({ code }: Finding) => code === "few-quotes-repaired";

/** Without the repairs, and without what the total's status says too. */
export function withOtherWarnings<Value extends Pick<BookRisk, "notes">>(
  task: AnswerTask<Value>,
): AnswerTask<Value> {
  const isNoted = ({ code }: Finding) => task.value?.notes.some((note) => note.code === code);
  return { ...task, warnings: task.warnings.filter((warning) => !isRepair(warning) && !isNoted(warning)) };
}

const orBlank = (amount: number | undefined, format: (amount: number) => string) =>
  amount === undefined ? "" : format(amount);

export function BookSummary({ book, warnings }: { book: BookRisk; warnings: readonly Finding[] }) {
  const { positions, value } = book;
  const remark = totalRemark(book);
  const rows = positions.map((position) => ({ position, remark: positionRemark(position) }));
  const remarked = rows.filter((row) => row.remark);
  const count = formatCount(positions.length, "position");
  return (
    <>
      {remark && <Banner intent="warning">{remark}</Banner>}
      <Figures figures={{ "Book value": value === undefined ? undefined : formatMoney(value) }} />
      <Disclosure
        label={remarked.length > 0 ? `${count}, ${remarked.length} with remarks` : `${count}, as read`}
        suggested={remarked.length > 0}
      >
        <DataTable
          label="Positions as read"
          rows={[...remarked, ...rows.filter((row) => !row.remark)]}
          columns={[
            {
              header: "Position",
              kind: "prose",
              cell: (row) => (
                <>
                  {row.position.name}
                  <Note>{[readAs(row.position), row.remark].filter(Boolean).join(": ")}</Note>
                </>
              ),
            },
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

const GREEK_COLUMNS = Object.entries(GREEK_LABELS).map(([header, greek]): Column<Exposure> => ({
  header,
  cell: (row) => orBlank(row[greek], formatExposure),
}));

export function BookRiskReport({ book, formula }: { book: BookRisk; formula: string }) {
  const due = dueToday(book);
  const { rows, total } = exposures(book);
  const isWhole = book.positions.every(({ problem }) => !problem);
  return (
    <>
      <Section title="Greeks">
        <DataTable
          label="Greeks by underlying"
          rows={rows}
          foot={total}
          columns={[{ header: "On", kind: "word", cell: ({ underlying }) => underlying }, ...GREEK_COLUMNS]}
        />
        <Note>Delta is in shares. Vega and rho are for one point, and theta for one day.</Note>
        <Actions>
          <InsertButton
            label="Insert risk sheet"
            formula={() => formula}
            result={() => resultOf("AMERRISK", book)}
          />
        </Actions>
      </Section>
      <Section title="Exercise today">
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
              {
                header: "Today",
                kind: "word",
                cell: ({ quantity = 0 }) => (quantity < 0 ? "Expect assignment" : "Exercise"),
              },
              { header: "Boundary", cell: ({ boundary }) => orBlank(boundary, formatQuote) },
            ]}
          />
        )}
      </Section>
    </>
  );
}
