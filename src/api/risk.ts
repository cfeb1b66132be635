/** Each position's value, greeks and exercise. An American option's are those of `replicate` or `lowerBound`. */
import type { BookEntry, HeldEntry, Position } from "../book/book";
import { europeanGreeks } from "../book/european-greeks";
import { labelOf, lotsOf, reporter, withProblem, type Progressing } from "../book/lots";
import { cellsOf, type Part } from "../book/partition";
import { intrinsicValue } from "../contracts/contract";
import { expiryOf } from "../contracts/dates";
import { refusal } from "../findings/error";
import type { Finding } from "../findings/finding";
import type { ExerciseDecision } from "../market/exercise";
import type { Greeks } from "../market/greeks";
import type { Market } from "../pricing/market";
import { refuseUnknownKeys, RISK_SETTINGS, settle, type OptionsOf } from "../pricing/settings";
import { lowerBound } from "./lower-bound";
import { bookOf, type Book, type Markets, type PositionInput } from "./positions";
import { replicate } from "./replication";
import { joinRiskShards, type BookRisk, type PositionRisk, type RiskShard } from "./risk-result";

export interface RiskOptions extends OptionsOf<typeof RISK_SETTINGS>, Progressing {}

type HeldOption = NonNullable<Position["option"]>;

/** Of one unit. */
interface Figures extends Pick<PositionRisk, "volatility" | "exercise" | "boundary"> {
  readonly greeks: Greeks;
  readonly warnings: readonly Finding[];
}

const STILL = { gamma: 0, vega: 0, rho: 0, theta: 0 };

function checkedSettings(options: RiskOptions) {
  const settings = settle(RISK_SETTINGS, options);
  if (settings.measure === "bound" || (settings.measure === "lower" && settings.bound === "modelfree"))
    throw refusal("measure-without-greeks", { argument: "options", key: "measure" });
  return settings;
}

function optionFigures(
  market: Market,
  option: HeldOption,
  settings: ReturnType<typeof checkedSettings>,
): Figures {
  const { type, strike, years, style } = option;
  const { model, warnings } = market.fittedFor(option, settings.dynamics);
  const volatility = years > 0 ? model.surface().smile(years).volatility(strike) : undefined;
  if (style === "european")
    return { volatility, warnings, greeks: europeanGreeks(model, option, settings.dynamics) };
  const priced = (settings.measure === "lower" ? lowerBound : replicate)(
    market,
    { type, strike, expiry: years },
    settings,
  );
  const decision: Pick<ExerciseDecision, "verdict" | "boundary"> = priced.exercise();
  const today = priced.boundary().filter((point) => point.years <= market.calendar.yearsToNextSession);
  const now = today.find((point) => point.years === 0)?.spot;
  // On the eve of a dividend a call has no boundary at this instant, but has one by the close.
  const isDue = decision.verdict === "exercise" || today.some(({ spot }) => spot !== undefined);
  return {
    volatility,
    warnings: priced.warnings,
    greeks: priced.greeks(),
    exercise: decision.verdict,
    boundary: now ?? (isDue ? decision.boundary : undefined),
  };
}

function riskOf(
  entry: HeldEntry,
  spot: number,
  { greeks, volatility, exercise, boundary }: Figures,
): PositionRisk {
  const { position, marks } = entry;
  const { units, option } = position;
  const price = marks?.price ?? greeks.value;
  // Adding 0 turns a short position's −0 into 0.
  const [value, delta, gamma, vega, theta, rho] = [
    price,
    greeks.delta,
    greeks.gamma,
    greeks.vega,
    greeks.theta,
    greeks.rho,
  ].map((each) => units * each + 0);
  const timeValue = option && price - intrinsicValue(option.type, spot, option.strike);
  return {
    ...labelOf(entry),
    position,
    price,
    value,
    volatility,
    delta,
    gamma,
    vega,
    theta,
    rho,
    timeValue,
    exercise,
    boundary,
  };
}

/** Cash, or a position with a problem. */
function withoutMarket(entry: BookEntry): PositionRisk {
  if ("problem" in entry) return { ...labelOf(entry), problem: entry.problem };
  return riskOf(entry, 0, { greeks: { ...STILL, value: 1, delta: 0 }, warnings: [] });
}

/** @internal One part of a book's risk, or all of it. */
export function riskShard(
  book: Book<RiskOptions>,
  progress: Progressing,
  part: Part = { index: 0, count: 1 },
): RiskShard {
  const places = cellsOf(book.entries, 0, part).positions;
  const report = reporter(progress, places.length);
  for (const { market, options } of book.markets.values()) {
    const { dynamics } = checkedSettings(options);
    // A fault in the only market is the whole call's.
    if (book.markets.size === 1) market.fitted(dynamics);
  }
  const positions = new Map<number, PositionRisk>();
  const warnings = new Map<string, Finding>();
  report(0);
  for (const lot of lotsOf(book, places)) {
    if ("entry" in lot) {
      positions.set(lot.place, withoutMarket(lot.entry));
      continue;
    }
    const { market } = lot;
    const settings = checkedSettings(lot.options);
    for (const [place, entry] of lot.entries) {
      report(positions.size);
      const { option } = entry.position;
      try {
        const figures = option
          ? optionFigures(market, option, settings)
          : { greeks: { ...STILL, value: market.spot, delta: 1 }, warnings: market.warnings };
        const expiry = expiryOf(market.calendar, option?.years);
        positions.set(place, { ...riskOf(entry, market.spot, figures), expiry });
        for (const warning of figures.warnings) {
          const key = `${lot.underlying} ${warning.code}`;
          if (!warnings.has(key)) warnings.set(key, warning);
        }
      } catch (error) {
        positions.set(place, { ...withProblem(entry, error), position: entry.position });
      }
    }
  }
  return {
    positions,
    underlyings: book.underlyings,
    notes: book.notes,
    warnings: [...book.warnings, ...warnings.values()],
  };
}

/** A book's values, greeks and exercise. A position that cannot be valued has a `problem`, and leaves the others standing. */
export function risk(
  markets: Markets,
  positions: readonly PositionInput[],
  options: RiskOptions = {},
): BookRisk {
  refuseUnknownKeys(options, ["onProgress"]);
  checkedSettings(options);
  return joinRiskShards([riskShard(bookOf(markets, positions, options), options)]);
}
