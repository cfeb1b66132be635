/** The ways to value an American position in a scenario. Each is its formula's own function, on the shocked market. */
import { ceilingValue, latticeCeiling, type CeilingSettings } from "../../ceiling";
import { lowerBoundValue, type LowerSettings } from "../../lower";
import type { Contract } from "../../market/contract";
import { flatMarket, type Market, type MarketTerms } from "../../market/market";
import type { QuoteOutcome } from "../../market/quotes";
import type { Deadline } from "../../numerics/deadline";
import { once } from "../../numerics/once";
import { replicationValue, type ReplicationSettings } from "../../replication";
import { isEmpty, ShockedMarket, type Shock } from "./shocked-market";
import { quotedSurface, shockedChain } from "./shocked-quotes";

/** The contract's time is counted from the scenario's date, and is above 0. */
export type Valuer = (contract: Contract, deadline: Deadline) => number | Promise<number>;

export interface Measure {
  /** Names the method that a scenario needs. Its profit is counted from today's value by that same method. */
  method(shock: Shock): string;
  valuer(market: ShockedMarket, method: string): Valuer;
}

export function replicationMeasure(settings: ReplicationSettings): Measure {
  return {
    method: (shock) => shock.dynamics,
    valuer(market) {
      const { matching, slices, spacing } = settings;
      const own = { matching, slices, spacing, dynamics: market.shock.dynamics };
      return (contract, deadline) => replicationValue(market, contract, own, deadline);
    },
  };
}

interface QuoteSettings {
  readonly repair: MarketTerms["repair"];
  /** How many dates of quotes stand for a flat volatility with a skew. */
  readonly dates: number;
}

/** A measure whose formula reads the quotes themselves. They move on `base`'s own carry, which a model's may not be. */
function quoteMeasure(
  base: Market,
  { repair, dates }: QuoteSettings,
  value: (market: Market, contract: Contract, deadline: Deadline, shock: Shock) => ReturnType<Valuer>,
): Measure {
  function marketFor(shocked: ShockedMarket, method: string): (contract: Contract) => Market {
    if (base.kind === "quoted")
      return once(() => (isEmpty(shocked.shock) ? base : shockedChain(shocked, base, repair)));
    if (method === "skewed") return (contract) => quotedSurface(shocked, contract, dates);
    return (contract) => flatMarket(shocked.carry, shocked.volatility(contract));
  }
  return {
    method: (shock) => (base.kind === "flat" && shock.skew !== 0 ? "skewed" : "plain"),
    valuer({ shock }, method) {
      const market = marketFor(new ShockedMarket(base, shock), method);
      return (contract, deadline) => value(market(contract), contract, deadline, shock);
    },
  };
}

export function lowerMeasure(base: Market, settings: LowerSettings, quotes: QuoteSettings): Measure {
  if (settings.bound === "modelfree")
    return quoteMeasure(base, quotes, (market, contract, deadline) =>
      lowerBoundValue(market, contract, settings, deadline),
    );
  return {
    method: () => "plain",
    // The exponential bound takes one volatility from the surface, and nothing else.
    valuer: (shocked) => (contract, deadline) =>
      lowerBoundValue(flatMarket(shocked.carry, shocked.volatility(contract)), contract, settings, deadline),
  };
}

const isVolatility = ({ source }: QuoteOutcome) => source.volatility !== undefined;

function settingsAfter({ years: passed }: Shock, settings: CeilingSettings): CeilingSettings {
  const { exercise } = settings;
  return typeof exercise === "string"
    ? settings
    : { ...settings, exercise: exercise.map((years) => years - passed) };
}

export function ceilingMeasure(base: Market, settings: CeilingSettings, quotes: QuoteSettings): Measure {
  if (base.kind === "flat" || settings.method === "listed" || base.outcomes.every(isVolatility)) {
    return quoteMeasure(base, quotes, (market, contract, deadline, shock) =>
      ceilingValue(market, contract, settingsAfter(shock, settings), deadline),
    );
  }
  // Moved prices have lost their style and rounding. A surface fitted to them afresh would differ from today's even
  // under no shock, and that would pass for profit.
  return {
    method: () => "plain",
    valuer: (shocked) => async (contract, deadline) => {
      if (isEmpty(shocked.shock)) return ceilingValue(base, contract, settings, deadline);
      const market = { kind: base.kind, carry: shocked.carry, surface: () => shocked.surface() };
      return (await latticeCeiling(market, contract, settingsAfter(shocked.shock, settings), deadline)).hedge
        .value;
    },
  };
}
