import {
  Button,
  Link,
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  tokens,
} from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons/svg/dismiss";
import { useEffect, useState } from "react";
import { Working } from "./controls/task-status";
import { formatCount } from "./model/format";
import { useObserved, useRuntime } from "./state/context";
import { useMessages } from "./state/messages";

/** Most recalculations end sooner, and a bar that came and went would only flicker. */
const PATIENCE_MS = 600;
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

/** The cells' own formulas, once they have been at work for a while. */
function RunningCells() {
  const styles = useStyles();
  const calls = useObserved(useRuntime().running);
  const isBusy = calls.length > 0;
  const [isLong, setIsLong] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setIsLong(isBusy), isBusy ? PATIENCE_MS : 0);
    return () => clearTimeout(timer);
  }, [isBusy]);
  if (!isBusy || !isLong) return null;
  const [first] = calls;
  return (
    <div className={styles.running}>
      <Working
        label={
          calls.length === 1 ? `${first.formula} in ${first.address}` : formatCount(calls.length, "formula")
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
  const undo = () => {
    notice.undo?.();
    notify(undefined);
  };
  return (
    <MessageBar intent={notice.intent} shape="square" layout="singleline" className={styles.notice}>
      <MessageBarBody className={styles.text}>
        {notice.text}{" "}
        {notice.undo && (
          <Link inline style={{ fontSize: "inherit" }} onClick={undo}>
            Undo
          </Link>
        )}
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
      <div role="status">
        <NoticeBar />
      </div>
    </footer>
  );
}
