/** A lower bound on an American option, with the exercise rule that earns it. */
import { bandWarning } from "../band";
import type { PricingMarket, QuotedMarket } from "../chain/quoted-market";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { refusal } from "../findings/error";
import { finding, NOWHERE } from "../findings/finding";
import { brief } from "../findings/format";
import { fittedBasis } from "../fit/misfit";
import { ruleBoundary, type RuleBoundaryPoint } from "../lower/boundary";
import { ruleDecision } from "../lower/exercise";
import { exponentialBound } from "../lower/exponential";
import { ruleGreeks } from "../lower/greeks";
import { blackScholesModel, surfaceModel, type BlackScholesModel } from "../lower/model";
import { americanAsk, modelFreeBound } from "../lower/model-free";
import { Deadline } from "../numerics/deadline";
import { dividendClause, withMarket } from "./assumptions";
import { greekOutputs } from "./greeks";
import type { Market } from "./market";
import type { Detail, Method, ModelValuation } from "./method";
import { flatMarketFor, onQuotes } from "./quoted-scenarios";
import { repriceAfresh, type ScenarioPricing } from "./reprice";
import { LOWER_SETTINGS, settle, type OptionsOf, type Settings } from "./settings";

export type LowerBoundOptions = OptionsOf<typeof LOWER_SETTINGS>;
type LowerSettings = Settings<(typeof LOWER_SETTINGS)[number]>;

export interface LowerBoundDetail extends Detail {
  /** The Black-Scholes volatility to expiry. The model-free bound has neither this nor `points`. */
  readonly volatility?: number;
  readonly points?: number;
  readonly exercise: "now" | "at the boundary" | "on a fixed date" | "at expiry" | "as American bids prove";
  /** When to exercise, unless at the boundary. */
  readonly exerciseYears?: number;
}

/** All but `detail` need a model, so they throw under `bound: "modelfree"`. */
export interface LowerBound extends ModelValuation {
  detail(): LowerBoundDetail;
  boundary(): RuleBoundaryPoint[];
}

/** A bound that is lowered by less than this share of the strike gets no warning. */
const NOTABLE_SHARE = 1e-6;

function exponentialAssumption(market: PricingMarket, model: BlackScholesModel): string {
  const { contract, volatility, variances } = model;
  const { rates, yields } = market.carry;
  const carry = [...rates.knots, ...yields.knots].some((knot) => knot < contract.years)
    ? "rates and yields follow their curves"
    : "the rate and yield are constant";
  const start = `A lower bound in the Black-Scholes model only, where ${carry} and the volatility`;
  const [level, dividends] = [`${brief(100 * volatility)}%`, dividendClause(market, contract.years)];
  if (market.kind === "flat") return `${start} stays at ${level}${dividends}.`;
  const course = variances
    ? `follows the term structure that the quotes imply for this strike, to ${level} at this expiry`
    : `stays at ${level}, which the quotes imply for this strike and expiry`;
  const isPastQuotes = market.expiries.every(({ years }) => years < contract.years);
  return `${start} ${course}${isPastQuotes ? " by extrapolation" : ""}${dividends}; ${fittedBasis(market, contract.years)}.`;
}

function modelFreeAssumption(market: PricingMarket, contract: Contract): string {
  const bound = "A lower bound in every model with these rates and dividends";
  if (market.kind === "quoted")
    return `${bound} that prices the quotes inside their spreads; ${market.basis}.`;
  return `${bound} in which European options of this strike trade at a volatility of ${brief(100 * market.volatility)}% at every expiry${dividendClause(market, contract.years)}.`;
}

function fixedExercise(years: number, contract: Contract) {
  const early = years === 0 ? "now" : "on a fixed date";
  return { exercise: years === contract.years ? "at expiry" : early, exerciseYears: years } as const;
}

function modelFree({ traded: { model, warnings }, spot }: Market, contract: Contract): LowerBound {
  const { value, years, provedBy, warnings: conflicts } = modelFreeBound(model, contract);
  const needsModel = (output: string) => () => {
    throw refusal("needs-a-model", { argument: "options", key: "output" }, { output });
  };
  return {
    value,
    warnings: [...warnings, ...conflicts],
    detail: () => ({
      value,
      assumes: modelFreeAssumption(model, contract),
      intrinsic: intrinsicValue(contract.type, spot, contract.strike),
      ...(provedBy === "american" ? { exercise: "as American bids prove" } : fixedExercise(years, contract)),
    }),
    greek: (name) => needsModel(name)(),
    greeks: needsModel("greeks"),
    exercise: needsModel("exercise"),
    boundary: needsModel("boundary"),
  };
}

