/** Reads a table of volatilities by delta or by moneyness. Its entries get their strikes later, from the carry. */
import { direction } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import { finding, type Finding, type Place, type Where } from "../../findings/finding";
import { groupBy } from "../../numerics/collections";
import { median } from "../../numerics/median";
import { dateStyleOf, parseDate } from "../cells/dates";
import { folded } from "../cells/labels";
import { fromPercent } from "../cells/numerals";
import type { Cell, Range } from "../cells/range";
import { OTHER_MEASURE, type SmileLabel, type SmilePoint } from "../cells/smile-labels";
import { place } from "../cells/tidy";
import { checkNotDays, isTimeCaption, readTime, unitIn } from "../cells/times";
import { isMissing, isPercentText, parseNumber, readNumber } from "../cells/values";
import { readPriceLevel, readValue, type Entry, type Listing, type Request } from "../chain/entry";
import { relativeStrikesError } from "./grid-frame";
import type { At, SmileCell, SmileFrame } from "./smile-frame";
import { quoteKindNamed, readTitles, saysPercent } from "./titles";

/** FX volatilities of a few percent are common, and decimals above this are not. */
const SURELY_PERCENT = 2;

const isSpread = ({ by }: SmileLabel) => by === "reversal" || by === "butterfly";

interface PointQuote {
  readonly at: SmileCell;
  readonly point: SmilePoint;
  readonly volatility?: number;
}

class SmileReader {
  private readonly isPercent: boolean;

  constructor(
    private readonly rows: Range,
    private readonly frame: SmileFrame,
    private readonly where: Where,
  ) {
    const filled = frame.cells.filter((at) => parseNumber(this.cellAt(at)) !== undefined);
    const bare = filled.filter((at) => !isPercentText(this.cellAt(at)));
    const levels = bare.filter(({ label, side }) => !isSpread(label) && side !== "spread");
    // Beside 8%, a bare 0.3 may be in points or a decimal.
    if (levels.length === 0 && bare.length > 0)
      throw refusal("mixed-volatility-units", this.placeOf(bare[0]));
    const typical = median(levels.map((at) => parseNumber(this.cellAt(at)) ?? 0));
    const labels = [this.cellAt(frame.corner), ...frame.titleRows.flat()];
    this.isPercent = typical >= (labels.some(saysPercent) ? 1 : SURELY_PERCENT);
    if (!this.isPercent && typical >= 1)
      throw refusal("volatility-without-unit", this.placeOf(levels[0]), { typical });
  }

  cellAt({ row, column }: At): Cell {
    return this.rows[row]?.[column] ?? null;
  }

  placeOf({ row, column }: At): Place {
    return place(this.where, row, column);
  }

  /** As a decimal. A risk reversal or a butterfly may be negative, or 0, which is how a blank arrives. */
  private numberAt(at: SmileCell | undefined): number | undefined {
    const cell = at && this.cellAt(at);
    if (!at || isMissing(cell)) return undefined;
    const value = isSpread(at.label)
      ? readNumber(cell, this.placeOf(at))
      : readValue(cell, "vol", this.where, at.row, at.column);
    return value && this.isPercent && !isPercentText(cell) ? fromPercent(value) : value;
  }

  /** The middle of the cells that one point has. */
  private middleOf(cells: readonly SmileCell[] | undefined): number | undefined {
    if (!cells) return undefined;
    const twin = [...groupBy(cells, ({ side = "mid" }) => side).values()].find((alike) => alike.length > 1);
    if (twin)
      throw refusal("repeated-smile-point", this.placeOf(twin[1]), {
        row: twin[0].row + 1,
        column: twin[0].column + 1,
      });
    const [mid, bid, ask] = ["mid", "bid", "ask"].map((name) =>
      cells.find(({ side = "mid" }) => side === name),
    );
    if (mid) return this.numberAt(mid);
    if (!bid || !ask) throw refusal("one-sided-smile", this.placeOf(cells[0]));
    const [low, high] = [this.numberAt(bid), this.numberAt(ask)];
    return low === undefined || high === undefined ? undefined : (low + high) / 2;
  }

  /** A blank is 0, but a risk reversal or a butterfly is seldom 0 at every expiry. */
  blankSpreads(): Finding[] {
    const spreads = this.frame.cells.filter(({ label }) => isSpread(label));
    const columns = [...groupBy(spreads, ({ label }) => JSON.stringify(label)).values()];
    return columns
      .filter((cells) => cells.length > 1 && cells.every((at) => this.cellAt(at) === null))
      .map(([first]) => finding("blank-smile-column", this.placeOf(first)));
  }

