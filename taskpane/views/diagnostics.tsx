import { Button, makeStyles, Switch, tokens } from "@fluentui/react-components";
import { useState } from "react";
import type { QuoteReport } from "../../src/api";
import { quoteStatus } from "../../src/formulas/amerquotes";
import { parseAddress } from "../../src/text/address";
import { DataTable, OptionLabel, type DataColumn } from "../controls/data-table";
import { InsertResult } from "../controls/insert";
import { Actions, Headlines, Note, PaneSection, SmallLink } from "../controls/layout";
import { TaskStatus } from "../controls/task-status";
import { describeHost } from "../host";
import { formatNumber } from "../model/format";
import { useObserved, useRuntime } from "../state/context";
import { useInputs } from "../state/inputs";
import { useMessages } from "../state/messages";
import { usePreferences } from "../state/stored";
import { useFormula } from "../state/use-task";

const FIRST_ERRORS = 5;
/** The pane lists no more than this. AMERQUOTES lists them all. */
const MOST_LISTED = 2000;

const useStyles = makeStyles({
  errors: { display: "grid", gap: tokens.spacingVerticalS, margin: 0, padding: 0, listStyleType: "none" },
  error: {
    paddingLeft: tokens.spacingHorizontalS,
    borderLeft: `3px solid ${tokens.colorStatusDangerBorder2}`,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
  },
});

function FormulaErrors() {
  const styles = useStyles();
  const { workbook, failures: log } = useRuntime();
  const { attempt } = useMessages();
  const failures = useObserved(log);
  const [limit, setLimit] = useState(FIRST_ERRORS);
  const goTo = (address: string) => attempt(async () => void (await workbook.select(address)));
  return (
    <PaneSection title="Formula errors">
      {failures.length === 0 ? (
        <Note>No formula has failed.</Note>
      ) : (
        <ul className={styles.errors}>
          {failures.slice(0, limit).map(({ formula, address, message }) => (
            <li key={address} className={styles.error}>
              <div>
                <b>{formula}</b>{" "}
                {parseAddress(address) && (
                  <SmallLink inline onClick={() => goTo(address)}>
                    {address}
                  </SmallLink>
                )}
              </div>
              {message}
            </li>
          ))}
        </ul>
      )}
      {failures.length > limit && (
        <SmallLink onClick={() => setLimit(Infinity)}>Show all {failures.length}</SmallLink>
      )}
    </PaneSection>
  );
}

const FATES: readonly DataColumn<QuoteReport>[] = [
  { header: "Option", kind: "word", cell: (quote) => <OptionLabel {...quote} /> },
  { header: "What became of it", kind: "prose", cell: quoteStatus },
];

function QuoteFates({ quotes }: { quotes: readonly QuoteReport[] }) {
  const withStatus = (status: QuoteReport["status"]) => quotes.filter((quote) => quote.status === status);
  const [loosened, dropped] = [withStatus("loosened"), withStatus("left out")];
  const changed = [...loosened, ...dropped];
  return (
    <>
      <Headlines
        figures={{
          Used: formatNumber(quotes.length - changed.length),
          Loosened: formatNumber(loosened.length),
          Dropped: formatNumber(dropped.length),
        }}
      />
      {changed.length === 0 ? (
        <Note>Every quote is used as it stands.</Note>
      ) : (
        <DataTable label="Loosened and dropped quotes" rows={changed.slice(0, MOST_LISTED)} columns={FATES} />
      )}
    </>
  );
}

function QuoteCheck() {
  const task = useFormula(useInputs().call("AMERQUOTES"), "value");
  return (
    <PaneSection title="Loosened and dropped quotes">
      <TaskStatus task={task} label="Checking the quotes" />
      {task.value && <QuoteFates quotes={task.value} />}
      {task.value && (
        <Actions>
          <InsertResult task={task} />
          <Note>Lists every quote.</Note>
        </Actions>
      )}
    </PaneSection>
  );
}

function PanePreferences() {
  const [{ followSelection }, prefer] = usePreferences();
  return (
    <PaneSection title="This pane">
      <Switch
        size="small"
        style={{ marginLeft: -8 }}
        label="Load the formula in the selected cell"
        checked={followSelection}
        onChange={(_event, { checked }) => prefer({ followSelection: checked })}
      />
      <Actions>
        <Button size="small" onClick={() => prefer({ welcomed: false })}>
          Show the introduction
        </Button>
      </Actions>
      <Note>Running in {describeHost()}.</Note>
    </PaneSection>
  );
}

export function DiagnosticsView() {
  return (
    <>
      <FormulaErrors />
      <QuoteCheck />
      <PanePreferences />
    </>
  );
}
