/** From quotes as given to a market: screen them, settle their style and carry, and check the one against the other. */
import { enforce, RULES } from "../chain/checks";
import { isHardToBorrow, rateOffParity } from "../chain/checks/parity-rules";
import { withBorrow } from "../chain/forwards/borrow";
import { chainCarry } from "../chain/forwards/chain-carry";
import { impliedRates } from "../chain/forwards/implied-rates";
import { withPairs } from "../chain/forwards/parity";
import { impliedSpot, isContradicted } from "../chain/forwards/quoted-forwards";
import type { MarketTerms, QuotedMarket } from "../chain/quoted-market";
import type { RawQuote } from "../chain/quotes";
import { gapsOn, restate, type ScreenedChain } from "../chain/restate";
import { screenQuotes, type Reasons } from "../chain/screen";
import { chainStyle } from "../chain/style";
import { priceRounding } from "../chain/ticks";
import { AmerboundError, refusal } from "../findings/error";
import type { Finding } from "../findings/finding";
import { Carry } from "../market/carry";
import { Curve } from "../market/curve";
import type { Dynamics } from "../market/dynamics";
import { once } from "../numerics/once";
import { Calibrator, surfaceOn } from "./calibrator";
import { reprice } from "./repricing";

type Listing = Omit<ScreenedChain, "rateWarning" | "horizon">;

function marketOf(listing: Listing, terms: MarketTerms): QuotedMarket {
  const { paired, exercise } = listing;
  const impliesBorrow = typeof terms.borrow !== "number";
  const isEuropean = exercise.style === "european";

  const hasImpliedRates = terms.rates === "implied";
  if (hasImpliedRates && !isEuropean) throw refusal("implied-rate-needs-european", "rate");
  const rates = hasImpliedRates ? impliedRates(paired) : terms.rates;
  const checksRate = isEuropean && !hasImpliedRates;
  if (checksRate) enforce(RULES.rate, paired, rates);
  const rateWarning = checksRate ? rateOffParity(paired, rates) : undefined;

  const typed = chainCarry(paired, terms, rates, isEuropean);
  const chain: ScreenedChain = { ...listing, rateWarning, horizon: typed.horizon };
  let { carry } = typed;
  let source = { ...typed.source, hasImpliedRates };
  let gapped = gapsOn(carry, chain);
  const known = source.forwards === "dividends" ? carry : new Carry(terms.spot, rates, Curve.flat(0));
  const spot = impliedSpot(gapped, carry, known);
  enforce(RULES.forwards, gapped, carry, impliesBorrow && !isEuropean && isHardToBorrow(gapped, carry, spot));

  // Puts below the money and calls above it have parity too, but it is rough, so it is used only against plain error.
  if (isEuropean && source.forwards === "none" && isContradicted(gapped, carry)) {
    carry = withBorrow(
      carry,
      gapped.flatMap(({ years, implied }) => (implied ? [{ years, value: implied.value, slack: 0 }] : [])),
    );
    source = { forwards: "parity", hasImpliedRates };
    gapped = gapsOn(carry, chain);
  }

  const calibrator = once(() => new Calibrator(market, chain, gapped, source, impliesBorrow));
  const fits: Partial<Record<Dynamics, () => QuotedMarket>> = {};
  const market: QuotedMarket = {
    ...restate(chain, gapped, carry, source),
    impliedSpot: spot,
    surface: once(() => surfaceOn(carry, chain, market.expiries)),
    fitted: (dynamics) => (fits[dynamics] ??= once(() => reprice(calibrator(), dynamics)))(),
  };
  return market;
}

/** The refusals that would be the same under either style. */
const OF_ANY_STYLE: readonly Finding["code"][] = [
  "dividends-exceed-spot",
  "stray-forward",
  "implied-rate-needs-pairs",
  "implied-rate-too-rough",
];

/** Takes time and memory in proportion to the number of quotes, sorting aside. */
export function buildMarket(quotes: readonly RawQuote[], terms: MarketTerms): QuotedMarket {
  const mayRepair = terms.repair === "auto";
  const reasons: Reasons = new Map();
  const listed = screenQuotes(quotes, mayRepair, reasons);
  const rounding = priceRounding(listed, terms.spot);
  const paired = listed.map((expiry) => withPairs(expiry, rounding));
  const exercise = chainStyle(paired, terms, rounding);
  try {
    return marketOf({ quotes, paired, rounding, exercise, mayRepair, reasons }, terms);
  } catch (error) {
    const isGuess =
      !["option", "range"].includes(exercise.evidence) && quotes.some(({ ask }) => ask < Infinity);
    if (!isGuess || !(error instanceof AmerboundError) || OF_ANY_STYLE.includes(error.finding.code))
      throw error;
    const { argument, cell, ...cause } = error.finding;
    throw refusal("refused-on-guessed-style", { argument, cell }, { style: exercise.style }, cause);
  }
}
