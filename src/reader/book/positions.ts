/** A book's lines as positions, once there is a market to judge their terms against. */
import { soleUnderlying, type BookEntry, type Marks, type Position } from "../../book/book";
import { OPENING, type Instant } from "../../contracts/calendar";
import type { ExerciseStyle, OptionType } from "../../contracts/contract";
import { ROOTS, US_MULTIPLIER } from "../../contracts/roots";
import { refusal, toAmerboundError } from "../../findings/error";
import { finding, NOWHERE, type Finding } from "../../findings/finding";
import { readChoice } from "../cells/choices";
import { parseExerciseStyle } from "../cells/contract-words";
import { parseDate, type DateStyle } from "../cells/dates";
import type { Argument } from "../cells/range";
import { unitIn } from "../cells/times";
import { isPercentText, parseNumber, readNumber, readVolatility } from "../cells/values";
import { readExpiry, readStrike, refuseSwap, type ContractContext } from "../terms";
import type { Row } from "./row";
import { brokersPrice, impliedMultiplier, isMarkedAtZero, statedMultiplier } from "./size";
import { readStatement, type Line, type Statement } from "./statement";

export interface PositionOptions {
  /** The argument that findings blame, `positions` by default. */
  readonly argument?: string;
  /** The `multiplier` option. */
  readonly multiplier?: number;
}

type Held = Extract<Line, { instrument: unknown }>;

const LEAST_CONTRACT = 10;
/** AAPL1: after a split or a merger, it delivers something other than 100 shares. */
const ADJUSTED_ROOT = /^[A-Z]+\d$/;

/** A hedge's `legs` have prices, but are for one unit of the option. */
const isHedge = ({ columns }: Row) => columns.cost && columns.term?.[0].header === "years";

function isUsContract({ row, clues }: Line): boolean {
  const { mark, ask, value } = row.columns;
  const isListed = clues.listed
    ? clues.listed.isUs
    : clues.kinds.has("option") && row.columns.symbol !== undefined;
  const isDollars = /^(?:usd|\$)$/i.test(String(row.cell("currency") ?? "usd"));
  return isListed && isDollars && (mark ?? ask ?? value) !== undefined && !isHedge(row);
}

function multiplierOf(line: Held, option: number | undefined): { multiplier: number; note?: Finding } {
  const { row, clues, instrument, quantity } = line;
  const isContract = instrument === "put" || instrument === "call";
  const usual = isContract && !clues.isOnFuture && isUsContract(line) ? US_MULTIPLIER : 1;
  const stated = statedMultiplier(row) ?? clues.listed?.multiplier ?? (isContract ? option : undefined);
  const multiplier = stated ?? (instrument === "cash" ? 1 : impliedMultiplier(row, quantity, usual));
  const isPresumedStock = instrument === "stock" && !clues.kinds.has("stock") && !clues.isOnFuture;
  // Shares are worth their price. This is an option or a future that is spelt in some unknown way.
  if (isPresumedStock && !stated && (multiplier ?? 1) >= LEAST_CONTRACT)
    throw refusal("unknown-instrument", row.place("name"), { given: line.name });
  if (multiplier !== undefined) return { multiplier };
  if (clues.isOnFuture) throw refusal("future-of-unknown-size", row.place("symbol"));
  // A second column of quantities, such as size or shares, may be meant as the multiplier.
  const mayBeLarger = clues.listed !== undefined || row.cells("quantity").length > 1;
  const isDoubtful = usual === 1 && isContract && mayBeLarger && !isHedge(row);
  return { multiplier: usual, note: isDoubtful ? finding("multiplier-of-one", NOWHERE) : undefined };
}

function styleOf(line: Line): ExerciseStyle {
  const { row, clues } = line;
  const cell = row.cell("style");
  if (cell !== null)
    return (
      parseExerciseStyle(cell) ?? readChoice(cell, row.place("style"), ["american", "european"] as const)
    );
  const isListed = clues.listed !== undefined || isUsContract(line);
  return (isListed && ROOTS.get(clues.listed?.root ?? clues.underlying ?? "")?.style) || "american";
}

/** The plain root of an index is the contract that settles at the opening, where the market quotes such a one. */
function contractTime(date: Instant, { clues }: Line, { calendar }: ContractContext): Instant {
  const root = clues.listed?.root ?? "";
  const morning = { day: date.day, seconds: OPENING };
  const isMorning =
    date.seconds === undefined && ROOTS.get(root)?.underlying === root && calendar.isQuoted(morning);
  return isMorning ? morning : date;
}

