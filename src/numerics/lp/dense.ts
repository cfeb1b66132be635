/** The dense kernels of the sparse Cholesky factorisation. Blocks are stored by rows inside one large array. */

/** A pivot this far below its diagonal entry is rounding error. */
const LOST_PIVOT = 1e-15;

/**
 * Factors a panel of `height` rows and `width` columns whose top square is symmetric. Its diagonal ends up holding
 * reciprocals. A lost pivot gets 0 there, which freezes that variable for one step (Wright 1999).
 */
export function factorPanel(
  data: Float64Array,
  at: number,
  height: number,
  width: number,
  diagonal: Float64Array,
  first: number,
): void {
  for (let row = 0; row < width; row++) {
    const a = at + row * width;
    eliminateRow(data, at, a, row, width);
    let pivot = data[a + row];
    for (let k = 0; k < row; k++) pivot -= data[a + k] * data[a + k];
    data[a + row] = pivot > LOST_PIVOT * diagonal[first + row] ? 1 / Math.sqrt(pivot) : 0;
  }
  let row = width;
  for (; row + 3 < height; row += 4) {
    const a = at + row * width;
    const b = a + width;
    const c = b + width;
    const d = c + width;
    for (let column = 0, top = at; column < width; column++, top += width) {
      let sumA = data[a + column];
      let sumB = data[b + column];
      let sumC = data[c + column];
      let sumD = data[d + column];
      for (let k = 0; k < column; k++) {
        const factor = data[top + k];
        sumA -= data[a + k] * factor;
        sumB -= data[b + k] * factor;
        sumC -= data[c + k] * factor;
        sumD -= data[d + k] * factor;
      }
      const reciprocal = data[top + column];
      data[a + column] = sumA * reciprocal;
      data[b + column] = sumB * reciprocal;
      data[c + column] = sumC * reciprocal;
      data[d + column] = sumD * reciprocal;
    }
  }
  for (; row < height; row++) eliminateRow(data, at, at + row * width, width, width);
}

function eliminateRow(data: Float64Array, at: number, row: number, columns: number, width: number): void {
  for (let column = 0, top = at; column < columns; column++, top += width) {
    let sum = data[row + column];
    for (let k = 0; k < column; k++) sum -= data[row + k] * data[top + k];
    data[row + column] = sum * data[top + column];
  }
}

/**
 * Writes −L·Lᵀ into the lower triangle of the square at `to`, where L has `size` rows of `width` from `at`.
 * It works in tiles of 4 by 2, which fit the registers, and so may also write just above the diagonal.
 */
export function negatedGram(
  data: Float64Array,
  at: number,
  size: number,
  width: number,
  out: Float64Array,
  to: number,
): void {
  let row = 0;
  for (; row + 3 < size; row += 4) {
    const a = at + row * width;
    const b = a + width;
    const c = b + width;
    const d = c + width;
    for (let column = 0; column < row + 4; column += 2) {
      const p = at + column * width;
      const q = p + width;
      // prettier-ignore
      let ap = 0, aq = 0, bp = 0, bq = 0, cp = 0, cq = 0, dp = 0, dq = 0;
      for (let k = 0; k < width; k++) {
        const left = data[p + k];
        const right = data[q + k];
        let factor = data[a + k];
        ap -= factor * left;
        aq -= factor * right;
        factor = data[b + k];
        bp -= factor * left;
        bq -= factor * right;
        factor = data[c + k];
        cp -= factor * left;
        cq -= factor * right;
        factor = data[d + k];
        dp -= factor * left;
        dq -= factor * right;
      }
      const corner = to + row * size + column;
      out[corner] = ap;
      out[corner + 1] = aq;
      out[corner + size] = bp;
      out[corner + size + 1] = bq;
      out[corner + 2 * size] = cp;
      out[corner + 2 * size + 1] = cq;
      out[corner + 3 * size] = dp;
      out[corner + 3 * size + 1] = dq;
    }
  }
  for (; row < size; row++) {
    for (let column = 0, a = at + row * width, p = at; column <= row; column++, p += width) {
      let sum = 0;
      for (let k = 0; k < width; k++) sum -= data[a + k] * data[p + k];
      out[to + row * size + column] = sum;
    }
  }
}
