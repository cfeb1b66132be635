/** Today's smile, and the rule's for every move that the sliders can reach, so that dragging needs no worker. */
import type { QuotedExpiry } from "../chain/quotes";
import { expiryOf } from "../contracts/dates";
import type { Run } from "../formulas/definition";
import { blackVolatility } from "../market/black-volatility";
import { smileAfterMove } from "../replication/moved-smile";
import { evenly, oneReplication, pricesToDraw, reachOf, type OneOption } from "./option";

const STRIKE_STEPS = 48;
const SHIFTS_EACH_WAY = 20;
const SHIFT_SIZES = [0.0002, 0.0005, 0.001, 0.0025, 0.005, 0.01];
const TIME_STEPS = 9;
const LATEST_TIME = 0.9;

type Point = readonly [strike: number, volatility: number];
export type SmilePicture = ReturnType<typeof smile>;

/** Out of the money only, where a strike has both: the other's spread is mostly intrinsic value. */
function midVolatilities({ years, quotes }: QuotedExpiry, { market: { carry } }: OneOption): Point[] {
  const forward = carry.forward(years);
  const points = new Map<number, number>();
  for (const { type, strike, source } of quotes) {
    const mid = (source.bid + source.ask) / 2 / carry.discount(years);
    const volatility = source.volatility ?? blackVolatility(type, mid, forward, strike, years);
    const isOutOfMoney = (type === "call") === strike >= forward;
    if (volatility && (isOutOfMoney || !points.has(strike))) points.set(strike, volatility);
  }
  return [...points];
}

/** The mid volatilities of the quoted expiry nearest the option's. */
function nearestQuotes(option: OneOption, strikes: readonly number[]) {
  const { market, contract, calendar } = option;
  if (market.kind === "flat") return undefined;
  const distance = ({ years }: QuotedExpiry) => Math.abs(years - contract.years);
  const [nearest] = market.expiries.toSorted((a, b) => distance(a) - distance(b));
  const inView = ([strike]: Point) => strike >= strikes[0] && strike <= strikes[strikes.length - 1];
  return {
    expiry: expiryOf(calendar, nearest.years),
    years: nearest.years,
    isOptionsExpiry: distance(nearest) === 0,
    points: midVolatilities(nearest, option).filter(inView),
  };
}

/** Takes REPLICATE's call. */
export function smile(run: Run) {
  const option = oneReplication(run);
  const { market, contract, settings, future } = option;
  const { spot } = market.carry;
  const strikes = pricesToDraw(option, STRIKE_STEPS);
  const reach = reachOf(option);
  const size = SHIFT_SIZES.findLast((each) => SHIFTS_EACH_WAY * each <= reach) ?? SHIFT_SIZES[0];
  const shifts = evenly(-SHIFTS_EACH_WAY, SHIFTS_EACH_WAY, 2 * SHIFTS_EACH_WAY).map((step) => step * size);
  const times = evenly(0, LATEST_TIME * contract.years, TIME_STEPS);
  const today = market.surface().smile(contract.years);
  return {
    rule: settings.dynamics,
    spot,
    strikes,
    today: strikes.map((strike) => today.volatility(strike)),
    quoted: nearestQuotes(option, strikes),
    /** Relative moves of the spot, with 0 in the middle. */
    shifts,
    /** The years that pass. */
    times,
    /** The volatilities by time, shift and strike. */
    moved: times.map((years) =>
      shifts.map((shift) => {
        const move = { spot: spot * (1 + shift), years };
        const after = smileAfterMove(market, settings.dynamics, move, contract.years, future);
        return strikes.map((strike) => after.volatility(strike));
      }),
    ),
  };
}
