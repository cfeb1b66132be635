import { Button, Caption1, makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import { Play16Regular } from "@fluentui/react-icons/svg/play";
import { describeFinding } from "../../src/findings/describe";
import type { Finding } from "../../src/findings/finding";
import type { Progress } from "../../src/formulas/job";
import { withWarnings } from "../../src/formulas/parts";
import { formatPercent } from "../model/format";
import { useInputs } from "../state/inputs";
import type { Task } from "../state/use-task";
import { Actions, Banner, Note } from "./layout";

const useStyles = makeStyles({
  working: { display: "flex", alignItems: "center", gap: tokens.spacingHorizontalS },
  bar: { flexGrow: 1, minWidth: 0, display: "grid", gap: "4px", overflowWrap: "anywhere" },
});

interface WorkingProps {
  /** What is being done, as in "Pricing". */
  readonly label: string;
  readonly progress?: Progress;
  onCancel(): void;
}

export function Working({ label, progress, onCancel }: WorkingProps) {
  const styles = useStyles();
  const share = progress && progress.total > 1 ? progress.done / progress.total : undefined;
  return (
    <div className={styles.working}>
      <div className={styles.bar}>
        <Caption1>
          {label}… {share !== undefined && formatPercent(Math.floor(100 * share) / 100)}
        </Caption1>
        <ProgressBar value={share} aria-label={label} />
      </div>
      <Button size="small" aria-label={`Cancel: ${label}`} onClick={onCancel}>
        Cancel
      </Button>
    </div>
  );
}

/** One notice for each kind of warning. */
export function Warnings({ warnings }: { warnings: readonly Finding[] }) {
  return withWarnings([], warnings).map((warning) => (
    <Banner key={`${warning.code} ${warning.argument}`} intent="warning">
      {describeFinding(warning)}
    </Banner>
  ));
}

interface TaskProps {
  readonly task: Task<unknown>;
  readonly label: string;
}

/** Whatever stands between the trader and a result, and then the result's warnings. */
export function TaskStatus({ task, label }: TaskProps) {
  if (task.blocker?.obstacle === "fault") return <Banner intent="error">{task.blocker.message}</Banner>;
  if (task.blocker) return <Note>{task.blocker.message}</Note>;
  switch (task.status) {
    case "running":
      return <Working label={label} progress={task.progress} onCancel={task.cancel} />;
    case "failed":
      return <Banner intent="error">{task.error}</Banner>;
    case "cancelled":
      return (
        <Actions>
          <Note>Cancelled.</Note>
          {/* It takes the place of the Cancel button, and so its focus. */}
          <Button size="small" autoFocus onClick={task.start}>
            Start again
          </Button>
        </Actions>
      );
    default:
      return <Warnings warnings={task.warnings ?? []} />;
  }
}

/** Starts work that is too long to follow every keystroke. */
export function RunButton({ task, label }: TaskProps) {
  const { freshness, reader } = useInputs();
  function start(): void {
    // The feed's next reading would throw the work away.
    if (freshness === "ticking") reader.hold();
    task.start();
  }
  return (
    <Button
      size="small"
      appearance="primary"
      icon={<Play16Regular />}
      disabledFocusable={task.blocker !== undefined || task.status === "running"}
      onClick={start}
    >
      {label}
    </Button>
  );
}
