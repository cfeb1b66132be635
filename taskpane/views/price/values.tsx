import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, useState } from "react";
import { messageOf } from "../../../src/findings/error";
import type { Finding } from "../../../src/findings/finding";
import { OPTION_KEYS } from "../../../src/formulas/option-keys";
import { PriceScale } from "../../charts/lazy";
import { InsertButton } from "../../controls/insert";
import { Banner, Note, PaneSection } from "../../controls/layout";
import { TaskStatus, Warnings } from "../../controls/task-status";
import { isObstacle, ready, type Obstacle } from "../../model/call";
import { formatPrice } from "../../model/format";
import {
  bandBreaches,
  bandOf,
  listMeasures,
  valuationOf,
  type Measure,
  type MeasureValue,
  type PricedMeasure,
} from "../../model/measures";
import { addressOf } from "../../model/readings";
import { useRuntime } from "../../state/context";
import { useInputs } from "../../state/inputs";
import { usePreferences } from "../../state/stored";
import { useTask, type Task } from "../../state/use-task";
import { GreeksAndExercise } from "./decision";
import { VolatilityOnQuotes } from "./own-price";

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

type MeasureValues = readonly (MeasureValue | undefined)[];

/** Prices all the measures at once, and shows each as it comes. One that fails leaves the others standing. */
function useValuations(measures: readonly Measure[] | Obstacle): Task<MeasureValues> {
  const runtime = useRuntime();
  const jobOf = ({ formula, args, kind }: Measure) => ({ formula, args, kind });
  const jobs = isObstacle(measures) ? measures : measures.map(jobOf);
  return useTask(jobs, async (all, { signal, onProgress }, publish) => {
    const valuations: (MeasureValue | undefined)[] = all.map(() => undefined);
    const value = async (job: (typeof all)[number], index: number) => {
      valuations[index] = await runtime
        .compute(job.formula, "detail", job.args, { signal, addresses: job.args.map(addressOf) })
        .then((detail) => valuationOf(job.kind, detail))
        .catch((error) => ({ error: messageOf(error) }));
      publish([...valuations]);
      const { fallback: timeout } = OPTION_KEYS.timeout;
      onProgress?.({ done: valuations.filter(Boolean).length, total: all.length, timeout });
    };
    await Promise.all(all.map(value));
    const errors = new Set(valuations.map((valuation) => valuation?.error));
    const [common] = errors;
    if (errors.size === 1 && common !== undefined) throw new Error(common);
    return valuations;
  });
}

/** A value that was moved into the band says so when it is chosen, since every rule may be. */
const isNotShownBelow = ({ code }: Finding) =>
  code !== "value-outside-band" && code !== "lower-bound-above-ask";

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
        {`=${measure.text}`.split(/(,)/).map((piece, index) => (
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
  const task = useValuations(listed);
  const measures = (ready(listed) ?? []).map((measure, index) => ({ ...measure, ...task.value?.[index] }));

  // The trader's choice stands until another formula is loaded, which chooses the measure that it gives.
  const { loaded } = inputs;
  const [choice, setChoice] = useState<{ id: string; loaded: unknown }>();
  const stated = loaded && ready(inputs.call(loaded.formula))?.text;
  const suggested = loaded?.isEuropean ? "european" : measures.find(({ text }) => text === stated)?.id;
  const id = choice && choice.loaded === loaded ? choice.id : suggested;
  const chosen = measures.find((measure) => measure.id === id) ?? measures.at(0);
  const band = bandOf(measures);
  const isPriced = chosen !== undefined && task.status !== "failed";
  const insert = chosen?.value !== undefined && (
    <InsertButton appearance="primary" formula={() => chosen.text} result={() => chosen.value ?? ""} />
  );

  return (
    <>
      <PaneSection title="Value" aside={insert}>
        <div className={styles.status}>
          <TaskStatus task={task} label="Pricing" />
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
              bandBreaches(measures, band, ownPrice).map((sentence) => (
                <Banner key={sentence} intent="warning">
                  {sentence}
                </Banner>
              ))}
            <PriceScale
              measures={measures}
              band={band}
              ownPrice={ownPrice}
              chosen={chosen.id}
              onChoose={(next) => setChoice({ id: next, loaded })}
            />
            {ownPrice !== undefined && <VolatilityOnQuotes price={ownPrice} />}
            <Chosen measure={chosen} />
          </>
        )}
      </PaneSection>
      {isPriced && <GreeksAndExercise band={band} />}
    </>
  );
}
