/** Reads a grid of quotes, and the grids of price levels by dates that AMERCLAIM takes. */
import { refusal } from "../../findings/error";
import type { Where } from "../../findings/finding";
import type { CellCalendar } from "../cell-calendar";
import { dateStyleOf } from "../cells/dates";
import type { Cell, Range } from "../cells/range";
import { relativeAxisIn } from "../cells/smile-labels";
import { place, tidy } from "../cells/tidy";
import { checkNotDays, isTimeCaption, readTime, unitIn, type TimeStyle } from "../cells/times";
import { isMissing, parseNumber, readNumber } from "../cells/values";
import {
  checkCount,
  isPriced,
  readPriceLevel,
  setValue,
  type Entry,
  type Listing,
  type Request,
} from "../chain/entry";
import {
  axesNamed,
  checkLabel,
  findGridFrame,
  firstColumnAxis,
  isAxisCell,
  linesOf,
  missingEdgeError,
  relativeStrikesError,
  seemsMislabelled,
  type GridFrame,
  type Line,
} from "./grid-frame";
import { withoutInputBlocks } from "./input-blocks";
import { quoteKindNamed, readTitles, saysPercent, typeNamed } from "./titles";

/** A grid turned so that strikes, or levels, come first. */
interface Oriented {
  readonly strikes: readonly Line[];
  readonly expiries: readonly Line[];
  /** The row and column where two lines cross. */
  crossing(strike: Line, expiry: Line): [number, number];
  cell(strike: Line, expiry: Line): Cell;
}

function orient(rows: Range, { down, across }: ReturnType<typeof linesOf>, strikesDown: boolean): Oriented {
  const crossing = (strike: Line, expiry: Line): [number, number] =>
    strikesDown ? [strike.index, expiry.index] : [expiry.index, strike.index];
  return {
    strikes: strikesDown ? down : across,
    expiries: strikesDown ? across : down,
    crossing,
    cell(strike, expiry) {
      const [row, column] = crossing(strike, expiry);
      return rows[row][column] ?? null;
    },
  };
}

/** Without notes, and the lines such as forwards that a grid may carry. A blank or an error as a label stays. */
function withoutAsides(grid: Oriented, where: Where): Oriented {
  const isLine = (line: Line, cells: () => Cell[]) => {
    if (isAxisCell(line.label)) return true;
    if (!cells().some((cell) => parseNumber(cell) !== undefined)) return false;
    if (line.label !== null) checkLabel(line, where);
    return line.label === null || isMissing(line.label);
  };
  const mayBeLine = ({ label }: Line) => label === null || isAxisCell(label);
  return {
    ...grid,
    strikes: grid.strikes.filter((strike) =>
      isLine(strike, () => grid.expiries.filter(mayBeLine).map((expiry) => grid.cell(strike, expiry))),
    ),
    expiries: grid.expiries.filter((expiry) =>
      isLine(expiry, () => grid.strikes.filter(mayBeLine).map((strike) => grid.cell(strike, expiry))),
    ),
  };
}

const placeOf = (line: Line, where: Where) => place(where, line.row, line.column);

function timeStyleOf(rows: Range, frame: GridFrame, grid: Oriented, where: Where): TimeStyle {
  const titles = rows.slice(0, frame.headerRow).flat();
  const labels = grid.expiries.map(({ label }) => label);
  const captions = [frame.corner, rows[frame.headerRow][frame.edgeColumn], ...titles.filter(isTimeCaption)];
  const unit = captions.map(unitIn).find((found) => found);
  if (!unit) checkNotDays(labels, placeOf(grid.expiries[0], where));
  return { ...dateStyleOf([...labels, ...titles]), unit };
}

function checkIsPlain(rows: Range, { headerRow, corner }: GridFrame, grid: Oriented, where: Where): void {
  const captions = [corner, ...rows.slice(0, headerRow).flat()];
  const hasStrikes =
    axesNamed(corner).includes("strike") && !/%|\/ ?(?:s|f|spot|forward)$/i.test(String(corner));
  if (
    relativeAxisIn(hasStrikes ? [corner] : captions) ||
    grid.strikes.some(({ label }) => /^\d+ ?d/i.test(String(label)))
  ) {
    throw relativeStrikesError(where);
  }
  const subheader = rows[headerRow + 1].findIndex((cell) => /^(?:ask|offer|puts?)$/i.test(String(cell)));
  if (subheader > 0 && rows[headerRow + 1].filter((cell) => cell !== null).length > 1) {
    throw refusal("sided-grid", place(where, headerRow + 1, subheader));
  }
}

