/** An option as a program names it. */
import type { Calendar } from "../contracts/calendar";
import { OPTION_TYPES, type Contract, type OptionType } from "../contracts/contract";
import { timeOf, type When } from "../contracts/dates";
import type { Where } from "../findings/finding";
import { checkedChoice, checkedNumber, fieldOf } from "../findings/guards";

export interface Option {
  readonly type: OptionType;
  readonly strike: number;
  readonly expiry: When;
}

/** `row` is the option's place in an array. */
export function contractOf({ type, strike, expiry }: Option, calendar: Calendar, row?: Where): Contract {
  const expiryField = fieldOf(row, "expiry");
  return {
    type: checkedChoice(type, fieldOf(row, "type"), OPTION_TYPES),
    strike: checkedNumber(strike, fieldOf(row, "strike"), "positive"),
    years: calendar.yearsToExpiry(timeOf(expiry, expiryField), expiryField),
  };
}
