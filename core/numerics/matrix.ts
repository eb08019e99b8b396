import { floats } from "./scratch.ts";
import { dot } from "./statistics.ts";

// Small dense matrices, as lists of rows. Self-calibration factorises dozens of them for each window, and a general
// library's accessors made that the slowest step of the reduction.

export type Rows = Float64Array[];

/** Rows that share one buffer, because allocating a typed array costs more than filling a short one. */
export function zeros(rowCount: number, columnCount: number): Rows {
  const all = floats(rowCount * columnCount);
  const rows: Rows = [];
  for (let i = 0; i < rowCount; i++) rows.push(all.subarray(i * columnCount, (i + 1) * columnCount));
  return rows;
}

export function transposed(rows: Rows): Rows {
  const result = zeros(rows[0].length, rows.length);
  for (let i = 0; i < rows.length; i++) for (let j = 0; j < result.length; j++) result[j][i] = rows[i][j];
  return result;
}

export function timesVector(rows: Rows, vector: Float64Array): Float64Array {
  const result = floats(rows.length);
  for (let i = 0; i < rows.length; i++) result[i] = dot(rows[i], vector);
  return result;
}

/** The sum of the rows times their factors. */
export function combineRows(rows: Rows, factors: Float64Array, length: number): Float64Array {
  const result = floats(length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let j = 0; j < length; j++) result[j] += factors[i] * row[j];
  }
  return result;
}

/** The lower triangle of A · C · Aᵀ, for a symmetric C. */
export function congruence(a: Rows, c: Rows): Rows {
  const result = zeros(a.length, a.length);
  const row = floats(c.length);
  for (let i = 0; i < a.length; i++) {
    for (let k = 0; k < c.length; k++) row[k] = dot(c[k], a[i]);
    for (let j = 0; j <= i; j++) result[i][j] = dot(a[j], row);
  }
  return result;
}

function dotUpTo(a: Float64Array, b: Float64Array, count: number): number {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < count; k += 2) {
    even += a[k] * b[k];
    odd += a[k + 1] * b[k + 1];
  }
  return even + odd + (k < count ? a[k] * b[k] : 0);
}

/** Turns the lower triangle of a positive definite matrix into L, where L · Lᵀ is the matrix, in place. */
export function cholesky(rows: Rows): Rows {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let j = 0; j < i; j++) row[j] = (row[j] - dotUpTo(row, rows[j], j)) / rows[j][j];
    row[i] = Math.sqrt(Math.max(1e-14 * row[i], row[i] - dotUpTo(row, row, i)));
  }
  return rows;
}

/** L⁻¹ · b. */
export function solveLower(lower: Rows, b: Float64Array): Float64Array {
  const x = floats(lower.length);
  for (let i = 0; i < lower.length; i++) x[i] = (b[i] - dotUpTo(lower[i], x, i)) / lower[i][i];
  return x;
}

/** (L · Lᵀ)⁻¹ · b. */
export function solveCholesky(lower: Rows, b: Float64Array): Float64Array {
  const x = solveLower(lower, b);
  for (let i = lower.length - 1; i >= 0; i--) {
    const row = lower[i];
    x[i] /= row[i];
    for (let j = 0; j < i; j++) x[j] -= row[j] * x[i];
  }
  return x;
}

/**
 * Pivoted Cholesky: rows U with Uᵀ · U ≈ Q, and the index that each row pivots on. It stops when every diagonal element
 * that is left, times its `importance`, is under 1.
 */
export function lowRankFactor(q: Rows, importance: Float64Array): { rows: Rows; pivots: number[] } {
  const left = Float64Array.from(q, (row, i) => row[i]);
  const rows = zeros(q.length, q.length);
  const pivots: number[] = [];
  while (pivots.length < q.length) {
    let pivot = 0;
    for (let i = 1; i < q.length; i++) if (left[i] * importance[i] > left[pivot] * importance[pivot]) pivot = i;
    if (!(left[pivot] * importance[pivot] > 1)) break;
    const row = rows[pivots.length];
    row.set(q[pivot]);
    for (let k = 0; k < pivots.length; k++) {
      const earlier = rows[k];
      for (let j = 0; j < row.length; j++) row[j] -= earlier[pivot] * earlier[j];
    }
    const scale = 1 / Math.sqrt(left[pivot]);
    for (let j = 0; j < row.length; j++) {
      row[j] *= scale;
      left[j] -= row[j] * row[j];
    }
    left[pivot] = 0;
    pivots.push(pivot);
  }
  return { rows: rows.slice(0, pivots.length), pivots };
}
