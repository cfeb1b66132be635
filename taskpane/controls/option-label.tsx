import { tokens } from "@fluentui/react-components";
import { formatExpiry, formatNumber, type Dated } from "../model/format";

/** A listed option in a narrow column, with its expiry under it. */
export function OptionLabel({ strike, type, ...dated }: Dated & { strike?: number; type?: string }) {
  return (
    <>
      {strike !== undefined && formatNumber(strike, 8)} {type}
      <div style={{ color: tokens.colorNeutralForeground3 }}>{formatExpiry(dated)}</div>
    </>
  );
}
