/** Mills' ratio M(z) is smooth in t = STRETCH/(STRETCH + z), which maps the half-line to (0, 1]. This tabulates M/t. */
import { cdfOverDensity } from "../../src/numerics/mills";

export const STRETCH: f64 = 4;
export const CELLS = 256;
export const TERMS = 6;

/** For each whole value of t·CELLS, a power series in the distance from it. The second half stays empty. */
export const TABLE = i32(memory.data(2 * CELLS * TERMS * 8, 16));

const offsets = new StaticArray<f64>(TERMS);
const series = new StaticArray<f64>(TERMS);
for (let cell = 0; cell <= CELLS; cell++) {
  // Chebyshev's nodes, on the part of the cell that t can reach.
  const low = cell === 0 ? 0 : -0.5;
  const high = cell === CELLS ? 0 : 0.5;
  for (let n = 0; n < TERMS; n++) {
    offsets[n] = low + ((high - low) * (1 - Math.cos((Math.PI * (n + 0.5)) / TERMS))) / 2;
    const t = (offsets[n] + cell) / CELLS;
    const z = STRETCH / t - STRETCH;
    series[n] = cdfOverDensity(-z) / t;
  }
  // Björck and Pereyra: values to divided differences, then to powers.
  for (let order = 1; order < TERMS; order++)
    for (let n = TERMS - 1; n >= order; n--)
      series[n] = (series[n] - series[n - 1]) / (offsets[n] - offsets[n - order]);
  for (let order = TERMS - 2; order >= 0; order--)
    for (let n = order; n < TERMS - 1; n++) series[n] -= offsets[order] * series[n + 1];
  for (let n = 0; n < TERMS; n++) store<f64>(TABLE + 8 * (cell * TERMS + n), series[n]);
}
