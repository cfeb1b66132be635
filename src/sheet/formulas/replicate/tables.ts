/** REPLICATE's tables. */
import { brief } from "../../../errors";
import { intrinsicValue } from "../../../market/contract";
import type { Market } from "../../../market/market";
import { fittedBasis } from "../../../market/misfit";
import {
  buildHedge,
  DYNAMICS,
  exerciseBands,
  exerciseBoundary,
  exerciseLegs,
  futureFaults,
  hedgeLegs,
  replicationGreeks,
  replicationValue,
  type Hedge,
  type Request,
} from "../../../replication";
import type { Table } from "../../job";
import type { MarketReading } from "../../read-market";
import { legsTable, namedValues } from "../../tables";

/** A difference under this share of the strike is no cause for a note. */
const NOTABLE_SHARE = 1e-6;

function assumptions({ contract, settings, future }: Request, market: Market): string {
  const surface = future
    ? "the future range's surface"
    : market.kind === "flat"
      ? "the flat volatility"
      : "today's surface";
  const basis = market.kind === "quoted" ? `; ${fittedBasis(market, contract.years)}` : "";
  return `A model value, not a bound: the price never jumps, and ${surface} moves by the ${settings.dynamics} rule${basis}.`;
}

function admissibility(request: Request, hedge: Hedge): string {
  const { faults, checked } = futureFaults(request, hedge);
  if (faults.length === 0) return "yes";
  const [{ kind, years, spot, strike, expiry }] = faults;
  return (
    `no: the future surface is not admissible at ${faults.length} of ${checked} points used, first after ` +
    `${brief(years)} years at spot ${brief(spot)}, with ${kind} at strike ${brief(strike)} and expiry ${brief(expiry)}`
  );
}

function note({ basis, matched, value, ceiling, problem }: Hedge): string | undefined {
  const notable = NOTABLE_SHARE * problem.contract.strike;
  if (value - ceiling > notable)
    return `The value is above ${brief(ceiling)}, the European plus all that exercise could earn, so it is an arbitrage against today's prices.`;
  if (basis === "portfolio") return undefined;
  const held = basis === "exercise" ? "the exercise value" : "the best European option";
  if (matched === undefined) return basis === "exercise" ? "Exercise now." : `The value is that of ${held}.`;
  if (value - matched < notable) return undefined;
  return `The matched portfolio costs only ${brief(matched)}, so the value is raised to that of ${held}.`;
}

function detail(request: Request, hedge: Hedge | undefined, market: Market): Table {
  const { contract, settings } = request;
  const intrinsic = intrinsicValue(contract.type, market.carry.spot, contract.strike);
  return namedValues({
    value: hedge?.value ?? intrinsic,
    assumes: assumptions(request, market),
    european: hedge?.european ?? intrinsic,
    intrinsic,
    dynamics: settings.dynamics,
    matching: settings.matching,
    slices: hedge ? hedge.problem.slices.length - 1 : 0,
    admissible: hedge ? admissibility(request, hedge) : "yes",
    note: hedge && note(hedge),
  });
}

function rules({ market, contract, settings, deadline, future }: Request): Table {
  const values = DYNAMICS.map((dynamics) =>
    replicationValue(market, contract, { ...settings, dynamics }, deadline, future),
  );
  return [
    ["dynamics", "value"],
    ...DYNAMICS.map((dynamics, index) => [dynamics, values[index]]),
    ["mean", values.reduce((sum, value) => sum + value) / values.length],
    ["range", Math.max(...values) - Math.min(...values)],
  ];
}

export function replicationTable(
  output: string,
  request: Request,
  { market, calendar }: MarketReading,
): Table {
  if (output === "rules") return rules(request);
  if (output === "greeks") return namedValues(replicationGreeks(request));
  const { contract } = request;
  const isMap = output === "boundary" || output === "bands";
  const hedge = contract.years > 0 ? buildHedge(request, isMap) : undefined;
  switch (output) {
    case "legs":
      return legsTable(
        hedge ? hedgeLegs(hedge, market) : exerciseLegs(contract, market.carry.spot),
        calendar,
      );
    case "boundary": {
      const points = hedge ? exerciseBoundary(hedge) : [{ years: 0, spot: contract.strike }];
      return [["years", "spot"], ...points.map(({ years, spot }) => [years, spot ?? ""])];
    }
    case "bands": {
      const bands = hedge ? exerciseBands(hedge) : [];
      return [
        ["band", "years", "low", "high"],
        ...bands.map(({ share, years, low, high }) => [share, years, low, high]),
      ];
    }
    default:
      return detail(request, hedge, market);
  }
}
