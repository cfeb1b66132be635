/** The tables that AMERBOUND and AMERCLAIM share. */
import { priceAt } from "../../../ceiling/hedge";
import type { Ceiling } from "../../../ceiling/search";
import type { Calendar } from "../../calendar";
import type { Table } from "../../job";
import { legsTable, namedValues } from "../../tables";

/** A node that carries less than this of the mass and of the mean is only the solver's dust. */
const LEAST_MASS = 1e-13;

export interface CeilingDetail {
  readonly assumes: string;
  readonly european: number;
  readonly intrinsic: number;
  readonly quotesUsed: number;
  readonly quotesLoosened: number;
  readonly more?: Readonly<Record<string, number | string | undefined>>;
}

function detailTable({ hedge, model, solver }: Ceiling, detail: CeilingDetail): Table {
  // The model fits the quotes only to the solver's tolerance, and so can end a hair above the hedge.
  const modelValue = Math.min(model.value, hedge.value);
  const gap = hedge.value - modelValue;
  return namedValues({
    value: hedge.value,
    assumes: detail.assumes,
    "model value": modelValue,
    gap,
    "relative gap": gap > 0 ? gap / Math.max(hedge.value, gap) : 0,
    european: detail.european,
    intrinsic: detail.intrinsic,
    "quotes used": detail.quotesUsed,
    "quotes loosened": detail.quotesLoosened,
    solver,
    ...detail.more,
  });
}

function modelTable({ hedge: { timeline }, model }: Ceiling): Table {
  const rows = model
    .masses()
    .flatMap((nodes, date) =>
      nodes
        .filter(({ level, live, exercised, dead }) => (live + exercised + dead) * (1 + level) > LEAST_MASS)
        .map(({ level, live, exercised, dead }) => [
          timeline.years[date],
          priceAt(timeline, date, level),
          ...[live, exercised, dead].map((mass) => Math.max(mass, 0)),
        ]),
    );
  return [["years", "spot", "live", "exercised", "dead"], ...rows];
}

function strategyTable({ hedge }: Ceiling): Table {
  const rows = hedge.strategy.map(({ years, spot, before, after, contracts }) => [
    years,
    spot,
    before,
    after,
    contracts ?? "",
  ]);
  return [["years", "spot", "before", "after", "contracts"], ...rows];
}

export function ceilingTable(
  output: string,
  ceiling: Ceiling,
  calendar: Calendar,
  detail: () => CeilingDetail,
): Table {
  if (output === "legs") return legsTable(ceiling.hedge.legs, calendar);
  if (output === "strategy") return strategyTable(ceiling);
  return output === "model" ? modelTable(ceiling) : detailTable(ceiling, detail());
}
