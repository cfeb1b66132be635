const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Peak {
  readonly at: number;
  readonly value: number;
}

/** The highest point found of a function with one peak. Each step narrows the bracket to 0.618 of itself. */
export function goldenSection(f: (x: number) => number, from: number, to: number, steps: number): Peak {
  const sample = (at: number) => ({ at, value: f(at) });
  let left = sample(to - GOLDEN * (to - from));
  let right = sample(from + GOLDEN * (to - from));
  for (let step = 0; step < steps; step++) {
    if (left.value >= right.value) {
      to = right.at;
      right = left;
      left = sample(to - GOLDEN * (to - from));
    } else {
      from = left.at;
      left = right;
      right = sample(from + GOLDEN * (to - from));
    }
  }
  return right.value > left.value ? right : left;
}

/** These narrow a bracket to 1e-8 of itself, where a smooth peak is level to rounding. */
const FULL_STEPS = 40;

/** The peak between two points, given in either order. */
export function peakBetween(f: (x: number) => number, one: number, other: number): Peak {
  return goldenSection(f, Math.min(one, other), Math.max(one, other), FULL_STEPS);
}
