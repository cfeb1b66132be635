/** A curve as a treasury or a central bank publishes it: tenors along one edge, and a line for each day. */
import { refusal } from "../../findings/error";
import { finding, type Place, type Where } from "../../findings/finding";
import type { RateBasis } from "../../findings/wording/reader-carry";
import type { Curve, CurvePoint } from "../../market/curve";
import { largest, least } from "../../numerics/collections";
import { CellCalendar } from "../cell-calendar";
import { dateStyleOf, parseDate, type DateStyle } from "../cells/dates";
import { folded } from "../cells/labels";
import { fromPercent } from "../cells/numerals";
import type { Cell, Range } from "../cells/range";
import { place, tidy, transposed } from "../cells/tidy";
import { doubtError, parseTenor, parseTime, tenorOf, unitIn } from "../cells/times";
import { isMissing, isNumber, isPercentText, parseNumber, readNumber } from "../cells/values";
import { sameCells } from "../layouts/list-header";
import { Remarks } from "../remarks";
import { isSummary } from "../tables/columns";
import { leadingRows } from "../tables/header-table";
import { unitsOf } from "../tables/headers";
import { VENDORS } from "../vendors/chains";
import { zeroCurve } from "./par-yields";

const NAME = "rate";
/** A curve more than this many days old is probably from an old download. */
const STALE_DAYS = 7;
/** A rate outside these is no decimal. */
const DECIMAL_RATES = { least: -0.03, most: 1 };
/** Below this, rates with more than two decimal places are decimals. */
const USUAL_RATE = 0.15;

const VENDOR_TENORS = VENDORS.flatMap(({ tenors = [] }) => tenors);
const TENOR_IN_LABEL = /(?<![\d.])(\d+(?:\.\d+)?)[ _-]?(\p{L}+)/gu;
const BASIS_WORDS: readonly (readonly [RateBasis, RegExp])[] = [
  ["par", /\bpar\b(?! swap)/],
  ["zero", /\b(?:zero|zc|spot|continuous\w*)\b/],
  ["swap", /\b(?:swaps?|ois|sofr|estr|libor|euribor)\b/],
];
const OTHER_CURVE = /\b(?:forwards?|fwd|discount|real|inflation|vols?|volatility)\b/;

interface Pillar {
  readonly column: number;
  readonly years: number;
  /** Where a vendor's name gives them. */
  readonly basis?: RateBasis;
  readonly inDecimals?: boolean;
}

function pillarsIn(cells: readonly Cell[]): Pillar[] {
  const named = cells.flatMap((cell, column) =>
    VENDOR_TENORS.flatMap(({ pattern, basis, per = 1, inDecimals }) => {
      const { count, unit = "y" } = pattern.exec(String(cell))?.groups ?? {};
      return count ? { column, years: (tenorOf(count, unit) ?? 0) / per, basis, inDecimals } : [];
    }),
  );
  if (named.length > 0) return named;
  const first = cells.find((cell) => cell !== null);
  const unit = parseTime(first) === undefined ? unitIn(first) : undefined;
  return cells.flatMap((cell, column) => {
    if (typeof cell === "number") return unit ? { column, years: tenorOf(String(cell), unit) ?? 0 } : [];
    if (typeof cell !== "string" || parseDate(cell)) return [];
    const within = [...cell.matchAll(TENOR_IN_LABEL)].flatMap(
      ([, count, word]) => tenorOf(count, word) ?? [],
    );
    const years = within.length === 1 ? within[0] : parseTenor(cell);
    return years ? { column, years } : [];
  });
}

/** What bare rates are in, where their sizes show it. 0.04, 0.05 is a curve of 2021 in percent, or one of today. */
export function unitOfRates(cells: readonly Cell[]): "percent" | "decimal" | undefined {
  const rates = cells.filter((cell) => typeof cell === "number");
  const [low, high] = [least(rates), largest(rates)];
  const isSteep = high > 2 * USUAL_RATE && high > 3 * low;
  if (low < DECIMAL_RATES.least || high >= DECIMAL_RATES.most || isSteep) return "percent";
  const isFine = rates.length === 0 || rates.some((rate) => Number(rate.toFixed(2)) !== rate);
  return high < USUAL_RATE && isFine ? "decimal" : undefined;
}

/** The lines of the valuation date, or else of the latest day before it. */
export function latestCurve<Line extends { readonly cell: Cell; readonly place: Place }>(
  lines: readonly Line[],
  style: DateStyle,
  where: Where,
  { asof }: CellCalendar,
  remarks: Remarks,
): Line[] {
  const days = new Map<Cell, number>();
  for (const { cell, place: at } of lines) {
    if (days.has(cell)) continue;
    const date = parseDate(cell, style);
    if (!date || date.isMonth) throw refusal("curve-without-date", at, { given: cell });
    if (date.doubt) throw doubtError(cell, date.doubt, at);
    days.set(cell, date.day);
  }
  if (asof === undefined && days.size > 1) throw refusal("curve-needs-asof", where);
  const day = largest([...days.values()].filter((each) => each <= (asof ?? Infinity)));
  if (day === -Infinity) throw refusal("curves-after-asof", where, { first: least([...days.values()]) });
  remarks.notes.push(finding("curve-day", where, { day }));
  const age = Math.floor(asof ?? day) - day;
  if (age > STALE_DAYS) remarks.warnings.push(finding("stale-curve", where, { day, age }));
  return lines.filter(({ cell }) => days.get(cell) === day);
}

