import { useState } from "react";
import { parseNumber } from "../../../src/sheet/cells";
import { ArgumentField } from "../../controls/argument-field";
import { Disclosure } from "../../controls/disclosure";
import { TextField } from "../../controls/fields";
import { Columns, Section } from "../../controls/layout";
import { useInputs } from "../../state/inputs";
import { Quotes } from "./quotes";
import { Expiry, KeepDate, OptionType, ValuationDate } from "./terms";
import { Values } from "./values";

export function PriceView() {
  const { fields } = useInputs();
  const [ownText, setOwnText] = useState("");
  const ownPrice = parseNumber(ownText);
  return (
    <>
      <Section title="Option">
        <Quotes />
        <Columns>
          <ArgumentField name="spot" />
          <ValuationDate />
          <KeepDate />
          <ArgumentField name="strike" />
          <Expiry />
          <ArgumentField name="rate" placeholder="5%, or implied" />
          <ArgumentField name="dividends" placeholder="From quotes" />
          <OptionType />
          <TextField
            label="Your price"
            placeholder="Optional"
            value={ownText}
            error={ownText.trim() && ownPrice === undefined ? "Enter a number." : undefined}
            onChange={setOwnText}
          />
        </Columns>
        <Disclosure
          label="More inputs"
          suggested={Boolean(fields.options || fields.future || fields.variation)}
        >
          <ArgumentField name="options" placeholder="quotes=vol; slices=64" />
          <Columns>
            <ArgumentField name="future" placeholder="For REPLICATE" />
            <ArgumentField name="variation" placeholder="For AMERQVBOUND" />
          </Columns>
        </Disclosure>
      </Section>
      <Values ownPrice={ownPrice} />
    </>
  );
}
