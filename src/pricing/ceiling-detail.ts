/** What the ceiling of an option rests on. */
import type { CeilingSettings, OptionSolution } from "../ceiling";
import type { Superhedge } from "../ceiling/hedge";
import type { LatticeFacts } from "../ceiling/lattice/ceiling";
import type { ListedFacts } from "../ceiling/listed/ceiling";
import type { PricingMarket } from "../chain/quoted-market";
import type { QuotedExpiry } from "../chain/quotes";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { brief } from "../findings/format";
import { fittedBasis } from "../fit/misfit";
import { europeanPrice } from "../market/flat/european";
import { oneOptionCeiling } from "../variation/one-option-ceiling";
import { dividendClause } from "./assumptions";
import type { CeilingFacts } from "./ceiling-result";

/** Below this share of the value, an American premium is only the solver's tolerance. */
const LEAST_PREMIUM = 1e-5;

function exerciseClause({ exercise, method }: CeilingSettings): string {
  if (exercise === "continuous") return "exercise at any time";
  if (exercise === "discrete") return "exercise now and on each date";
  return `exercise at expiry and on the ${method === "lattice" ? "dates nearest those" : "dates"} given`;
}

function americanClause({ matched, positions }: Superhedge): string {
  const isAssignable = positions.some(({ quantity, style }) => quantity < 0 && style === "american");
  return (
    (matched.length > 0
      ? `, if you exercise the ${matched[0].type}s bought whenever you are exercised`
      : "") + (isAssignable ? ", if you keep the stock from an assigned leg until that leg's expiry" : "")
  );
}

function quoteCounts(expiries: readonly QuotedExpiry[]): Pick<CeilingFacts, "quotesUsed" | "quotesLoosened"> {
  const quotes = expiries.flatMap((expiry) => expiry.quotes);
  return { quotesUsed: quotes.length, quotesLoosened: quotes.filter((quote) => quote.loosened).length };
}

function listedDetail(
  market: PricingMarket,
  contract: Contract,
  settings: CeilingSettings,
  { expiries }: ListedFacts,
  hedge: Superhedge,
  { carry, surface }: PricingMarket,
): Omit<CeilingFacts, "intrinsic"> {
  const { strike, years } = contract;
  const underlying = {
    carry: carry.until(years),
    dividendModel: market.kind === "flat" ? market.dividendModel : undefined,
  };
  const basis =
    market.kind === "flat"
      ? `Black-Scholes quotes on ${expiries.length} dates${dividendClause(market, years)}`
      : market.basis;
  return {
    assumes: `Holds on every path, with ${exerciseClause(settings)}, known rates and dividends, and free trading in the stock${americanClause(hedge)}; ${basis}.`,
    european: europeanPrice(underlying, contract, surface().smile(years).volatility(strike)),
    ...quoteCounts(expiries),
    method: "listed",
    listed: {
      hedge: hedge.matched.length > 0 ? "exercised with it" : "held to expiry",
      expiries: expiries.length,
      oneOptionCeiling: oneOptionCeiling(market, contract),
    },
  };
}

function latticeDetail(
  market: PricingMarket,
  { years }: Contract,
  value: number,
  settings: CeilingSettings,
  facts: LatticeFacts,
): Omit<CeilingFacts, "intrinsic"> {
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
    market.kind === "flat"
      ? dividendClause(market, years)
      : `; it is fitted to mid prices, and ${fittedBasis(market, years)}`;
  return {
    assumes: `Holds only on the prices and dates of a lattice of ${settings.steps} steps, with ${exerciseClause(settings)}${floors.join("")}${basis}.`,
    european,
    ...quoteCounts(market.kind === "flat" ? [] : market.expiries),
    method: "lattice",
    lattice: {
      steps: settings.steps,
      nodes: facts.nodes,
      diffusion,
      bestEuropean,
      diffusionShare:
        premium > LEAST_PREMIUM * value
          ? Math.min(1, Math.max(0, diffusion - bestEuropean) / premium)
          : undefined,
      cappedNodes: facts.cappedNodes,
      calibrationError: facts.calibrationError,
    },
  };
}

/** `fitted` gives the model that prices the European option beside a listed ceiling. */
export function optionFacts(
  market: PricingMarket,
  contract: Contract,
  settings: CeilingSettings,
  { facts, hedge }: OptionSolution,
  fitted: () => PricingMarket,
): CeilingFacts {
  return {
    ...(facts.method === "listed"
      ? listedDetail(market, contract, settings, facts, hedge, fitted())
      : latticeDetail(market, contract, hedge.value, settings, facts)),
    intrinsic: intrinsicValue(contract.type, market.carry.spot, contract.strike),
  };
}
