import { Button, tokens } from "@fluentui/react-components";
import { Copy16Regular } from "@fluentui/react-icons/svg/copy";
import { TableAdd16Regular } from "@fluentui/react-icons/svg/table-add";
import type { OrderLine } from "../../../src/api";
import type { HedgePicture } from "../../../src/insights/hedge";
import { copyRows } from "../../clipboard";
import { DataTable, OptionLabel, type DataColumn } from "../../controls/data-table";
import { useInsert } from "../../controls/insert";
import { Actions, Headlines, Note } from "../../controls/layout";
import {
  formatCount,
  formatExpiry,
  formatMoney,
  formatNumber,
  formatPrice,
  formatQuantity,
  formatQuote,
} from "../../model/format";
import { orderRows, toOrders, type PositionSize } from "../../model/legs";
import { useMessages } from "../../state/messages";

function Trade({ side, quantity, type }: OrderLine) {
  const color = side === "buy" ? tokens.colorBrandForeground1 : tokens.colorPaletteRedForeground1;
  if (type === "cash") return <b style={{ color }}>{side === "buy" ? "Lend" : "Borrow"}</b>;
  return (
    <>
      <b style={{ color }}>{side === "buy" ? "Buy" : "Sell"}</b> {formatQuantity(quantity)}
    </>
  );
}

function Instrument(line: OrderLine) {
  return line.strike === undefined || line.years === undefined ? line.type : <OptionLabel {...line} />;
}

const COLUMNS: readonly DataColumn<OrderLine>[] = [
  { header: "Trade", kind: "word", cell: (line) => <Trade {...line} /> },
  { header: "Leg", kind: "word", cell: (line) => <Instrument {...line} /> },
  { header: "Price", cell: ({ type, limit }) => (type === "cash" ? "" : formatQuote(limit)) },
  { header: "Cost", cell: ({ cost }) => formatMoney(cost) },
];

const optional = (value: number | undefined) => (value === undefined ? undefined : formatPrice(value));

function figuresOf(hedge: HedgePicture) {
  const value = formatPrice(hedge.value);
  if (hedge.formula === "AMERBOUND")
    return { [hedge.isHeld ? "Further cash" : "Ceiling"]: value, "With no limits": optional(hedge.least) };
  const { cost, mismatch } = hedge.fit ?? {};
  return { Value: value, "Cost at the quotes": optional(cost), "Largest mismatch": optional(mismatch) };
}

export function Legs({ hedge, position }: { hedge: HedgePicture; position: PositionSize }) {
  const insert = useInsert();
  const { attempt } = useMessages();
  const lines = hedge.order?.filter(({ quantity }) => quantity > 0) ?? toOrders(hedge.legs, position);
  const total = lines.reduce((sum, { cost }) => sum + cost, 0);
  const noun = hedge.order ? "order" : "legs";
  const { option } = hedge;
  const isCeiling = hedge.formula === "AMERBOUND";
  const copy = () =>
    attempt(async () => {
      await copyRows(orderRows(lines));
      return `Copied the ${noun}.`;
    });
  return (
    <>
      <Note>
        To cover {formatCount(position.contracts, "written contract")} of the {formatExpiry(option)}{" "}
        {formatNumber(option.strike, 8)} {option.type}. The figures are for one option.
      </Note>
      <Headlines figures={figuresOf(hedge)} />
      {!isCeiling && hedge.fit && <Note>This order only approximates the option, and is no bound.</Note>}
      {isCeiling && hedge.isOnLattice && (
        <Note>This hedge holds only on the prices and dates of the lattice.</Note>
      )}
      {lines.length === 0 ? (
        <Note>There is nothing to trade.</Note>
      ) : (
        <>
          <DataTable label="Legs" columns={COLUMNS} rows={lines} total={formatMoney(total)} />
          <Actions>
            <Button
              size="small"
              icon={<TableAdd16Regular />}
              onClick={(click) => insert(click, { table: orderRows(lines) })}
            >
              Insert {noun}
            </Button>
            <Button size="small" icon={<Copy16Regular />} onClick={copy}>
              Copy {noun}
            </Button>
          </Actions>
        </>
      )}
    </>
  );
}
