/** Reads a grid of quotes, and the grids of price levels by dates that AMERCLAIM takes. */
import { AmerboundError, brief } from "../../errors";
import type { Calendar } from "../calendar";
import { isMissing, parseNumber, readNumber, shown } from "../cells";
import type { Cell, Range } from "../job";
import { dateStyleOf } from "./dates";
import {
  checkCount,
  isPriced,
  readPriceLevel,
  setValue,
  type Entry,
  type Listing,
  type Request,
} from "./entry";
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
import { isPercentWord, wordsOf } from "./labels";
import { place, tidy } from "./tidy";
import { checkNotDays, isTimeCaption, readTime, unitIn, type TimeStyle } from "./times";
import { holdingNamed, readTitles, typeNamed } from "./titles";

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
function withoutAsides(grid: Oriented, name: string): Oriented {
  const isLine = (line: Line, cells: () => Cell[]) => {
    if (isAxisCell(line.label)) return true;
    if (!cells().some((cell) => parseNumber(cell) !== undefined)) return false;
    if (line.label !== null) checkLabel(line, name);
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

const placeOf = (line: Line, name: string) => place(name, line.row, line.column);

function timeStyleOf(rows: Range, frame: GridFrame, grid: Oriented, name: string): TimeStyle {
  const titles = rows.slice(0, frame.headerRow).flat();
  const labels = grid.expiries.map(({ label }) => label);
  const captions = [frame.corner, rows[frame.headerRow][frame.edgeColumn], ...titles.filter(isTimeCaption)];
  const unit = captions.map(unitIn).find((found) => found);
  if (!unit) checkNotDays(labels, placeOf(grid.expiries[0], name));
  return { ...dateStyleOf([...labels, ...titles]), unit };
}

function checkIsPlain(rows: Range, { headerRow, corner }: GridFrame, grid: Oriented, name: string): void {
  const captions = [corner, ...rows.slice(0, headerRow).flat()];
  const hasStrikes =
    axesNamed(corner).includes("strike") && !/%|\/ ?(?:s|f|spot|forward)$/i.test(String(corner));
  const isRelative = (cell: Cell) =>
    /moneyness|\bdeltas?\b(?! air)|^k ?\/ ?[sf]$|strikes?(?: in)?\W{0,2}%|% ?(?:of )?(?:spot|fwd|forward)\b/i.test(
      String(cell),
    );
  if (
    (hasStrikes ? [corner] : captions).some(isRelative) ||
    grid.strikes.some(({ label }) => /^\d+ ?d/i.test(String(label)))
  ) {
    throw relativeStrikesError(name);
  }
  const subheader = rows[headerRow + 1].findIndex((cell) => /^(?:ask|offer|puts?)$/i.test(String(cell)));
  if (subheader > 0 && rows[headerRow + 1].filter((cell) => cell !== null).length > 1) {
    throw new AmerboundError(
      `${place(name, headerRow + 1, subheader)}: a grid holds one number for each strike and expiry. List such quotes one a row, under expiry, strike, type, bid and ask.`,
    );
  }
}

export function readGrid(rows: Range, frame: GridFrame, request: Request): Listing {
  const { name } = request;
  const { headerRow, edgeColumn, corner } = frame;
  const titleRows = rows.slice(0, headerRow);
  const lines = linesOf(rows, frame);
  const axis = firstColumnAxis(corner, lines, request.spot ?? readTitles(titleRows, {}).spot);
  if (!axis) {
    throw new AmerboundError(
      `${place(name, headerRow, edgeColumn)}: either edge of the grid could be the strikes or the dates. Type strike or expiry in this corner, to say what the first column holds.`,
    );
  }
  const whole = orient(rows, lines, axis === "strike");
  checkIsPlain(rows, frame, whole, name);
  if (request.spot !== undefined && seemsMislabelled(whole.strikes, whole.expiries, request.spot)) {
    throw new AmerboundError(
      `${place(name, headerRow, edgeColumn)}: the corner label ${shown(corner)} does not fit the first column, given the spot ${brief(request.spot)}. Check spot, and type ${axis === "strike" ? "expiry" : "strike"} here if that is what the column holds.`,
    );
  }
  const grid = withoutAsides(whole, name);
  const style = timeStyleOf(rows, frame, grid, name);
  const titles = readTitles([...titleRows, [corner]], style);
  const holds = request.holds ?? holdingNamed(corner, titleRows, name);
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

  const labelOf = (line: Line, what: string) => {
    if (line.label !== null) return line.label;
    throw new AmerboundError(
      `${placeOf(line, name)}: these quotes have no ${what}. Fill it in, or select the grid alone.`,
    );
  };
  const strikes = grid.strikes.map((line) =>
    readPriceLevel(labelOf(line, "strike"), "strike", name, line.row, line.column),
  );
  const entries: Entry[] = [];
  for (const expiry of grid.expiries) {
    const time = isMissing(expiry.label)
      ? undefined
      : readTime(labelOf(expiry, "expiry"), placeOf(expiry, name), style);
    const forward =
      forwards &&
      readPriceLevel(grid.cell(forwards, expiry), "forward", name, ...grid.crossing(forwards, expiry));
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
      setValue(entry, rows[row][column], holds, name);
      if (isPriced(entry)) entries.push(entry);
    });
    checkCount(entries.length, name);
  }
  const columns = [{ column: edgeColumn + 1, header: String(corner ?? ""), use: axis }];
  const saysPercent = [corner, ...titleRows.flat()].some(
    (cell) => !/\d ?%/.test(String(cell)) && wordsOf(cell).some(isPercentWord),
  );
  return { layout: "grid", holds, entries, columns, titles, dateStyle: style, saysPercent };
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
  name: string,
  read: (line: Line, name: string) => number,
): { line: Line; value: number }[] {
  const axis = lines
    .map((line) => ({ line, value: read(line, placeOf(line, name)) }))
    .sort((a, b) => a.value - b.value);
  const twin = axis.find(({ value }, index) => value === axis[index - 1]?.value)?.line;
  if (twin)
    throw new AmerboundError(
      `${placeOf(twin, name)}: ${shown(twin.label ?? 0)} appears twice on this edge. Remove one.`,
    );
  return axis;
}

