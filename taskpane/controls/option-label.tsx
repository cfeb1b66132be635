import { tokens } from "@fluentui/react-components";
import { formatExpiry, formatNumber } from "../model/format";

interface OptionLabelProps {
  readonly strike: number | string;
  readonly type: number | string;
  readonly expiry: number | string;
  readonly years: number | string;
}

/** A listed option in a narrow column, with its expiry under it. It takes the cells of a table as they are. */
export function OptionLabel({ strike, type, expiry, years }: OptionLabelProps) {
  return (
    <>
      {typeof strike === "number" ? formatNumber(strike, 8) : strike} {type}
      <div style={{ color: tokens.colorNeutralForeground3 }}>{formatExpiry(expiry, years)}</div>
    </>
  );
}
