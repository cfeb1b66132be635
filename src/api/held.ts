/** What the writer already owns, as a program gives it. */
import type { HeldOption, Holding } from "../ceiling/order/inventory";
import type { OrderLimits } from "../chain/order-limits";
import type { Calendar } from "../contracts/calendar";
import { EXERCISE_STYLES, OPTION_TYPES, type ExerciseStyle } from "../contracts/contract";
import type { When } from "../contracts/dates";
import { refusal } from "../findings/error";
import type { OrderLine } from "../pricing/order";
import { checkedChoice, checkedNumber, fieldOf, rowsOf } from "../findings/guards";
import { contractOf, type Option } from "./option";

/** A position, or a line of an order that has been filled. */
export interface HeldInput {
  readonly type: OrderLine["type"];
  /** Negative when sold, unless `side` says that. */
  readonly quantity: number;
  readonly side?: OrderLine["side"];
  readonly strike?: number;
  readonly expiry?: When;
  /** Stands in for a missing `expiry`. */
  readonly years?: number;
  /** By default, that of its quote, or else of the chain. */
  readonly style?: ExerciseStyle;
  /** By default 1, or the order's for an option once `contracts` is given. */
  readonly multiplier?: number;
}

const FIELDS = [
  "type",
  "quantity",
  "side",
  "strike",
  "expiry",
  "years",
  "style",
  "multiplier",
  "name",
  "symbol",
  "limit",
  "cost",
];

/** Without `contracts`, the positions are for one option written. */
export function heldOf(inputs: readonly HeldInput[], limits: OrderLimits, calendar: Calendar): Holding {
  const { contracts } = limits;
  const written = contracts === undefined ? 1 : contracts * limits.multiplier;
  const options: HeldOption[] = [];
  const totals = { stock: 0, cash: 0 };
  for (const [input, row] of inputs.length === 0 ? [] : rowsOf(inputs, "held", FIELDS)) {
    const type = checkedChoice(input.type, fieldOf(row, "type"), [...OPTION_TYPES, "stock", "cash"]);
    const side = input.side && checkedChoice(input.side, fieldOf(row, "side"), ["buy", "sell"]);
    const count = checkedNumber(input.quantity, fieldOf(row, "quantity"), side ? "not negative" : "any");
    const isOption = type === "put" || type === "call";
    const usual = isOption && contracts !== undefined ? limits.multiplier : 1;
    const multiplier = checkedNumber(input.multiplier ?? usual, fieldOf(row, "multiplier"), "positive");
    const quantity = ((side === "sell" ? -count : count) * multiplier) / written;
    if (!isOption) {
      totals[type] += quantity;
      continue;
    }
    if (contracts === undefined && multiplier !== 1) throw refusal("held-needs-contracts", "held");
    const option = { type, strike: input.strike, expiry: input.expiry ?? input.years } as Option;
    const style = input.style && checkedChoice(input.style, fieldOf(row, "style"), EXERCISE_STYLES);
    options.push({ ...contractOf(option, calendar, row), quantity, style });
  }
  return { options, shares: totals.stock, cash: totals.cash };
}
