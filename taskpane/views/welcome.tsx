import { Button, makeStyles, Title3, tokens } from "@fluentui/react-components";
import { SAMPLE_OPTION } from "../../src/sample/content";
import { Note } from "../controls/layout";
import { listInWords } from "../model/format";
import { loadFormula } from "../model/load-formula";
import { useRuntime } from "../state/context";
import { useInputs } from "../state/inputs";
import { useMessages } from "../state/messages";
import { usePreferences } from "../state/stored";

const useStyles = makeStyles({
  page: { display: "grid", gap: tokens.spacingVerticalL, padding: "24px 20px", "& p, & h1": { margin: 0 } },
  formulas: { display: "grid", gap: tokens.spacingVerticalM, margin: 0 },
  formula: {
    paddingLeft: tokens.spacingHorizontalM,
    borderLeft: `3px solid ${tokens.colorBrandStroke1}`,
    "& dt": { fontWeight: tokens.fontWeightSemibold },
    "& dd": { margin: 0, color: tokens.colorNeutralForeground2 },
  },
  actions: { display: "grid", gap: tokens.spacingVerticalS },
});

const FORMULAS = {
  AMERBOUND: "The most it can be worth without arbitrage, with the hedge that enforces it. No model.",
  REPLICATE: "Its value and static hedge under your rule for how the smile moves.",
  AMERLOWER: "A tight lower bound under Black-Scholes, with its exercise rule.",
};

export function Welcome({ className }: { className: string }) {
  const styles = useStyles();
  const { workbook } = useRuntime();
  const { attempt } = useMessages();
  const [, prefer] = usePreferences();
  const { fields, load } = useInputs();

  /** Opens on the sample's option, if that sheet is there. */
  async function leave(sheet?: string): Promise<void> {
    const cell = `${sheet}!${SAMPLE_OPTION.cell}`;
    const content = sheet ? await workbook.read(cell).catch(() => undefined) : undefined;
    const loaded = loadFormula(content?.formula ?? "", cell);
    if (loaded) load(loaded);
    prefer({ welcomed: true, view: "price" });
  }

  const insertSample = () =>
    attempt(async () => {
      const { sampleWorkbook } = await import(/* webpackChunkName: "sample" */ "../../src/sample");
      const sheets = sampleWorkbook(await workbook.sheetNames());
      await workbook.addSheets(sheets);
      await leave(sheets[0].name);
      return `Added ${listInWords(sheets.map(({ name }) => name))}. Select any price there to load it.`;
    });

  return (
    <div className={className}>
      <div className={styles.page}>
        <Title3 as="h1">amerbound</Title3>
        <p>Price an American option three ways from the quotes in your sheet.</p>
        <dl className={styles.formulas}>
          {Object.entries(FORMULAS).map(([name, text]) => (
            <div key={name} className={styles.formula}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
        <div className={styles.actions}>
          <Button appearance="primary" onClick={() => leave(fields.market ? undefined : SAMPLE_OPTION.sheet)}>
            Get started
          </Button>
          <Button onClick={insertSample}>Insert sample sheets</Button>
        </div>
        <Note>The sample goes on new sheets. Your quotes and positions never leave this machine.</Note>
      </div>
    </div>
  );
}