/**
 * A complete grid, in which a blank is the value 0. Levels run down unless the corner or the dates say otherwise.
 * A line that is blank throughout, its label included, is padding.
 */
export function readLevelGrid(range: Range, name: string, calendar: Calendar): LevelGrid {
  const { rows } = withoutInputBlocks(tidy(range, name).rows, name);
  const frame = findGridFrame(rows);
  if (!frame) {
    throw (
      missingEdgeError(rows, name) ??
      new AmerboundError(
        `${name}: expected a grid of price levels by dates. Include both edges, with strike or expiry in the corner to say what the first column holds.`,
      )
    );
  }
  const lines = linesOf(rows, frame);
  const hasDatesDown = lines.down.some(({ label }) => isAxisCell(label) && parseNumber(label) === undefined);
  const grid = withoutAsides(
    orient(rows, lines, (axesNamed(frame.corner)[0] ?? (hasDatesDown ? "expiry" : "strike")) === "strike"),
    name,
  );
  checkCount(grid.strikes.length * grid.expiries.length, name);
  const style = { ...dateStyleOf(grid.expiries.map(({ label }) => label)), unit: unitIn(frame.corner) };
  const levels = sortedAxis(
    grid.strikes,
    name,
    ({ label, row, column }, where) =>
      readPriceLevel(label, "price level", name, row, column) ?? readNumber(label, where),
  );
  const dates = sortedAxis(grid.expiries, name, ({ label }, where) => {
    const years = calendar.yearsUntil(readTime(label ?? 0, where, style), where);
    if (years < 0)
      throw new AmerboundError(`${where}: ${shown(label)} is in the past. Remove it, or correct asof.`);
    return years;
  });
  return {
    levels: levels.map(({ value }) => value),
    years: dates.map(({ value }) => value),
    values: dates.map((date) =>
      levels.map((level) =>
        readNumber(grid.cell(level.line, date.line), place(name, ...grid.crossing(level.line, date.line))),
      ),
    ),
  };
}
