import {
  Button,
  Caption1,
  Link,
  makeStyles,
  MessageBar,
  MessageBarBody,
  Spinner,
  Subtitle2,
  tokens,
} from "@fluentui/react-components";
import type { LinkProps, MessageBarIntent } from "@fluentui/react-components";
import { ChevronDown16Regular } from "@fluentui/react-icons/svg/chevron-down";
import { ChevronRight16Regular } from "@fluentui/react-icons/svg/chevron-right";
import { Component, Suspense, useId, useState, type PropsWithChildren, type ReactNode } from "react";
import { messageOf } from "../../src/findings/error";

const useStyles = makeStyles({
  section: {
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalS,
    padding: tokens.spacingHorizontalM,
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    ":last-child": { borderBottomStyle: "none" },
  },
  heading: { display: "flex", alignItems: "center", justifyContent: "space-between", gap: "8px" },
  title: { margin: 0, fontSize: tokens.fontSizeBase300, lineHeight: tokens.lineHeightBase300 },
  columns: {
    display: "grid",
    gridTemplateColumns: "repeat(2, minmax(0, 1fr))",
    alignItems: "start",
    gap: `${tokens.spacingVerticalSNudge} ${tokens.spacingHorizontalS}`,
  },
  actions: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: tokens.spacingHorizontalS },
  note: { margin: 0, color: tokens.colorNeutralForeground3, overflowWrap: "anywhere" },
  link: { fontSize: tokens.fontSizeBase200, width: "fit-content" },
  banner: {
    overflowWrap: "anywhere",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
  },
  figures: { display: "flex", flexWrap: "wrap", gap: "4px 20px", margin: 0 },
  figureName: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3 },
  figure: {
    margin: 0,
    fontSize: tokens.fontSizeBase400,
    fontWeight: tokens.fontWeightSemibold,
    fontVariantNumeric: "tabular-nums",
  },
});

export function PaneSection({
  title,
  aside,
  children,
}: PropsWithChildren<{ title: string; aside?: ReactNode }>) {
  const styles = useStyles();
  const id = useId();
  return (
    <section className={styles.section} aria-labelledby={id}>
      <div className={styles.heading}>
        <Subtitle2 as="h2" id={id} className={styles.title}>
          {title}
        </Subtitle2>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function TwoColumns({ children }: PropsWithChildren) {
  return <div className={useStyles().columns}>{children}</div>;
}

export function Actions({ children }: PropsWithChildren) {
  return <div className={useStyles().actions}>{children}</div>;
}

export function Note({ children }: PropsWithChildren) {
  return (
    <Caption1 as="p" block className={useStyles().note}>
      {children}
    </Caption1>
  );
}

export function SmallLink(props: LinkProps) {
  return <Link {...props} className={useStyles().link} />;
}

/** On a line of its own among `TwoColumns`. */
export function RowLink(props: LinkProps) {
  return <SmallLink {...props} style={{ gridColumn: "1 / -1", justifySelf: "end" }} />;
}

export function Banner({ intent, children }: PropsWithChildren<{ intent: MessageBarIntent }>) {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "note"}>
      <MessageBarBody className={useStyles().banner}>{children}</MessageBarBody>
    </MessageBar>
  );
}

/** Headline numbers by their names. One that is undefined does not apply. */
export function Headlines({ figures }: { figures: Readonly<Record<string, string | undefined>> }) {
  const styles = useStyles();
  return (
    <dl className={styles.figures}>
      {Object.entries(figures).map(
        ([name, figure]) =>
          figure !== undefined && (
            <div key={name}>
              <dt className={styles.figureName}>{name}</dt>
              <dd className={styles.figure}>{figure}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

interface DisclosureProps {
  readonly label: string;
  /** Whether it is open until the trader says otherwise. */
  readonly suggested?: boolean;
  readonly children: ReactNode;
}

export function Disclosure({ label, suggested = false, children }: DisclosureProps) {
  const [chosen, setChosen] = useState<boolean>();
  const isOpen = chosen ?? suggested;
  return (
    <>
      <Button
        appearance="transparent"
        size="small"
        style={{ alignSelf: "start", padding: 0, minWidth: 0 }}
        icon={isOpen ? <ChevronDown16Regular /> : <ChevronRight16Regular />}
        aria-expanded={isOpen}
        onClick={() => setChosen(!isOpen)}
      >
        {label}
      </Button>
      {/* Emptying the last field inside must not close it under the trader's fingers. */}
      {isOpen && (
        <div style={{ display: "contents" }} onFocus={() => setChosen(true)}>
          {children}
        </div>
      )}
    </>
  );
}

/** Holds a place for a chunk that is loading, and keeps a fault in it from blanking the whole pane. */
export class Boundary extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error: messageOf(error) };
  }

  override render() {
    if (this.state.error !== undefined)
      return (
        <Banner intent="error">
          This part failed to show. {this.state.error}{" "}
          <SmallLink inline onClick={() => this.setState({ error: undefined })}>
            Try again
          </SmallLink>
          , or reload the add-in.
        </Banner>
      );
    return (
      <Suspense fallback={<Spinner size="tiny" aria-label="Loading" style={{ padding: 24 }} />}>
        {this.props.children}
      </Suspense>
    );
  }
}
