/** The ways to value an American position in a scenario. Each is its formula's own function, on the shocked market. */
import { ceilingValue, latticeCeiling, type CeilingSettings } from "../ceiling";
import type { MarketTerms, PricingMarket } from "../chain/quoted-market";
import type { QuoteOutcome } from "../chain/quotes";
import type { Contract } from "../contracts/contract";
import { lowerBoundValue, type LowerSettings } from "../lower";
import { flatMarket } from "../market/flat/market";
import type { Deadline } from "../numerics/deadline";
import { once } from "../numerics/once";
import { replicationValue, type ReplicationSettings } from "../replication";
import { isEmpty, ShockedMarket, type Shock } from "./shocked-market";
import { quotedSurface, shockedChain } from "./shocked-quotes";
import { termStructureValuers } from "./term-structure";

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
    valuer({ base, shock }) {
      const { matching, slices, spacing } = settings;
      const own = { matching, slices, spacing, dynamics: shock.dynamics };
      // A scenario may have a rule of its own, and starts from the surface that gives back the quotes under it.
      const market = once(() => new ShockedMarket(base.fitted(shock.dynamics), shock));
      return (contract, deadline) => replicationValue(market(), contract, own, deadline);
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
  base: PricingMarket,
  { repair, dates }: QuoteSettings,
  value: (market: PricingMarket, contract: Contract, deadline: Deadline, shock: Shock) => ReturnType<Valuer>,
): Measure {
  function marketFor(shocked: ShockedMarket, method: string): (contract: Contract) => PricingMarket {
    if (base.kind === "quoted")
      return once(() => (isEmpty(shocked.shock) ? base : shockedChain(shocked, base, repair)));
    if (method === "skewed") return (contract) => quotedSurface(shocked, contract, dates);
    return (contract) => flatMarket(shocked.carry, shocked.volatility(contract), shocked.dividendModel);
  }
  return {
    method: (shock) => (base.kind === "flat" && shock.skew !== 0 ? "skewed" : "plain"),
    valuer({ shock }, method) {
      const market = marketFor(new ShockedMarket(base, shock), method);
      return (contract, deadline) => value(market(contract), contract, deadline, shock);
    },
  };
}

export function lowerMeasure(base: PricingMarket, settings: LowerSettings, quotes: QuoteSettings): Measure {
  if (settings.bound === "modelfree")
    return quoteMeasure(base, quotes, (market, contract, deadline) =>
      lowerBoundValue(market, contract, settings, deadline),
    );
  if (base.kind === "quoted")
    return { method: () => "plain", valuer: termStructureValuers(base, settings.points) };
  return {
    method: () => "plain",
    valuer: (shocked) => (contract, deadline) => {
      const market = flatMarket(shocked.carry, shocked.volatility(contract), shocked.dividendModel);
      return lowerBoundValue(market, contract, settings, deadline);
    },
  };
}

const isVolatility = ({ source }: QuoteOutcome) => source.volatility !== undefined;

function settingsAfter({ years: passed }: Shock, settings: CeilingSettings): CeilingSettings {
  const { exercise } = settings;
  return typeof exercise === "string"
    ? settings
    : { ...settings, exercise: exercise.map((years) => years - passed) };
}

export function ceilingMeasure(
  base: PricingMarket,
  settings: CeilingSettings,
  quotes: QuoteSettings,
): Measure {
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
