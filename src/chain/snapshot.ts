/** From quotes as given to a snapshot: screen them, settle their style and carry, and check the one against the other. */
import { AmerboundError, attempt, refusal } from "../findings/error";
import type { Finding } from "../findings/finding";
import { Carry } from "../market/carry";
import * as rules from "./checks/parity-rules";
import { withBorrow } from "./forwards/borrow";
import { chainCarry } from "./forwards/chain-carry";
import { impliedSpot, measureGaps } from "./forwards/forward-gap";
import { impliedRates } from "./forwards/implied-rates";
import { withPairs } from "./forwards/parity";
import type { MarketTerms } from "./quoted-market";
import type { RawQuote } from "./quotes";
import { restate, type SettledChain } from "./restate";
import { screenQuotes } from "./screen";
import { chainStyle } from "./style";
import { priceRounding } from "./ticks";

function settleCarry(chain: Pick<SettledChain, "paired" | "rounding" | "style">, terms: MarketTerms) {
  const { paired } = chain;
  const impliesBorrow = typeof terms.borrow !== "number";
  const isEuropean = chain.style === "european";

  const hasImpliedRates = terms.rates === "implied";
  if (hasImpliedRates && !isEuropean) throw refusal("implied-rate-needs-european", "rate");
  const rates = hasImpliedRates ? impliedRates(paired) : terms.rates;
  const rateOffParity = isEuropean && !hasImpliedRates ? rules.checkRate(paired, rates) : undefined;

  const typed = chainCarry(paired, terms, rates, isEuropean);
  const source = { ...typed.source, hasImpliedRates, rateOffParity };
  let { carry } = typed;
  let gapped = measureGaps({ ...chain, carry });
  const spot = impliedSpot(
    gapped,
    carry,
    source.forwards === "dividends" ? carry : new Carry(terms.spot, rates),
  );
  rules.checkSwappedCarry(gapped, carry);
  const isBorrow = impliesBorrow && !isEuropean && rules.isHardToBorrow(gapped, carry, spot);
  if (!isBorrow) rules.checkForwards(gapped, carry);

  // Puts below the money and calls above it have parity too, but it is rough, so it is used only against plain error.
  if (isEuropean && source.forwards === "none" && rules.isContradicted(gapped, carry)) {
    carry = withBorrow(
      carry,
      gapped.flatMap(({ years, implied }) => (implied ? [{ years, value: implied.value, slack: 0 }] : [])),
    );
    source.forwards = "parity";
    gapped = measureGaps({ ...chain, carry });
  }
  return { carry, gapped, source, impliedSpot: spot, impliesBorrow, horizon: typed.horizon };
}

/** The refusals that would be the same under either style. */
const OF_ANY_STYLE: readonly Finding["code"][] = [
  "dividends-exceed-spot",
  "stray-forward",
  "implied-rate-needs-pairs",
  "implied-rate-too-rough",
];

/** The snapshot, and the chain behind it for a fit to start from. It takes linear time and memory, sorting aside. */
export function takeSnapshot(quotes: readonly RawQuote[], terms: MarketTerms) {
  const mayRepair = terms.repair === "auto";
  const { listed, reasons } = screenQuotes(quotes, mayRepair);
  const rounding = priceRounding(listed, terms.spot);
  const paired = listed.map((expiry) => withPairs(expiry, rounding));
  const { style, evidence } = chainStyle(paired, terms, rounding);
  const screened = { quotes, reasons, mayRepair, paired, rounding, style, evidence };
  const taken = attempt(() => {
    const chain: SettledChain = { ...screened, ...settleCarry(screened, terms) };
    return { chain, snapshot: restate(chain) };
  });
  if (!(taken instanceof AmerboundError)) return taken;
  const isGuess = !["option", "range"].includes(evidence) && quotes.some(({ ask }) => ask < Infinity);
  if (!isGuess || OF_ANY_STYLE.includes(taken.finding.code)) throw taken;
  const { argument, cell, ...cause } = taken.finding;
  throw refusal("refused-on-guessed-style", { argument, cell }, { style }, cause);
}
