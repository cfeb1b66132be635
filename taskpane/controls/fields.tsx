import { Field, InfoLabel, Input, makeStyles, Select, Slider, tokens } from "@fluentui/react-components";
import type { InputProps, LabelProps } from "@fluentui/react-components";
import { useId, type ReactNode } from "react";

const useStyles = makeStyles({
  frame: { position: "relative", minWidth: 0 },
  field: { gridTemplateColumns: "minmax(0, 1fr)", overflowWrap: "anywhere" },
  control: { minWidth: 0, "& select": { minWidth: 0 }, "& input": { textOverflow: "ellipsis" } },
  helpButton: { marginBlock: "-2px", paddingBlock: "2px" },
  help: {
    fontSize: tokens.fontSizeBase200,
    maxWidth: "220px",
    border: `1px solid ${tokens.colorNeutralStroke1}`,
  },
  reading: {
    position: "absolute",
    top: "2px",
    right: 0,
    maxWidth: "58%",
    overflow: "hidden",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
    color: tokens.colorBrandForeground1,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
  },
});

interface Labels {
  readonly label: string;
  /** Behind a button beside the label. */
  readonly help?: string;
  /** What the control's content comes to, opposite the label. */
  readonly reading?: string;
  readonly error?: string;
}

interface Control<Value> extends Labels {
  readonly value: Value;
  onChange(value: Value): void;
}

type FrameProps = Labels & { children(readingId?: string): ReactNode };

function Frame({ label, help, reading, error, children }: FrameProps) {
  const styles = useStyles();
  const id = useId();
  const withHelp = (_slot: unknown, props: LabelProps) => (
    <InfoLabel
      {...props}
      info={{ children: help, className: styles.help }}
      infoButton={{ inline: false, className: styles.helpButton }}
    >
      {label}
    </InfoLabel>
  );
  return (
    <div className={styles.frame}>
      <Field
        className={styles.field}
        size="small"
        label={help ? { children: withHelp } : label}
        validationMessage={error}
      >
        {children(reading && id)}
      </Field>
      {reading && (
        <span id={id} className={styles.reading} title={reading}>
          {reading}
        </span>
      )}
    </div>
  );
}

export type TextFieldProps = Control<string> &
  Pick<InputProps, "placeholder" | "contentAfter" | "list" | "onBlur">;

export function TextField({ label, help, reading, error, onChange, ...input }: TextFieldProps) {
  const styles = useStyles();
  return (
    <Frame {...{ label, help, reading, error }}>
      {(readingId) => (
        <Input
          {...input}
          className={styles.control}
          aria-describedby={readingId}
          autoComplete="off"
          spellCheck={false}
          onChange={(_event, data) => onChange(data.value)}
        />
      )}
    </Frame>
  );
}

interface ChoiceFieldProps<Choice> extends Control<Choice> {
  readonly choices: readonly Choice[];
  readonly labelOf?: (choice: Choice) => string;
}

export function ChoiceField<Choice extends string>(props: ChoiceFieldProps<Choice>) {
  const { value, choices, labelOf = String, onChange, ...labels } = props;
  const styles = useStyles();
  return (
    <Frame {...labels}>
      {() => (
        <Select
          className={styles.control}
          value={value}
          onChange={(_event, data) => onChange(data.value as Choice)}
        >
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {labelOf(choice)}
            </option>
          ))}
        </Select>
      )}
    </Frame>
  );
}

/** Picks one of `count` places, whose meaning `reading` puts in words. */
export function SliderField({ value, count, onChange, ...labels }: Control<number> & { count: number }) {
  return (
    <Frame {...labels}>
      {() => (
        <Slider
          size="small"
          max={count - 1}
          value={value}
          aria-valuetext={labels.reading}
          onChange={(_event, data) => onChange(data.value)}
        />
      )}
    </Frame>
  );
}
