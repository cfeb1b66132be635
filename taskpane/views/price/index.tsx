import { parseNumber, toRange } from "../../../src/reader/cells/values";
import { ArgumentField } from "../../controls/argument-field";
import { Disclosure, PaneSection, TwoColumns } from "../../controls/layout";
import { ready, resolveField } from "../../model/call";
import { useInputs } from "../../state/inputs";
import { VolatilityOnTerms } from "./own-price";
import { Expiry, KeepDate, MakeHandle, PutOrCall, Quotes, ValuationDate } from "./terms";
import { Values } from "./values";

export function PriceView() {
  const { fields, handle, readings } = useInputs();
  const inherited = handle && "From the handle";
  const own = ready(resolveField("own", fields.own, readings));
  const ownPrice = parseNumber(toRange(own?.value)[0][0]);
  return (
    <>
      <PaneSection title="Option">
        <Quotes />
        <TwoColumns>
          <ArgumentField name="spot" placeholder={inherited} />
          <ValuationDate />
          <KeepDate />
          <ArgumentField name="strike" />
          <Expiry />
          <ArgumentField name="rate" placeholder={inherited ?? "5%, or implied"} />
          <ArgumentField name="dividends" placeholder={inherited ?? "From quotes"} />
          <PutOrCall />
          <ArgumentField
            name="own"
            placeholder="Optional"
            error={own && fields.own.trim() && ownPrice === undefined ? "Enter a number." : undefined}
          />
          <MakeHandle />
        </TwoColumns>
        <Disclosure
          label="More inputs"
          suggested={Boolean(fields.options || fields.future || fields.variation)}
        >
          <ArgumentField name="options" placeholder="quotes=vol; slices=64" />
          <TwoColumns>
            <ArgumentField name="future" placeholder="For REPLICATE" />
            <ArgumentField name="variation" placeholder="For AMERQVBOUND" />
          </TwoColumns>
        </Disclosure>
      </PaneSection>
      {ownPrice !== undefined && !fields.market.trim() && <VolatilityOnTerms />}
      <Values ownPrice={ownPrice} />
    </>
  );
}