function exponential(market: Market, contract: Contract, settings: LowerSettings): LowerBound {
  const { points, dynamics, timeout } = settings;
  const { model: fitted, warnings } = market.fittedFor(contract, dynamics);
  const model = blackScholesModel(fitted, contract);
  const search = () => ({ points, deadline: new Deadline(timeout) });
  const bound = exponentialBound(model, search());
  const { european, exercise } = bound;
  // A smooth surface misses some quotes, and Black-Scholes ignores the skew, so the bound may exceed the option's ask.
  const ask = americanAsk(fitted, contract);
  const value = Math.min(bound.value, ask);
  const isLowered = bound.value - value > NOTABLE_SHARE * contract.strike;
  const lowered = isLowered ? [finding("lower-bound-above-ask", NOWHERE, { bound: bound.value, ask })] : [];
  const outside = bandWarning(market.traded.model, contract, value);
  const { greek, greeks } = greekOutputs(value, () => ruleGreeks(model, bound, search()));
  return {
    value,
    warnings: [...warnings, ...lowered, ...(outside ? [outside] : [])],
    detail: () => ({
      value,
      assumes: exponentialAssumption(fitted, model),
      european,
      intrinsic: intrinsicValue(contract.type, market.spot, contract.strike),
      volatility: model.volatility,
      points,
      ...(typeof exercise === "number" ? fixedExercise(exercise, contract) : { exercise: "at the boundary" }),
    }),
    greek,
    greeks,
    exercise: () => ruleDecision(model, market.calendar.yearsToNextSession, search()),
    boundary: () => ruleBoundary(model, search()),
  };
}

/** In a scenario on quotes, the Black-Scholes bound follows the shocked surface's term structure. */
function onTermStructure(base: QuotedMarket, points: number): ScenarioPricing {
  const excesses = new Map<Contract, number>();
  /** By how much today's bound is above the ask, which caps it. Every scenario gives up as much, or it would pass for profit. */
  function excessOf(contract: Contract, deadline: Deadline): number {
    const ask = americanAsk(base, contract);
    if (ask === Infinity) return 0;
    return Math.max(exponentialBound(blackScholesModel(base, contract), { points, deadline }).value - ask, 0);
  }
  return {
    valuer(shocked) {
      const { carry } = shocked;
      const expiries = base.expiries.map(({ years }) => shocked.timeLeft(years));
      return (contract, deadline, original) => {
        const model = surfaceModel(carry, shocked.surface(), expiries, contract);
        const { value } = exponentialBound(model, { points, deadline });
        const excess = excesses.get(original) ?? excessOf(original, deadline);
        excesses.set(original, excess);
        return Math.max(value - excess, intrinsicValue(contract.type, carry.spot, contract.strike));
      };
    },
  };
}

function onFlat(points: number): ScenarioPricing {
  return {
    valuer: (shocked) => (contract, deadline) =>
      exponentialBound(blackScholesModel(flatMarketFor(shocked, contract), contract), { points, deadline })
        .value,
  };
}

export function lowerMethod(
  market: Market,
  options: LowerBoundOptions & Partial<Settings<"expiries">>,
): Method<LowerBound> {
  const settings = settle(LOWER_SETTINGS, options);
  const isTraded = settings.bound === "modelfree";
  const modelFreeValue = (model: PricingMarket, contract: Contract) => modelFreeBound(model, contract).value;
  // A method is made for each option of a formula, where spreading these objects would add a tenth to the time.
  const { dynamics, timeout, points } = settings;
  const { warnings, prepare } = repriceAfresh(
    market,
    { dynamics, timeout, isTraded },
    (model): ScenarioPricing => {
      if (isTraded) return onQuotes(market, settle(["expiries"], options).expiries, modelFreeValue);
      return model.kind === "quoted" ? onTermStructure(model, points) : onFlat(points);
    },
  );
  return {
    warnings,
    prepare,
    price(contract) {
      const bound = isTraded ? modelFree(market, contract) : exponential(market, contract, settings);
      return { ...bound, detail: () => withMarket(bound.detail(), market, contract) };
    },
  };
}
