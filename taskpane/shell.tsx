import { CounterBadge, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { DataLine20Regular } from "@fluentui/react-icons/svg/data-line";
import { Flash20Regular } from "@fluentui/react-icons/svg/flash";
import { GridDots20Regular } from "@fluentui/react-icons/svg/grid-dots";
import { Shield20Regular } from "@fluentui/react-icons/svg/shield";
import { Stethoscope20Regular } from "@fluentui/react-icons/svg/stethoscope";
import { Tag20Regular } from "@fluentui/react-icons/svg/tag";
import { useState } from "react";
import { describeFinding } from "../src/findings/describe";
import type { FormulaName } from "../src/formulas/catalog";
import { Banner, Boundary } from "./controls/layout";
import { Footer } from "./footer";
import { formatCount } from "./model/format";
import { VIEW_NAMES, type ViewName } from "./model/preferences";
import { ShownContext, useIsVisible, useObserved, useRuntime, useSettings } from "./state/context";
import { usePreferences } from "./state/stored";
import { useFollowSelection } from "./state/use-follow-selection";
import { DiagnosticsView } from "./views/diagnostics";
import { HedgeView } from "./views/hedge";
import { LatticeView } from "./views/lattice";
import { PriceView } from "./views/price";
import { SmileView } from "./views/smile";
import { StressView } from "./views/stress";
import { Welcome } from "./views/welcome";

const useStyles = makeStyles({
  shell: { height: "100%", display: "flex", flexDirection: "column", "& > *": { flexShrink: 0 } },
  main: { flexGrow: 1, flexBasis: 0, minHeight: 0 },
  panel: {
    position: "relative",
    height: "100%",
    overflowY: "auto",
    scrollbarWidth: "thin",
    scrollPaddingBottom: "48px",
    flexDirection: "column",
    ":not([hidden])": { display: "flex" },
  },
  title: {
    position: "absolute",
    width: "1px",
    height: "1px",
    margin: 0,
    overflow: "hidden",
    clipPath: "inset(50%)",
  },
  list: {
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  tab: {
    flexGrow: 1,
    gridTemplateRows: "auto auto",
    justifyItems: "center",
    padding: "6px 0",
    // The icon goes above the label, so that six tabs fit side by side.
    "& > span": { gridColumnStart: 1 },
    "& > span + span": { gridRowStart: 2 },
  },
  label: { fontSize: "11px", lineHeight: tokens.lineHeightBase200 },
  badge: { position: "absolute", top: "2px", left: "calc(50% + 6px)" },
});

const VIEWS = {
  price: { label: "Price", icon: <Tag20Regular />, View: PriceView },
  hedge: { label: "Hedge", icon: <Shield20Regular />, View: HedgeView },
  lattice: { label: "Lattice", icon: <GridDots20Regular />, View: LatticeView },
  smile: { label: "Smile", icon: <DataLine20Regular />, View: SmileView },
  stress: { label: "Stress", icon: <Flash20Regular />, View: StressView },
  diagnostics: { label: "Diagnostics", icon: <Stethoscope20Regular />, View: DiagnosticsView },
} satisfies Record<ViewName, object>;

const HOMES: Readonly<Partial<Record<FormulaName, ViewName>>> = {
  AMERRISK: "stress",
  AMERSTRESS: "stress",
  AMERSIMULATE: "hedge",
  AMERQUOTES: "diagnostics",
  AMERQVBOUND: "price",
};

function Tabs() {
  const styles = useStyles();
  const [{ view }, prefer] = usePreferences();
  const failures = useObserved(useRuntime().failures).length;
  return (
    <TabList
      className={styles.list}
      size="small"
      aria-label="Views"
      selectTabOnFocus
      selectedValue={view}
      onTabSelect={(_event, data) => prefer({ view: data.value as ViewName })}
    >
      {VIEW_NAMES.map((name) => {
        const errors = name === "diagnostics" ? failures : 0;
        return (
          <Tab
            key={name}
            id={`${name}-tab`}
            value={name}
            className={styles.tab}
            icon={VIEWS[name].icon}
            content={{ className: styles.label }}
            aria-controls={`${name}-view`}
            title={errors > 0 ? formatCount(errors, "formula error") : undefined}
          >
            {VIEWS[name].label}
            {errors > 0 && (
              <CounterBadge className={styles.badge} size="small" color="danger" count={errors} aria-hidden />
            )}
          </Tab>
        );
      })}
    </TabList>
  );
}

/** Mounted when first shown and then kept, so that a change of tab loses no result and stops no work. */
function Panel({ name, isShown }: { name: ViewName; isShown: boolean }) {
  const styles = useStyles();
  const isVisible = useIsVisible();
  const [wasShown, setWasShown] = useState(isShown);
  if (isShown && !wasShown) setWasShown(true);
  const { View } = VIEWS[name];
  return (
    <div
      id={`${name}-view`}
      role="tabpanel"
      aria-labelledby={`${name}-tab`}
      hidden={!isShown}
      className={styles.panel}
    >
      <ShownContext value={isShown && isVisible}>
        <Boundary>{wasShown && <View />}</Boundary>
      </ShownContext>
    </div>
  );
}

export function Shell() {
  const styles = useStyles();
  const { problem } = useSettings();
  const [{ welcomed, view }, prefer] = usePreferences();

  // Most views follow a pricing formula where they are, and Diagnostics must stay to show a cell's error.
  useFollowSelection((formula) => {
    if (view !== "diagnostics") prefer({ view: HOMES[formula] ?? (view === "stress" ? "price" : view) });
  });

  return (
    <div className={styles.shell}>
      <header>
        {welcomed && <h1 className={styles.title}>amerbound</h1>}
        {welcomed && <Tabs />}
        {problem && (
          <Banner intent="error">
            {describeFinding(problem)} Apply, in the Lattice or Smile view, replaces them.
          </Banner>
        )}
      </header>
      <main className={styles.main}>
        {!welcomed && <Welcome className={styles.panel} />}
        {VIEW_NAMES.map((name) => (
          <Panel key={name} name={name} isShown={welcomed && name === view} />
        ))}
      </main>
      <Footer />
    </div>
  );
}