function yearsOf(line: Line, setting: ContractContext, style: DateStyle): number {
  const { row, clues } = line;
  const where = {
    ...row.place(row.cell("expiry") === null && clues.listed ? "symbol" : "expiry"),
    key: "expiry",
  };
  const cell = row.cell("expiry");
  const listed = clues.listed?.date;
  const stated = parseDate(parseNumber(cell) ?? cell, style);
  const isExact = (date?: Instant): date is Instant => date !== undefined && !date.doubt && !date.isMonth;
  // Until 2015 a symbol gave the Saturday after the last trading day.
  if (clues.isSymbol && isExact(stated) && isExact(listed) && Math.abs(stated.day - listed.day) > 1)
    throw refusal("terms-disagree", where, { term: "expiry" });
  const date = isExact(stated)
    ? stated
    : cell === null || (clues.isSymbol && isExact(listed) && (stated || parseNumber(cell) === undefined))
      ? listed
      : undefined;

  const term = row.cell("term");
  if (term !== null && (date ? setting.calendar.asof === undefined : cell === null)) {
    const unit = typeof term === "number" ? (unitIn(row.columns.term?.[0].header) ?? "") : "";
    return readExpiry(
      unit === "years" || unit === "" ? term : `${term} ${unit}`,
      { ...row.place("term"), key: "expiry" },
      setting,
    );
  }
  if (date?.doubt) return readExpiry(cell ?? row.cell("symbol") ?? row.cell("name"), where, setting);
  if (date) return setting.calendar.yearsToExpiry(contractTime(date, line, setting), where);
  if (cell === null) throw refusal("blank-position-expiry", row.place("expiry"));
  return readExpiry(cell, where, setting);
}

function optionOf(
  line: Line,
  type: OptionType,
  setting: ContractContext,
  dates: DateStyle,
): Position["option"] {
  const { row, clues } = line;
  const root = clues.listed?.root ?? "";
  if (ADJUSTED_ROOT.test(root) && !clues.isOnFuture && row.text("underlying") !== root && clues.listed?.isUs)
    throw refusal("adjusted-position", row.place("symbol"), { root });
  const style = styleOf(line);
  const where = { ...row.place("strike"), key: "strike" };
  const cell = row.cell("strike") ?? clues.listed?.strike ?? null;
  refuseSwap(cell, row.cell("expiry"), { ...where, key: "strike and expiry" }, setting);
  const strike = readStrike(cell, where, setting);
  if (clues.isSymbol && Math.abs(strike / (clues.listed?.strike ?? strike) - 1) > 1e-4)
    throw refusal("terms-disagree", where, { term: "strike" });
  return { type, strike, style, years: yearsOf(line, setting, dates) };
}

function volatilityOf(row: Row): number | undefined {
  const cell = row.cell("vol");
  if (cell === null) return undefined;
  const isScaled = row.columns.vol?.[0].isPercent && !isPercentText(cell);
  const volatility = isScaled
    ? readNumber(cell, row.place("vol")) / 100
    : readVolatility(cell, row.place("vol"));
  if (volatility > 0) return volatility;
  throw refusal("not-positive", row.place("vol"), { given: cell });
}

/** A `vol` that cannot be read matters only without a mark: the column may be of volumes. */
function marksOf(line: Held, multiplier: number, hasOwnSpot: boolean): Marks {
  const { row, instrument, quantity } = line;
  const price = brokersPrice(row, quantity * multiplier, isUsContract(line));
  const spot = hasOwnSpot ? (instrument === "stock" && price) || row.amount("spot") : undefined;
  if (instrument === "stock") return { spot };
  try {
    const volatility = volatilityOf(row);
    return {
      spot,
      volatility,
      price: price ?? (volatility === undefined && isMarkedAtZero(row) ? 0 : undefined),
    };
  } catch (error) {
    if (price === undefined) throw error;
    return { spot, price };
  }
}

/** What a line's market makes of it. */
export interface Context {
  readonly setting: ContractContext;
  /** Set where the line is valued at its own mark. `hasOwnSpot` is false where the caller gives the spot. */
  readonly marks?: { readonly hasOwnSpot: boolean };
}

/** `contractContext` throws for a line that has no market. Cash needs none. */
export function entriesOf(
  { lines, style }: Statement,
  contractContext: (line: Line) => Context,
  { multiplier: option }: PositionOptions,
): BookEntry[] {
  // One size cannot serve both stocks' options and futures'.
  const hasEquityOptions = lines.some(
    ({ clues }) => !clues.isOnFuture && (clues.listed ?? clues.kinds.has("option")),
  );
  return lines.map((line) => {
    const { name, underlying, clues } = line;
    if ("problem" in line) return { name, underlying, problem: line.problem };
    const { instrument, quantity } = line;
    try {
      const { multiplier, note } = multiplierOf(
        line,
        clues.isOnFuture && hasEquityOptions ? undefined : option,
      );
      const entry = { name, underlying, quantity, multiplier, notes: note && [note] };
      const units = quantity * multiplier;
      if (instrument === "cash") return { ...entry, position: { units, isCash: true } };
      const { setting, marks } = contractContext(line);
      return {
        ...entry,
        position:
          instrument === "stock" ? { units } : { units, option: optionOf(line, instrument, setting, style) },
        ...(line.row.cell("style") !== null && { statesStyle: true }),
        marks: marks && marksOf(line, multiplier, marks.hasOwnSpot),
      };
    } catch (error) {
      return { name, underlying, quantity, problem: toAmerboundError(error).finding };
    }
  });
}

/** A table of positions on one market. */
export function readPositions(
  argument: Argument,
  setting: ContractContext,
  options: PositionOptions = {},
): BookEntry[] {
  const where = options.argument ?? "positions";
  const entries = entriesOf(readStatement(argument, where), () => ({ setting }), options);
  soleUnderlying(entries, where);
  return entries;
}
