import {
  Button,
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  tokens,
} from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons/svg/dismiss";
import { useEffect, useState } from "react";
import { Banner, SmallLink } from "./controls/layout";
import { Working } from "./controls/task-status";
import { formatClock, formatCount } from "./model/format";
import { useObserved, useRuntime } from "./state/context";
import { useInputs } from "./state/inputs";
import { useMessages } from "./state/messages";

/** Most recalculations and readings end sooner, and a bar that came and went would only flicker. */
const PATIENCE_MS = 500;
/** How long a notice stays. A warning or an error waits to be dismissed. */
const NOTICE_MS = 12_000;

const useStyles = makeStyles({
  running: {
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  notice: { whiteSpace: "normal", borderLeftWidth: 0, borderRightWidth: 0, borderBottomWidth: 0 },
  text: {
    padding: "6px 0",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
    minWidth: 0,
  },
});

/** Whether `isOn` has been true for a while. */
function useIsLasting(isOn: boolean): boolean {
  const [isLong, setIsLong] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setIsLong(isOn), isOn ? PATIENCE_MS : 0);
    return () => clearTimeout(timer);
  }, [isOn]);
  return isOn && isLong;
}

function Action({ label, onClick }: { label: string; onClick(): void }) {
  return (
    <SmallLink inline style={{ marginRight: 8 }} onClick={onClick}>
      {label}
    </SmallLink>
  );
}

/** Says so whenever the figures may not be those of the sheet as it is now. */
function Staleness() {
  const { freshness, readAt, reader } = useInputs();
  const isBehind = useIsLasting(freshness === "behind");
  if (isBehind)
    return <Banner intent="warning">The sheet has changed. These figures may be out of date.</Banner>;
  if (freshness !== "ticking" && freshness !== "held") return null;
  const isHeld = freshness === "held";
  return (
    <Banner intent="warning">
      {isHeld ? "Held." : "The inputs keep changing."} Figures are as of {formatClock(readAt)}.{" "}
      <Action label={isHeld ? "Resume" : "Update"} onClick={() => reader.resume()} />
      {!isHeld && <Action label="Hold" onClick={() => reader.hold()} />}
    </Banner>
  );
}

/** The cells' own formulas, once they have been at work for a while. */
function RunningCells() {
  const styles = useStyles();
  const calls = useObserved(useRuntime().running);
  if (!useIsLasting(calls.length > 0)) return null;
  const [first] = calls;
  return (
    <div className={styles.running}>
      <Working
        label={
          calls.length === 1
            ? `${first.formula} in ${first.address}`
            : `Calculating ${formatCount(calls.length, "formula")}`
        }
        progress={calls.length === 1 ? first.progress : undefined}
        onCancel={() => calls.forEach((call) => call.cancel())}
      />
    </div>
  );
}

function NoticeBar() {
  const styles = useStyles();
  const { notice, notify } = useMessages();
  useEffect(() => {
    const isPassing = notice?.intent === "success" || notice?.intent === "info";
    const timer = isPassing ? setTimeout(() => notify(undefined), NOTICE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [notice, notify]);
  if (!notice) return null;
  const take = (action: () => void) => {
    notify(undefined);
    action();
  };
  return (
    <MessageBar intent={notice.intent} shape="square" layout="singleline" className={styles.notice}>
      <MessageBarBody className={styles.text}>
        {notice.text}{" "}
        {Object.entries(notice.actions ?? {}).map(([label, action]) => (
          <Action key={label} label={label} onClick={() => take(action)} />
        ))}
      </MessageBarBody>
      <MessageBarActions
        style={{ padding: 0 }}
        containerAction={
          <Button
            appearance="transparent"
            size="small"
            icon={<Dismiss16Regular />}
            aria-label="Dismiss"
            onClick={() => notify(undefined)}
          />
        }
      />
    </MessageBar>
  );
}

export function Footer() {
  return (
    <footer>
      <RunningCells />
      <Staleness />
      <div role="status">
        <NoticeBar />
      </div>
    </footer>
  );
}
