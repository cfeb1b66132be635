import type { CeilingSettings, OptionCeiling } from "../../../ceiling";
import type { LatticeFacts } from "../../../ceiling/lattice/ceiling";
import type { ListedFacts } from "../../../ceiling/listed/ceiling";
import { brief } from "../../../errors";
import { blackPrice } from "../../../market/black";
import { intrinsicValue, type Contract } from "../../../market/contract";
import type { Market } from "../../../market/market";
import { fittedBasis } from "../../../market/misfit";
import type { QuotedExpiry } from "../../../market/quotes";
import { oneOptionCeiling } from "../../../variation/one-option-ceiling";
import type { CeilingDetail } from "./tables";

/** Below this share of the value, an American premium is only the solver's tolerance. */
const LEAST_PREMIUM = 1e-5;

function exerciseClause({ exercise, method }: CeilingSettings): string {
  if (exercise === "continuous") return "exercise at any time";
  if (exercise === "discrete") return "exercise now and on each date";
  return `exercise at expiry and on the ${method === "lattice" ? "dates nearest those" : "dates"} given`;
}

function quoteCounts(
  expiries: readonly QuotedExpiry[],
): Pick<CeilingDetail, "quotesUsed" | "quotesLoosened"> {
  const quotes = expiries.flatMap((expiry) => expiry.quotes);
  return { quotesUsed: quotes.length, quotesLoosened: quotes.filter((quote) => quote.loosened).length };
}

function listedDetail(
  market: Market,
  contract: Contract,
  settings: CeilingSettings,
  { expiries }: ListedFacts,
) {
  const { type, strike, years } = contract;
  const { carry, surface } = market.onOwnForwards();
  const deviation = surface().smile(years).volatility(strike) * Math.sqrt(years);
  const basis = market.kind === "flat" ? `Black-Scholes quotes on ${expiries.length} dates` : market.basis;
  return {
    assumes: `Holds on every path, with ${exerciseClause(settings)}, known rates and dividends, and free trading in the stock; ${basis}.`,
    european: carry.discount(years) * blackPrice(type, carry.forward(years), strike, deviation),
    ...quoteCounts(expiries),
    more: {
      method: "listed",
      expiries: expiries.length,
      "one-option ceiling": oneOptionCeiling(market, contract),
    },
  };
}

function latticeDetail(
  market: Market,
  { years }: Contract,
  value: number,
  settings: CeilingSettings,
  facts: LatticeFacts,
) {
  const { diffusion, european, bestEuropean } = facts.prices();
  const premium = value - bestEuropean;
  const floors = [
    settings.floor > 0
      ? `, and implied volatility never below ${brief(100 * settings.floor)}% or the forward volatility`
      : "",
    settings.floorshare > 0
      ? `, and implied volatility never below ${brief(100 * settings.floorshare)}% of the forward volatility`
      : "",
  ];
  const basis =
    market.kind === "flat" ? "" : `; it is fitted to mid prices, and ${fittedBasis(market, years)}`;
  return {
    assumes: `Holds only on the prices and dates of a lattice of ${settings.steps} steps, with ${exerciseClause(settings)}${floors.join("")}${basis}.`,
    european,
    ...quoteCounts(market.kind === "flat" ? [] : market.expiries),
    more: {
      method: "lattice",
      steps: settings.steps,
      nodes: facts.nodes,
      diffusion,
      "best european": bestEuropean,
      "diffusion share":
        premium > LEAST_PREMIUM * value ? Math.min(1, Math.max(0, diffusion - bestEuropean) / premium) : "",
      "nodes capped": facts.cappedNodes,
      "calibration error": facts.calibrationError,
    },
  };
}

export function ceilingDetail(
  market: Market,
  contract: Contract,
  settings: CeilingSettings,
  { facts, hedge }: OptionCeiling,
): CeilingDetail {
  return {
    ...(facts.method === "listed"
      ? listedDetail(market, contract, settings, facts)
      : latticeDetail(market, contract, hedge.value, settings, facts)),
    intrinsic: intrinsicValue(contract.type, market.carry.spot, contract.strike),
  };
}