  /** The points of one expiry. One that lacks a part has no volatility. */
  pointsOf(cells: readonly SmileCell[]): PointQuote[] {
    const byLabel = groupBy(cells, ({ label }) => JSON.stringify(label));
    const cellsOf = (label: SmileLabel) => byLabel.get(JSON.stringify(label));
    return [...byLabel.values()].flatMap((own): PointQuote[] => {
      const [at] = own;
      const { label } = at;
      if (label.by === "atm" || label.by === "delta" || label.by === "moneyness") {
        const volatility = this.middleOf(own);
        return volatility === undefined ? [] : [{ at, point: label, volatility }];
      }
      const { delta } = label;
      const parts = [
        cellsOf({ by: "atm" }),
        cellsOf({ by: "reversal", delta }),
        cellsOf({ by: "butterfly", delta }),
      ];
      if (parts.includes(undefined)) throw refusal("incomplete-smile", this.placeOf(at), { delta });
      if (parts.slice(1).every((part) => part?.every((cell) => this.cellAt(cell) === null))) return [];
      const [atm = NaN, reversal = NaN, butterfly = NaN] = parts.map((part) => this.middleOf(part));
      const type = label.by === "reversal" ? "call" : "put";
      const volatility = atm + butterfly + (direction(type) * reversal) / 2;
      if (volatility <= 0) throw refusal("negative-wing", this.placeOf(at), { delta, type });
      return [
        {
          at,
          point: { by: "delta", type, delta },
          volatility: Number.isNaN(volatility) ? undefined : volatility,
        },
      ];
    });
  }
}

export function readSmiles(rows: Range, frame: SmileFrame, request: Request): Listing {
  const { where } = request;
  const { cells, corner, titleRows } = frame;
  const labels = [rows[corner.row][corner.column] ?? null, ...titleRows.flat()];
  const holds = request.holds ?? quoteKindNamed(labels[0], titleRows, where, "vol");
  if (holds === "price" || labels.some((cell) => OTHER_MEASURE.test(folded(String(cell)))))
    throw relativeStrikesError(where);
  const reader = new SmileReader(rows, frame, where);
  const times = cells.map(({ time }) => reader.cellAt(time));
  const days = cells.map(({ quotedAt }) => quotedAt && reader.cellAt(quotedAt));
  const unit = labels
    .filter((cell, index) => index === 0 || isTimeCaption(cell))
    .map(unitIn)
    .find((found) => found);
  if (!unit) checkNotDays(times, reader.placeOf(cells[0].time));
  const style = { ...dateStyleOf([...times, ...days, ...labels]), unit };

  const entries: Entry[] = [];
  for (const smile of groupBy(cells.keys(), (index) => `${times[index]} ${days[index]}`).values()) {
    const [first] = smile;
    const { time: timeAt, forward: forwardAt } = cells[first];
    if (times[first] === null) throw refusal("blank-edge-label", reader.placeOf(timeAt), { axis: "expiry" });
    const time = readTime(times[first], reader.placeOf(timeAt), style);
    const forward =
      forwardAt &&
      readPriceLevel(reader.cellAt(forwardAt), "forward", where, forwardAt.row, forwardAt.column);
    const quotedAt = parseDate(days[first], style);
    for (const { at, point, volatility } of reader.pointsOf(smile.map((index) => cells[index]))) {
      const { row, column, strike } = at;
      entries.push({
        ...{
          row,
          column,
          time,
          forward,
          quotedAt,
          strike,
          volatility,
          bid: 0,
          ask: Infinity,
          hasPercentSign: true,
        },
        type: point.by === "delta" ? point.type : "call",
        point: strike === undefined ? point : undefined,
        leftOut: volatility === undefined ? finding("smile-lacks-part", reader.placeOf(at)) : undefined,
      });
    }
  }
  const hasButterflies = cells.some(({ label }) => label.by === "butterfly");
  return {
    layout: "grid",
    holds,
    entries,
    columns: [
      {
        column: corner.column + 1,
        header: String(labels[0] ?? ""),
        use: cells[0].time.row === corner.row ? "strike" : "expiry",
      },
    ],
    titles: readTitles([...titleRows, [labels[0]]], style),
    dateStyle: style,
    saysPercent: false,
    notes: hasButterflies ? [finding("smile-butterflies", where)] : [],
    warnings: reader.blankSpreads(),
  };
}
