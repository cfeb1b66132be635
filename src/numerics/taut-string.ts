/** At `at`, a path must pass between `low` and `high`. */
export interface Gate {
  readonly at: number;
  readonly low: number;
  readonly high: number;
}

export interface Corner {
  readonly at: number;
  readonly value: number;
}

/**
 * The shortest path from the origin through the gates, which are at rising, positive places. Of all such paths it
 * has the gentlest slopes and the fewest turns. Returns its corners and its end.
 */
export function tautString(gates: readonly Gate[]): Corner[] {
  const corners: Corner[] = [];
  let from: Corner = { at: 0, value: 0 };
  for (let next = 0; next < gates.length;) {
    // The slopes that clear every gate so far narrow, until one gate leaves none.
    let floor = { slope: -Infinity, index: next };
    let roof = { slope: Infinity, index: next };
    let side: "low" | "high" | undefined;
    for (let index = next; index < gates.length && !side; index++) {
      const { at, low, high } = gates[index];
      const [least, most] = [low, high].map((value) => (value - from.value) / (at - from.at));
      if (least > roof.slope) side = "high";
      else if (most < floor.slope) side = "low";
      else {
        if (least >= floor.slope) floor = { slope: least, index };
        if (most <= roof.slope) roof = { slope: most, index };
      }
    }
    side ??= floor.slope > 0 ? "low" : roof.slope < 0 ? "high" : undefined;
    if (!side) return [...corners, { at: gates[gates.length - 1].at, value: from.value }];
    const { index } = side === "low" ? floor : roof;
    from = { at: gates[index].at, value: gates[index][side] };
    corners.push(from);
    next = index + 1;
  }
  return corners;
}
