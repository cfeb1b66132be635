/** From a market, an option and the settings to what the induction needs: slices, a pricer and its scales. */
import type { PricingMarket } from "../chain/quoted-market";
import { direction, type Contract } from "../contracts/contract";
import { blackPrice } from "../market/black";
import type { Carry } from "../market/carry";
import type { Dynamics } from "../market/dynamics";
import { dropsBy, type Underlying } from "../market/flat/european";
import type { Smile, Surface } from "../market/surface";
import type { Deadline } from "../numerics/deadline";
import { DropPricer } from "./drop-pricer";
import { LegPricer } from "./pricer";
import { LEAST_VOLATILITY, SmileMotion } from "./smile-motion";
import { refineEarly, sliceTimes, slicesAt, type Slice, type Spacing } from "./timeline";

export interface ReplicationSettings {
  readonly dynamics: Dynamics;
  readonly matching: "smooth" | "intersection";
  readonly slices: number;
  readonly spacing: Spacing;
}

/** All that replication needs of a market, so that a shocked surface can stand for one. */
export type SurfaceMarket = Pick<PricingMarket, "kind" | "surface"> & Underlying;

export interface ReplicationRequest {
  readonly market: SurfaceMarket;
  readonly contract: Contract;
  readonly settings: ReplicationSettings;
  readonly deadline: Deadline;
  /** The surface that the rule moves after today, in place of the market's. */
  readonly future?: Surface;
  /** The slices' times, where they must be those of another hedge. */
  readonly times?: readonly number[];
  /** The holder may not exercise before this time, which is short of the expiry. */
  readonly firstExercise?: number;
  /** Asks for strips that are smooth enough for the greeks, at the cost of more legs. */
  readonly isForGreeks?: boolean;
}

export type Problem = Readonly<ReturnType<typeof poseProblem>>;

/** A boundary is not sought where a European struck there, which bounds its gain, costs under this share of the value. */
const NEGLIGIBLE_SHARE = 1e-6;

/** Past this decay over the option's life, too little time value is left to be worth more slices. */
const FASTEST_DECAY = 1e5;

/** Intersections overshoot by about a slice's worth. This is wide enough that the paper's examples are never settled. */
const intersectionSlack = (slices: number) => Math.max(1 / slices, 0.02);
const FLOATING_SLACK = 0.1;

/** A fall within these years, about ten seconds, comes at once: the price has no time to cross a boundary before it. */
const AT_ONCE = 3e-7;

/**
 * Past this many dividends and years, a put under `drop` gets more slices. It is exercised between ex-dates once they
 * have left next to nothing, which one slice a period cannot follow.
 */
const [USUAL_DIVIDENDS, USUAL_YEARS] = [12, 5];

function chooseTimes(carry: Carry, request: ReplicationRequest, start: number, volatility: number) {
  const { settings } = request;
  const { type, years } = request.contract;
  const mayBeWipedOut = type === "put" && dropsBy(request.market, years);
  const periods = mayBeWipedOut ? Math.min(carry.dividends.length / USUAL_DIVIDENDS, years / USUAL_YEARS) : 0;
  const times = sliceTimes(carry, start, years, settings.slices * Math.max(periods, 1), settings.spacing);
  if (settings.matching === "intersection") return times;
  // By put-call symmetry, a call's holder earns the yield by exercising and gives up the rate.
  const [earned, lost] = (type === "put" ? [carry.rates, carry.yields] : [carry.yields, carry.rates]).map(
    (curve) => curve.zeroRate(years),
  );
  if (earned <= Math.min(lost, 0)) return times;
  const decay = earned + volatility ** 2 / 8 + (Math.max(earned - lost, 0) / volatility) ** 2 / 2;
  return decay * years < FASTEST_DECAY ? refineEarly(times, decay, settings.slices) : times;
}

/**
 * The slack, as a share of the strike times its deviation. A floating smile gives a settling strip's short, remote
 * options prices that no diffusion would, so the steeper it is, the larger the gap that is better left alone.
 */
function slackShare(settings: ReplicationSettings, smiles: Smile[], strike: number, deviation: number) {
  let share = settings.matching === "intersection" ? intersectionSlack(settings.slices) : 0;
  if (settings.dynamics === "sticky-strike" || settings.dynamics === "absolute-sticky") return share;
  for (const smile of smiles) {
    const [below, above] = [-deviation, deviation].map((step) =>
      Math.abs(smile.volatility(strike * Math.exp(step))),
    );
    if (below !== above)
      share = Math.max(share, (FLOATING_SLACK * Math.abs(below - above)) / (below + above));
  }
  return share;
}

export function pricerOn(slices: readonly Slice[], request: ReplicationRequest): LegPricer {
  const { market, contract, settings, future } = request;
  const today = market.surface();
  const motion = new SmileMotion(settings.dynamics, market.carry.spot, slices, today, future ?? today);
  if (dropsBy(market, contract.years))
    return new DropPricer(motion, market.carry.until(contract.years), contract);
  return new LegPricer(motion, market.kind === "flat");
}

/** `everywhere` also seeks the boundary where it is too remote to change the value. */
export function poseProblem(request: ReplicationRequest, everywhere: boolean) {
  const { contract, settings, market, future, firstExercise = 0 } = request;
  const { type, years, strike } = contract;
  const carry = market.carry.until(years);
  const smiles = [market.surface(), ...(future ? [future] : [])].map((surface) => surface.smile(years));
  const volatilityAt = (level: number) =>
    smiles.reduce((most, smile) => Math.max(most, smile.volatility(level)), LEAST_VOLATILITY);
  const forward = (type === "put" ? Math.min : Math.max)(carry.spot, carry.forward(years));
  const drops = dropsBy(market, years);
  // Dividends that are at risk can take the price lower than a lognormal forward would go.
  const reach = drops && type === "put" ? carry.escrow(0) : 0;
  const priceAt = (level: number) =>
    blackPrice(type, forward, level + reach, volatilityAt(level) * Math.sqrt(years));
  const negligible = NEGLIGIBLE_SHARE * priceAt(strike);
  const volatility = Math.max(volatilityAt(strike), volatilityAt(carry.spot));
  const deviation = volatility * Math.sqrt(years);
  const fall = carry.dividends.findLast(
    (paid) => paid.years <= firstExercise + AT_ONCE && paid.years < years,
  );
  const start = Math.max(firstExercise, fall?.years ?? 0);
  const slices = slicesAt(carry, request.times ?? chooseTimes(carry, request, start, volatility), drops);
  return {
    request,
    contract,
    sign: direction(type),
    /** Holds no dividend after the expiry. */
    carry,
    spot: carry.spot,
    slices,
    /** The last slice to be matched. It is today's, unless exercise must wait or a dividend goes ex at once. */
    start: slices.find((slice) => slice.years >= start) ?? slices[0],
    pricer: pricerOn(slices, request),
    matching: settings.matching,
    /** A typical volatility, above 0, and its deviation over the option's life. They only set scales. */
    volatility,
    deviation,
    /** How far above the exercise value the portfolio may stay before it is settled. */
    slack: slackShare(settings, smiles, strike, deviation) * strike * deviation,
    /** Whether the price might come to this spot. Boundaries that it cannot are not sought. */
    reaches: (level: number) => everywhere || level === strike || priceAt(level) >= negligible,
  };
}