export function readGrid(rows: Range, frame: GridFrame, request: Request): Listing {
  const { where } = request;
  const { headerRow, edgeColumn, corner } = frame;
  const titleRows = rows.slice(0, headerRow);
  const lines = linesOf(rows, frame);
  const axis = firstColumnAxis(corner, lines, request.spot ?? readTitles(titleRows, {}).spot);
  if (!axis) {
    throw refusal("ambiguous-grid", place(where, headerRow, edgeColumn));
  }
  const whole = orient(rows, lines, axis === "strike");
  checkIsPlain(rows, frame, whole, where);
  if (request.spot !== undefined && seemsMislabelled(whole.strikes, whole.expiries, request.spot)) {
    throw refusal("mislabelled-corner", place(where, headerRow, edgeColumn), {
      given: corner,
      spot: request.spot,
      axis,
    });
  }
  const grid = withoutAsides(whole, where);
  const style = timeStyleOf(rows, frame, grid, where);
  const titles = readTitles([...titleRows, [corner]], style);
  const holds = request.holds ?? quoteKindNamed(corner, titleRows, where);
  const forwards = whole.strikes.find(({ label }) =>
    /^(?:imp\w* ?)?(?:forwards?|i?fwd)(?: price)?$/i.test(String(label)),
  );
  const notes = lines.down
    .filter(({ label }) => !isAxisCell(label))
    .flatMap(({ row, label }) => {
      const type = typeNamed([String(label).toLowerCase()]);
      return type ? [{ row, type }] : [];
    });
  const titleType = typeNamed(titles.texts) ?? "call";

  const labelOf = (line: Line, what: "strike" | "expiry") => {
    if (line.label !== null) return line.label;
    throw refusal("blank-edge-label", placeOf(line, where), { axis: what });
  };
  const strikes = grid.strikes.map((line) =>
    readPriceLevel(labelOf(line, "strike"), "strike", where, line.row, line.column),
  );
  const entries: Entry[] = [];
  for (const expiry of grid.expiries) {
    const time = isMissing(expiry.label)
      ? undefined
      : readTime(labelOf(expiry, "expiry"), placeOf(expiry, where), style);
    const forward =
      forwards &&
      readPriceLevel(grid.cell(forwards, expiry), "forward", where, ...grid.crossing(forwards, expiry));
    grid.strikes.forEach((line, index) => {
      const [row, column] = grid.crossing(line, expiry);
      const type = notes.findLast((note) => note.row < row)?.type ?? titleType;
      const entry: Entry = {
        row,
        column,
        type,
        strike: strikes[index],
        time,
        bid: 0,
        ask: Infinity,
        forward,
      };
      setValue(entry, rows[row][column], holds, where);
      if (isPriced(entry)) entries.push(entry);
    });
    checkCount(entries.length, where);
  }
  const columns = [{ column: edgeColumn + 1, header: String(corner ?? ""), use: axis }];
  return {
    layout: "grid",
    holds,
    entries,
    columns,
    titles,
    dateStyle: style,
    saysPercent: [corner, ...titleRows.flat()].some(saysPercent),
  };
}

export interface LevelGrid {
  /** Both rise. */
  readonly levels: number[];
  readonly years: number[];
  /** By date, then by level. */
  readonly values: number[][];
}

function sortedAxis(
  lines: readonly Line[],
  where: Where,
  read: (line: Line, where: Where) => number,
): { line: Line; value: number }[] {
  const axis = lines
    .map((line) => ({ line, value: read(line, placeOf(line, where)) }))
    .sort((a, b) => a.value - b.value);
  const twin = axis.find(({ value }, index) => value === axis[index - 1]?.value)?.line;
  if (twin) throw refusal("repeated-edge-label", placeOf(twin, where), { given: twin.label ?? 0 });
  return axis;
}

/**
 * A complete grid, in which a blank is the value 0. Levels run down unless the corner or the dates say otherwise.
 * A line that is blank throughout, its label included, is padding.
 */
export function readLevelGrid(range: Range, where: Where, calendar: CellCalendar): LevelGrid {
  const { rows } = withoutInputBlocks(tidy(range, where).rows, where);
  const frame = findGridFrame(rows);
  if (!frame) {
    throw missingEdgeError(rows, where) ?? refusal("no-level-grid", where);
  }
  const lines = linesOf(rows, frame);
  const hasDatesDown = lines.down.some(({ label }) => isAxisCell(label) && parseNumber(label) === undefined);
  const grid = withoutAsides(
    orient(rows, lines, (axesNamed(frame.corner)[0] ?? (hasDatesDown ? "expiry" : "strike")) === "strike"),
    where,
  );
  checkCount(grid.strikes.length * grid.expiries.length, where);
  const style = { ...dateStyleOf(grid.expiries.map(({ label }) => label)), unit: unitIn(frame.corner) };
  const levels = sortedAxis(
    grid.strikes,
    where,
    ({ label, row, column }, at) =>
      readPriceLevel(label, "price level", where, row, column) ?? readNumber(label, at),
  );
  const dates = sortedAxis(grid.expiries, where, ({ label }, at) => {
    const years = calendar.yearsUntil(readTime(label ?? 0, at, style), at);
    if (years < 0) throw refusal("past-edge-date", at, { given: label });
    return years;
  });
  return {
    levels: levels.map(({ value }) => value),
    years: dates.map(({ value }) => value),
    values: dates.map((date) =>
      levels.map((level) =>
        readNumber(grid.cell(level.line, date.line), place(where, ...grid.crossing(level.line, date.line))),
      ),
    ),
  };
}
