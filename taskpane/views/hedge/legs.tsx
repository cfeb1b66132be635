import { Button, tokens } from "@fluentui/react-components";
import { Copy16Regular } from "@fluentui/react-icons/svg/copy";
import { TableAdd16Regular } from "@fluentui/react-icons/svg/table-add";
import type { HedgePicture } from "../../../src/sheet/insights/hedge";
import { copyText } from "../../clipboard";
import { DataTable, type Column } from "../../controls/data-table";
import { Actions, Figures, Note } from "../../controls/layout";
import { OptionLabel } from "../../controls/option-label";
import { formatMoney, formatPrice, formatQuantity, formatQuote } from "../../model/format";
import { clipboardText, orderRows, toOrders, totalCost, type Order, type Position } from "../../model/legs";
import { useMessages } from "../../state/messages";
import { useInsert } from "../../state/use-insert";

const SIDES = { buy: "Buy", sell: "Sell", lend: "Lend", borrow: "Borrow" };

function Trade({ side, size, instrument }: Order) {
  const color =
    side === "buy" || side === "lend" ? tokens.colorBrandForeground1 : tokens.colorPaletteRedForeground1;
  return (
    <>
      <b style={{ color }}>{SIDES[side]}</b> {instrument !== "cash" && formatQuantity(size)}
    </>
  );
}

function Instrument({ instrument, strike, expiry, years }: Order) {
  if (strike === undefined || years === undefined) return instrument;
  return <OptionLabel type={instrument} {...{ strike, expiry, years }} />;
}

const COLUMNS: readonly Column<Order>[] = [
  { header: "Trade", kind: "word", cell: (order) => <Trade {...order} /> },
  { header: "Leg", kind: "word", cell: (order) => <Instrument {...order} /> },
  {
    header: "Price",
    cell: ({ instrument, price }) => (instrument === "cash" ? "" : formatQuote(price)),
  },
  { header: "Cost", cell: ({ cost }) => formatMoney(cost) },
];

export function Legs({ hedge, position }: { hedge: HedgePicture; position: Position }) {
  const insert = useInsert();
  const { attempt } = useMessages();
  const orders = toOrders(hedge.legs, position);
  const isCeiling = hedge.formula === "AMERBOUND";
  const rounded = hedge.roundedCost === undefined ? undefined : formatPrice(hedge.roundedCost);
  const copy = () =>
    attempt(async () => {
      await copyText(clipboardText(orderRows(orders)));
      return "Copied the legs.";
    });
  return (
    <>
      <Figures
        figures={{
          [isCeiling ? "Ceiling" : "Value"]: formatPrice(hedge.value),
          [isCeiling ? "Certified after rounding" : "Cost after rounding"]: rounded,
        }}
      />
      {rounded && !isCeiling && <Note>Rounded, these legs match the option only roughly.</Note>}
      {hedge.isOnLattice && <Note>This hedge holds only on the prices and dates of the lattice.</Note>}
      <DataTable label="Legs" columns={COLUMNS} rows={orders} total={formatMoney(totalCost(orders))} />
      <Actions>
        <Button
          size="small"
          icon={<TableAdd16Regular />}
          onClick={() => insert({ table: orderRows(orders) })}
        >
          Insert legs
        </Button>
        <Button size="small" icon={<Copy16Regular />} onClick={copy}>
          Copy legs
        </Button>
      </Actions>
    </>
  );
}
