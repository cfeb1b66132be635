/** A hedge, for one option written and as an order. */
import type { HedgeLeg, OrderLine } from "../api";
import { EXPIRY_DATE, EXPIRY_OR_YEARS, SYMBOL } from "./fields";
import { columns } from "./tables";

export const LEGS = columns<HedgeLeg>("What the writer of one option buys and sells today.", {
  instrument: ["`call`, `put`, `stock` or `cash`.", "instrument"],
  expiry: EXPIRY_DATE,
  years: ["The time to that expiry.", "years"],
  strike: ["The option's strike.", "strike"],
  quantity: ["Negative when sold.", "quantity"],
  price: [
    "Of one unit. The ceiling buys a listed option at its ask and sells it at its bid, with any commission.",
    "price",
  ],
  cost: [
    "`quantity` times `price`. The column adds up to the formula's value.",
    ({ quantity, price }) => quantity * price,
  ],
  symbol: SYMBOL,
  style: ["`european` or `american`.", "style"],
});

export const ORDER = columns<OrderLine>(
  "[What to send to a broker](orders.md): the options, largest first, then the stock and the cash.",
  {
    side: ["`buy` or `sell`. Cash is bought by depositing it, and sold by borrowing it.", "side"],
    quantity: ["Whole contracts, shares, or money.", "quantity"],
    type: ["`call`, `put`, `stock` or `cash`.", "type"],
    symbol: SYMBOL,
    expiry: EXPIRY_OR_YEARS,
    strike: ["The option's strike.", "strike"],
    style: ["`european` or `american`.", "style"],
    multiplier: ["The units in one contract.", "multiplier"],
    limit: ["The price of one unit, as quoted.", "limit"],
    cost: ["With its commission, and negative for a sale.", "cost"],
  },
);
