import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment } from "react";
import { messageOf } from "../../../src/findings/error";
import type { Finding } from "../../../src/findings/finding";
import { OPTION_KEYS } from "../../../src/formulas/option-keys";
import { PriceScale } from "../../charts/lazy";
import { InsertButton } from "../../controls/insert-button";
import { Banner, Note, Section } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import { Warnings } from "../../controls/warnings";
import { ready } from "../../model/call";
import { formatPrice } from "../../model/format";
import {
  bandOf,
  listMeasures,
  measureOf,
  outsideBand,
  valuationOf,
  type Measure,
  type PricedMeasure,
  type Valuation,
} from "../../model/measures";
import { addressOf } from "../../model/readings";
import { useRuntime } from "../../state/context";
import { useInputs } from "../../state/inputs";
import { usePreferences } from "../../state/preferences";
import { useChoice } from "../../state/use-choice";
import { useTask, type Task } from "../../state/use-task";
import { Decision, OwnVolatility } from "./decision";

const useStyles = makeStyles({
  status: { display: "grid", alignItems: "center", minHeight: "24px", marginBlock: "-4px" },
  formula: {
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalS}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: "11px",
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
  },
});

type Valuations = readonly (Valuation | undefined)[];

/** Prices all the measures at once, and shows each as it comes. One that fails leaves the others standing. */
function useValuations(measures: readonly Measure[] | undefined): Task<Valuations> {
  const runtime = useRuntime();
  const jobs = measures?.map(({ call, kind }) => ({ ...call, kind }));
  return useTask(jobs, async (all, { signal, onProgress }, publish) => {
    const valuations: (Valuation | undefined)[] = all.map(() => undefined);
    const value = async (job: (typeof all)[number], index: number) => {
      valuations[index] = await runtime
        .compute(job.formula, "detail", job.args, { signal, addresses: job.args.map(addressOf) })
        .then((detail) => valuationOf(job.kind, detail))
        .catch((error) => ({ error: messageOf(error) }));
      publish([...valuations]);
      onProgress?.({
        done: valuations.filter(Boolean).length,
        total: all.length,
        timeout: OPTION_KEYS.timeout.fallback,
      });
    };
    await Promise.all(all.map(value));
    const errors = new Set(valuations.map((valuation) => valuation?.error));
    const [common] = errors;
    if (errors.size === 1 && common !== undefined) throw new Error(common);
    return valuations;
  });
}

/** The sentences on the band name every value that lies outside it. */
const isNotShownBelow = ({ code }: Finding) => code !== "value-outside-band";

function Chosen({ measure }: { measure: PricedMeasure }) {
  const styles = useStyles();
  if (measure.error) return <Banner intent="error">{measure.error}</Banner>;
  if (measure.value === undefined) return null;
  return (
    <>
      <Note>{measure.assumes}</Note>
      {measure.caveat && <Banner intent="info">{measure.caveat}</Banner>}
      <code className={styles.formula}>
        {/* A line breaks between arguments, and not in the middle of a number. */}
        {`=${measure.formula}`.split(/(,)/).map((piece, index) => (
          <Fragment key={index}>
            {piece}
            {piece === "," && <wbr />}
          </Fragment>
        ))}
      </code>
    </>
  );
}

export function Values({ ownPrice }: { ownPrice: number | undefined }) {
  const styles = useStyles();
  const inputs = useInputs();
  const [{ followSelection }] = usePreferences();
  const listed = listMeasures(inputs);
  const task = useValuations(ready(listed));
  const measures = (ready(listed) ?? []).map((measure, index) => ({ ...measure, ...task.value?.[index] }));

  const { loaded } = inputs;
  const [id, setId] = useChoice(
    loaded,
    loaded && (loaded.isEuropean ? "european" : measureOf(loaded.formula, measures, inputs)),
  );
  const chosen = measures.find((measure) => measure.id === id) ?? measures.at(0);
  const band = bandOf(measures);

  const listing = measures.find((measure) => measure.listing)?.listing;
  const isPriced = chosen !== undefined && task.status !== "failed";

  return (
    <>
      <Section
        title="Value"
        aside={
          chosen?.value !== undefined && (
            <InsertButton
              appearance="primary"
              formula={() => chosen.formula}
              result={() => chosen.value ?? ""}
            />
          )
        }
      >
        <div className={styles.status}>
          <TaskStatus task={task} input={listed} label="Pricing" />
          {band && task.status === "done" && (
            <Note>
              Model-free band, shaded: {formatPrice(band.low)} to {formatPrice(band.high)}
            </Note>
          )}
        </div>
        {!inputs.fields.market && followSelection && (
          <Note>Or select a cell that holds one of the formulas, to load it.</Note>
        )}
        {isPriced && (
          <>
            <Warnings warnings={measures.flatMap(({ warnings = [] }) => warnings.filter(isNotShownBelow))} />
            {band &&
              outsideBand(measures, band, ownPrice).map((sentence) => (
                <Banner key={sentence} intent="warning">
                  {sentence}
                </Banner>
              ))}
            <PriceScale
              measures={measures}
              band={band}
              listing={listing}
              ownPrice={ownPrice}
              chosen={chosen.id}
              onChoose={setId}
            />
            {ownPrice !== undefined && <OwnVolatility price={ownPrice} />}
            <Chosen measure={chosen} />
          </>
        )}
      </Section>
      {isPriced && <Decision band={band} />}
    </>
  );
}
