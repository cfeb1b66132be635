import { OPTION_NAMES } from "../../../src/formulas/option-keys";
import { MARKET_OPTIONS } from "../../../src/formulas/parameters";
import { isSingle } from "../../../src/reader/cells/values";
import { SmallLink } from "../../controls/layout";
import { ready } from "../../model/call";
import { useInputs } from "../../state/inputs";
import { useInsert } from "../../state/use-insert";

/** The methods' options stay in the pane, where they can still be changed. */
const WITHOUT_METHODS = Object.fromEntries(
  OPTION_NAMES.filter((key) => !MARKET_OPTIONS.some((own) => own === key)).map((key) => [key, undefined]),
);

/** Puts AMERMARKET in the selected cell, and goes on with that cell in place of the range. */
export function MakeHandle() {
  const inputs = useInputs();
  const insert = useInsert();
  const call = ready(inputs.call("AMERMARKET", { options: WITHOUT_METHODS }));
  if (!call || isSingle(call.args[0])) return null;
  const onInserted = (market: string) =>
    inputs.setFields({ market, spot: "", rate: "", dividends: "", asof: "" });
  return (
    <SmallLink
      style={{ gridColumn: "1 / -1", justifySelf: "end" }}
      title="Reads these quotes once, in the selected cell, for all your formulas to share"
      onClick={(click) => insert(click, { formula: () => call.text, onInserted })}
    >
      Make a handle in the selected cell
    </SmallLink>
  );
}
