import { OPTION_KEYS, type OptionKey, type OptionName } from "../../src/formulas/option-keys";
import { defaultProblem, methodIn, withDefault, withMethod } from "../model/draft";
import { useInputs } from "../state/inputs";
import { ChoiceField, TextField } from "./fields";

interface DefaultFieldProps {
  readonly name: OptionName;
  readonly label: string;
  /** In place of the built-in default. */
  readonly placeholder?: string;
}

/** One of the workbook's defaults. Its choices, limits and help are the option's own. */
export function DefaultField({ name, label, placeholder }: DefaultFieldProps) {
  const { draft, setDraft } = useInputs();
  const { choices, fallback, help, read }: OptionKey<unknown> = OPTION_KEYS[name];
  const text = String(draft.defaults[name] ?? "");
  const error = defaultProblem(draft.defaults, name, label);
  const field = { label, help, onChange: (value: string) => setDraft(withDefault(draft, name, value)) };
  if (choices)
    return (
      <ChoiceField
        {...field}
        choices={choices}
        value={String(text && !error ? read(text, name) : fallback)}
      />
    );
  return (
    <TextField
      {...field}
      value={text}
      error={error}
      placeholder={placeholder ?? String(fallback ?? "automatic")}
    />
  );
}

/** The method in force, which a floor decides too. */
export function MethodField() {
  const { draft, setDraft } = useInputs();
  const { choices = [], help } = OPTION_KEYS.method;
  return (
    <ChoiceField
      label="Method"
      help={`${help} A floor needs the lattice, so choosing listed removes it.`}
      choices={choices}
      value={methodIn(draft.defaults)}
      onChange={(method) => setDraft(withMethod(draft, method))}
    />
  );
}