class PublishedCurves {
  private readonly labels: readonly Cell[];
  /** Those that hold a rate. */
  readonly lines: readonly number[];

  constructor(
    private readonly rows: Range,
    private readonly header: number,
    private readonly pillars: readonly Pillar[],
    private readonly at: (row: number, column: number) => Place,
  ) {
    this.labels = rows.slice(0, header + 1).flat();
    const isLine = (cells: readonly Cell[]) =>
      !sameCells(cells, rows[header]) &&
      pillars.some(({ column }) => parseNumber(cells[column]) !== undefined);
    // The Federal Reserve describes its series in rows under their names.
    const isAbout = (cells: readonly Cell[]) => /:\s*$/.test(String(cells[0])) || isSummary(cells);
    this.lines = rows.flatMap((cells, row) => (row > header && isLine(cells) && !isAbout(cells) ? row : []));
  }

  read(calendar: CellCalendar, remarks: Remarks): Curve {
    const { rows, pillars, at } = this;
    const twin = pillars.find(({ years }, index) => years === pillars[index - 1]?.years);
    if (twin)
      throw refusal("repeated-edge-label", at(this.header, twin.column), {
        given: rows[this.header][twin.column],
      });
    const row = this.lineFor(calendar, remarks);
    const basis = this.basisOf(row);
    const isPercent = this.isPercent();
    const points = pillars.flatMap(({ column, years }): CurvePoint[] => {
      const cell = rows[row][column] ?? null;
      if (cell === null || isMissing(cell)) return [];
      const rate = readNumber(cell, at(row, column));
      return [{ years, rate: isPercent && !isPercentText(cell) ? fromPercent(rate) : rate }];
    });
    const stray = rows[this.header].findIndex(
      (label, column) =>
        /^\d/.test(String(label)) &&
        isNumber(rows[row][column]) &&
        !pillars.some((pillar) => pillar.column === column),
    );
    if (stray >= 0) throw refusal("not-a-tenor", at(this.header, stray), { given: rows[this.header][stray] });
    remarks.notes.push(finding("curve-basis", NAME, { basis, isPercent }));
    return zeroCurve(points, basis, NAME);
  }

  private lineFor(calendar: CellCalendar, remarks: Remarks): number {
    const { rows, lines } = this;
    const isDate = (cell: Cell, at: number) =>
      parseDate(cell) && !this.pillars.some(({ column }) => column === at);
    const column = rows[lines[0]].findIndex(isDate);
    if (column < 0 && lines.length === 1) return lines[0];
    const dated = lines.map((row) => {
      const at = Math.max(column, 0);
      return { row, cell: rows[row][at] ?? null, place: this.at(row, at) };
    });
    const style = dateStyleOf([...this.labels, ...dated.map(({ cell }) => cell)]);
    const [line, ...others] = latestCurve(dated, style, NAME, calendar, remarks);
    const rival = others.find(({ row }) => !sameCells(rows[row], rows[line.row]));
    if (rival) throw refusal("two-values-at-one-time", rival.place, { given: rival.cell });
    return line.row;
  }

  /** Par yields, unless a label says otherwise. */
  private basisOf(row: number): RateBasis {
    const [{ basis }] = this.pillars;
    if (basis) return basis;
    const texts = [...this.labels, ...this.rows[row]].filter((cell) => typeof cell === "string");
    const words = texts.map((text) => folded(text).replaceAll("_", " "));
    const other = words.findIndex((text) => OTHER_CURVE.test(text));
    if (other >= 0) throw refusal("other-kind-of-curve", NAME, { given: texts[other] });
    return BASIS_WORDS.find(([, pattern]) => words.some((text) => pattern.test(text)))?.[0] ?? "par";
  }

  private isPercent(): boolean {
    const [{ basis, inDecimals }] = this.pillars;
    if (basis) return !inDecimals;
    const cells = this.lines.flatMap((row) => this.pillars.map(({ column }) => this.rows[row][column]));
    const unit = unitOfRates(cells);
    const saysPercent = this.labels.some((label) => unitsOf(label).isPercent);
    if (unit === "percent" || saysPercent) return true;
    if (unit) return false;
    throw refusal("rates-without-unit", NAME);
  }
}

/** undefined where no row or column has two tenors with rates beside them. */
export function readPublishedCurve(
  range: Range,
  calendar: CellCalendar,
  remarks: Remarks,
): Curve | undefined {
  const { rows: down } = tidy(range, NAME);
  for (const isAcross of [false, true]) {
    const rows = isAcross ? transposed(down) : down;
    const at = (row: number, column: number) =>
      isAcross ? place(NAME, column, row) : place(NAME, row, column);
    // Of a description and a vendor's name for each series, the lower is next to the rates.
    const leading = leadingRows(rows).map((row) => ({ row, pillars: pillarsIn(rows[row]) }));
    const headers = leading.filter(({ pillars }) => pillars.length > 1);
    const header = headers.findLast(({ pillars }) => pillars[0].basis) ?? headers.at(0);
    if (!header) continue;
    const pillars = header.pillars.filter(({ years }) => years > 0).sort((a, b) => a.years - b.years);
    const curves = new PublishedCurves(rows, header.row, pillars, at);
    if (curves.lines.length > 0) return curves.read(calendar, remarks);
  }
  return undefined;
}
