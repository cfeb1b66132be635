import { cdfOverDensity } from "./mills";

const INVERSE_ROOT_TWO_PI = 1 / Math.sqrt(2 * Math.PI);

/** Out to this |z|, Φ comes from Taylor series about a grid: as accurate as Mills' ratio, and several times faster. */
const TABLE_END = 8.5;
const NODES_A_UNIT = 32;
const TERMS = 10;

export function normalDensity(z: number): number {
  return INVERSE_ROOT_TWO_PI * Math.exp(-0.5 * z * z);
}

/** For z ≤ 0. Near 0, the series ½ + φ(z)·Σ z²ⁿ⁺¹/(2n + 1)!! keeps the last digit that Mills' ratio loses. */
function lowerTail(z: number): number {
  if (!(z > -1)) return normalDensity(z) * cdfOverDensity(z);
  let sum = 0;
  for (let odd = 35; odd > 1; odd -= 2) sum = ((1 + sum) * z * z) / odd;
  return 0.5 + normalDensity(z) * z * (1 + sum);
}

/** The series about each node of the lower half. The density's derivatives obey φ⁽ⁿ⁾ = −z·φ⁽ⁿ⁻¹⁾ − (n − 1)·φ⁽ⁿ⁻²⁾. */
function tabulate(): Float64Array {
  const table = new Float64Array((TABLE_END * NODES_A_UNIT + 1) * TERMS);
  for (let node = 0; node * TERMS < table.length; node++) {
    const z = -node / NODES_A_UNIT;
    table[node * TERMS] = lowerTail(z);
    let [previous, derivative] = [0, normalDensity(z)];
    for (let order = 1, factorial = 1; order < TERMS; factorial *= ++order) {
      table[node * TERMS + order] = derivative / factorial;
      [previous, derivative] = [derivative, -z * derivative - (order - 1) * previous];
    }
  }
  return table;
}

const SERIES = tabulate();

/** Accurate in relative terms far into the lower tail. */
export function normalCdf(z: number): number {
  const size = Math.abs(z);
  if (!(size < TABLE_END)) return z > 0 ? 1 : lowerTail(z);
  const node = (size * NODES_A_UNIT + 0.5) | 0;
  const x = node / NODES_A_UNIT - size;
  const square = x * x;
  const c = SERIES;
  const at = node * TERMS;
  const high = c[at + 5] + x * c[at + 6] + square * (c[at + 7] + x * c[at + 8] + square * c[at + 9]);
  const tail = c[at] + x * (c[at + 1] + x * c[at + 2] + square * (c[at + 3] + x * c[at + 4] + square * high));
  return z > 0 ? 1 - tail : tail;
}
