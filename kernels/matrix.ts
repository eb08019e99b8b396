import { addScaled } from "./arrays";
import { dot } from "./statistics";
import { Floats, from } from "./types";

// Matrices are stored row by row.

export function transposed(result: Floats, matrix: Floats, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result[j * rows + i] = matrix[i * columns + j];
}

export function timesVector(result: Floats, matrix: Floats, vector: Floats, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) result[i] = dot(from(matrix, i * columns), vector, columns);
}

export function addRows(target: Floats, matrix: Floats, factors: Floats, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++)
    if (factors[i] !== 0) addScaled(target, from(matrix, i * columns), columns, factors[i]);
}

/** Zeros in `a` are passed over, so a sparse one is quick. */
export function addProduct(target: Floats, a: Floats, b: Floats, rows: i32, inner: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) addRows(from(target, i * columns), b, from(a, i * inner), inner, columns);
}

export function scaledColumns(result: Floats, matrix: Floats, factors: Floats, rows: i32, columns: i32): void {
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) result[at] = matrix[at] * factors[j];
}

/** `work` has room for one row of `a`. */
export function congruence(result: Floats, a: Floats, c: Floats, rows: i32, columns: i32, work: Floats): void {
  for (let i = 0; i < rows; i++) {
    timesVector(work, c, from(a, i * columns), columns, columns);
    timesVector(from(result, i * rows), a, work, i + 1, columns);
  }
}

export function cholesky(matrix: Floats, size: i32): void {
  for (let i = 0; i < size; i++) {
    const row = from(matrix, i * size);
    for (let j = 0; j < i; j++) row[j] = (row[j] - dot(row, from(matrix, j * size), j)) / matrix[j * size + j];
    row[i] = Math.sqrt(Math.max(1e-14 * row[i], row[i] - dot(row, row, i)));
  }
}

export function solveLower(x: Floats, lower: Floats, b: Floats, size: i32): void {
  for (let i = 0; i < size; i++) x[i] = (b[i] - dot(from(lower, i * size), x, i)) / lower[i * size + i];
}

/** x = L⁻ᵀ · x. */
export function solveUpper(x: Floats, lower: Floats, size: i32): void {
  for (let i = size - 1; i >= 0; i--) {
    x[i] /= lower[i * size + i];
    addScaled(x, from(lower, i * size), i, -x[i]);
  }
}

export function diagonal(result: Floats, matrix: Floats, size: i32): void {
  for (let i = 0; i < size; i++) result[i] = matrix[i * size + i];
}
