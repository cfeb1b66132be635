import { Carry } from "../market/carry";
import { Curve } from "../market/curve";
import { flatMarket, type Market } from "../market/market";
import { readCalendar, type Calendar } from "./calendar";
import { readFraction, readPositive, singleCell } from "./cells";
import type { Argument } from "./job";
import type { Options } from "./options";

export interface CarryArguments {
  readonly spot: Argument;
  readonly rate: Argument;
  readonly dividends: Argument;
}

export interface MarketArguments extends CarryArguments {
  readonly market: Argument;
}

export interface MarketReading {
  readonly market: Market;
  readonly calendar: Calendar;
}

/** The carry of a formula that has no quotes to imply it from. */
export function readCarry(args: CarryArguments, calendar: Calendar): Carry {
  void calendar;
  const flat = (argument: Argument, name: string) =>
    Curve.flat(readFraction(singleCell(argument, name), name, 1));
  return new Carry(
    readPositive(singleCell(args.spot, "spot"), "spot"),
    flat(args.rate, "rate"),
    flat(args.dividends, "dividends"),
  );
}

/** `name` is the argument that messages blame: "market", or "future". */
export function readMarket(args: MarketArguments, options: Options, name = "market"): MarketReading {
  const calendar = readCalendar(options);
  return {
    market: flatMarket(readCarry(args, calendar), readFraction(singleCell(args.market, name), name, 5)),
    calendar,
  };
}
