/**
 * Fits a model under which replication gives back American quotes. Each round takes out of the quotes the premium that
 * replication gives on the last model, and fits the forwards and the surface again. A premium depends only weakly on
 * either, so each round leaves under half of the last one's error.
 */
import type { KnownPremiums } from "../chain/early-exercise";
import type { QuotedMarket } from "../chain/quoted-market";
import type { RawQuote } from "../chain/quotes";
import { AmerboundError, attempt } from "../findings/error";
import { finding } from "../findings/finding";
import type { Dynamics } from "../market/dynamics";
import type { Calibrator, FittedModel } from "./calibrator";
import { replicatedPremiums, REPRICING_SETTINGS, toleranceOf } from "./premiums";

/** The first round only comes near. `error` is the share of its premiums that the second may change. */
const FIRST_ROUND = { slices: 12, looseness: 3, error: 0.3 };
const MOST_ROUNDS = 6;
/** A premium has settled once a round moves it by less than this share of its quote's tolerance. */
const SETTLED = 0.7;
/** The rounds end when the next would move no more than this share of the premiums. Noise from the time slices always moves a few. */
const MOST_UNSETTLED = 0.02;
/** With this share left after the last round, the fit has failed. */
const FAILED = 0.25;

function isUnsettled(quote: RawQuote, spot: number, now: KnownPremiums, before?: KnownPremiums): boolean {
  const premium = now.premiumWithin(quote, quote.ask);
  const move = before ? premium - before.premiumWithin(quote, quote.ask) : FIRST_ROUND.error * premium;
  return Math.abs(move) > SETTLED * toleranceOf(quote, spot);
}

function ifFitted(model: FittedModel): FittedModel | undefined {
  return attempt(() => model.surface()) instanceof AmerboundError ? undefined : model;
}

export function reprice(calibrator: Calibrator, dynamics: Dynamics): QuotedMarket {
  // An expiry leaves this once its premiums have settled.
  const open = calibrator.americanQuotes();
  if (open.size === 0) return calibrator.first;
  const total = [...open.values()].reduce((count, quotes) => count + quotes.length, 0);
  const { spot } = calibrator.first.carry;
  const premiums = new Map<number, KnownPremiums>();
  let model = ifFitted(calibrator.sketch());
  let best: { model: FittedModel; unsettled: number } | undefined;
  for (let round = 0, before = 0; model && round < MOST_ROUNDS; round++) {
    const { slices, looseness } = round === 0 ? FIRST_ROUND : { ...REPRICING_SETTINGS, looseness: 1 };
    let unsettled = 0;
    for (const [years, quotes] of open) {
      const now = replicatedPremiums(model, quotes, { ...REPRICING_SETTINGS, dynamics, slices }, looseness);
      const count = quotes.filter(
        (quote) => !now || isUnsettled(quote, spot, now, premiums.get(years)),
      ).length;
      if (now) premiums.set(years, now);
      if (count === 0) open.delete(years);
      unsettled += count / total;
    }
    const foreseen = unsettled < before ? unsettled * (unsettled / before) : unsettled;
    const isLast = foreseen <= MOST_UNSETTLED;
    const isSketch = round === 0 && !isLast;
    model = ifFitted(calibrator.refit(new Map(premiums), isSketch));
    if (model && !isSketch && !(best && best.unsettled < unsettled)) best = { model, unsettled };
    if (isLast) break;
    before = unsettled;
  }
  const market = best ? calibrator.marketOf(best.model, dynamics) : calibrator.first;
  if (best && best.unsettled <= FAILED) return market;
  const warning = finding("repricing-unsettled", "market", { dynamics });
  return { ...market, warnings: [warning, ...market.warnings] };
}
