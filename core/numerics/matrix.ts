import { addScaled, difference, product, scaled, tabulate } from "./arrays.ts";
import { atLeast, fillBy } from "./run-kernel.ts";
import { floats, unsetFloats } from "./scratch.ts";
import { largest } from "./statistics.ts";

// Small dense matrices. Self-calibration factorises dozens of them for each window, and a general library's accessors
// made that the slowest step of the reduction.

export interface Matrix {
  /** Row by row. */
  values: Float64Array;
  rows: number;
  columns: number;
}

export function zeros(rows: number, columns: number): Matrix {
  return { values: floats(rows * columns), rows, columns };
}

/** Short rows are filled up with zeros. */
export function fromRows(list: Float64Array[], columns = list[0]?.length ?? 0): Matrix {
  const matrix = zeros(list.length, columns);
  for (let i = 0; i < list.length; i++) matrix.values.set(list[i], i * columns);
  return matrix;
}

/** Each shares the matrix's memory. */
export function toRows({ values, rows, columns }: Matrix): Float64Array[] {
  return Array.from({ length: rows }, (_, i) => values.subarray(i * columns, (i + 1) * columns));
}

export function diagonal({ values, rows }: Matrix): Float64Array {
  return fillBy("diagonal", unsetFloats(rows), atLeast(rows * rows, values), rows);
}

function elements({ values, rows, columns }: Matrix): Float64Array {
  return atLeast(rows * columns, values);
}

export function transposed(matrix: Matrix): Matrix {
  const { rows, columns } = matrix;
  const values = fillBy("transposed", unsetFloats(rows * columns), elements(matrix), rows, columns);
  return { values, rows: columns, columns: rows };
}

/** A · x. */
export function timesVector(matrix: Matrix, vector: Float64Array): Float64Array {
  const { rows, columns } = matrix;
  return fillBy("timesVector", unsetFloats(rows), elements(matrix), atLeast(columns, vector), rows, columns);
}

/** Aᵀ · x: the sum of the rows times their factors. */
export function combineRows(matrix: Matrix, factors: Float64Array): Float64Array {
  const { rows, columns } = matrix;
  return fillBy("addRows", floats(columns), elements(matrix), atLeast(rows, factors), rows, columns);
}

/** A · B. */
export function timesMatrix(a: Matrix, b: Matrix): Matrix {
  const [rows, columns] = [a.rows, b.columns];
  const inner = atLeast(a.columns * columns, b.values);
  return {
    values: fillBy("addProduct", floats(rows * columns), elements(a), inner, rows, a.columns, columns),
    rows,
    columns,
  };
}

/** Each column times its factor. */
export function scaledColumns(matrix: Matrix, factors: Float64Array): Matrix {
  const { rows, columns } = matrix;
  const values = fillBy(
    "scaledColumns",
    unsetFloats(rows * columns),
    elements(matrix),
    atLeast(columns, factors),
    rows,
    columns,
  );
  return { values, rows, columns };
}

/** The sum of the matrices times their factors, plus `onDiagonal`. */
export function addMatrices(matrices: [Matrix, number][], onDiagonal = 0): Matrix {
  const total = zeros(matrices[0][0].rows, matrices[0][0].columns);
  for (const [{ values }, factor] of matrices) if (factor) addScaled(total.values, values, factor);
  for (let i = 0; onDiagonal && i < total.rows; i++) total.values[i * total.columns + i] += onDiagonal;
  return total;
}

/** The lower triangle of A · C · Aᵀ, for a symmetric C. */
export function congruence(a: Matrix, c: Matrix): Matrix {
  const { rows, columns } = a;
  const result = zeros(rows, rows);
  fillBy(
    "congruence",
    result.values,
    elements(a),
    atLeast(columns ** 2, c.values),
    rows,
    columns,
    unsetFloats(columns),
  );
  return result;
}

/** Turns the lower triangle of a positive definite matrix into L, where L · Lᵀ is the matrix, in place. */
export function cholesky(matrix: Matrix): Matrix {
  fillBy("cholesky", atLeast(matrix.rows ** 2, matrix.values), matrix.rows);
  return matrix;
}

/** L⁻¹ · b. */
export function solveLower({ values, rows }: Matrix, b: Float64Array): Float64Array {
  return fillBy("solveLower", unsetFloats(rows), atLeast(rows * rows, values), atLeast(rows, b), rows);
}

/** (L · Lᵀ)⁻¹ · b. */
export function solveCholesky(lower: Matrix, b: Float64Array): Float64Array {
  return fillBy("solveUpper", solveLower(lower, b), lower.values, lower.rows);
}

/** Row j is `solve` of the jth unit vector. */
export function solveForEachUnit(size: number, solve: (unit: Float64Array) => Float64Array): Matrix {
  return fromRows(toRows(addMatrices([[zeros(size, size), 0]], 1)).map(solve));
}

/**
 * Pivoted Cholesky: U with Uᵀ · U ≈ Q, and the index that each of its rows pivots on. It stops when every diagonal
 * element that is left, times its `importance`, is under 1.
 */
export function lowRankFactor(q: Matrix, importance: Float64Array): { factor: Matrix; pivots: number[] } {
  const size = q.rows;
  const left = diagonal(q);
  const values = floats(size * size);
  const pivots: number[] = [];
  const found = (): Matrix => ({
    values: values.subarray(0, pivots.length * size),
    rows: pivots.length,
    columns: size,
  });
  while (pivots.length < size) {
    const worth = product(left, importance);
    if (!(largest(worth) > 1)) break;
    const pivot = worth.indexOf(largest(worth));
    const explained = combineRows(
      found(),
      tabulate(pivots.length, (k) => values[k * size + pivot]),
    );
    const row = scaled(difference(q.values.subarray(pivot * size, (pivot + 1) * size), explained), left[pivot] ** -0.5);
    values.set(row, pivots.length * size);
    addScaled(left, product(row, row), -1);
    left[pivot] = 0;
    pivots.push(pivot);
  }
  return { factor: found(), pivots };
}
