import { CounterBadge, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { DataLine20Regular } from "@fluentui/react-icons/svg/data-line";
import { Flash20Regular } from "@fluentui/react-icons/svg/flash";
import { GridDots20Regular } from "@fluentui/react-icons/svg/grid-dots";
import { Shield20Regular } from "@fluentui/react-icons/svg/shield";
import { Stethoscope20Regular } from "@fluentui/react-icons/svg/stethoscope";
import { Tag20Regular } from "@fluentui/react-icons/svg/tag";
import { formatCount } from "./model/format";
import { VIEW_NAMES, type ViewName } from "./model/preferences";
import { useObserved, useRuntime } from "./state/context";
import { usePreferences } from "./state/preferences";

const useStyles = makeStyles({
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

const TABS = {
  price: { label: "Price", icon: <Tag20Regular /> },
  hedge: { label: "Hedge", icon: <Shield20Regular /> },
  lattice: { label: "Lattice", icon: <GridDots20Regular /> },
  smile: { label: "Smile", icon: <DataLine20Regular /> },
  stress: { label: "Stress", icon: <Flash20Regular /> },
  diagnostics: { label: "Diagnostics", icon: <Stethoscope20Regular /> },
} satisfies Record<ViewName, object>;

export function Tabs() {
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
            icon={TABS[name].icon}
            content={{ className: styles.label }}
            aria-controls={`${name}-view`}
            title={errors > 0 ? formatCount(errors, "formula error") : undefined}
          >
            {TABS[name].label}
            {errors > 0 && (
              <CounterBadge className={styles.badge} size="small" color="danger" count={errors} aria-hidden />
            )}
          </Tab>
        );
      })}
    </TabList>
  );
}
