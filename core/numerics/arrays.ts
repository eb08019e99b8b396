import { floats } from "./scratch.ts";

// Whole-array steps, which the physics is written in wherever it can be. A reduction is over before the JIT has
// compiled many loops, so a few small ones that everything shares are much faster than a loop at each place.

/** `value(i)` for i from 0 to length - 1. Slow for its call on each element: use it for short arrays. */
export function tabulate(length: number, value: (index: number) => number): Float64Array {
  const values = floats(length);
  for (let i = 0; i < length; i++) values[i] = value(i);
  return values;
}

export function take(values: Float64Array | Float32Array, indices: Int32Array): Float64Array {
  const taken = floats(indices.length);
  for (let i = 0; i < indices.length; i++) taken[i] = values[indices[i]];
  return taken;
}

export function takeIntegers(values: Int32Array, indices: Int32Array): Int32Array {
  const taken = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) taken[i] = values[indices[i]];
  return taken;
}

/** Writes the values into `target` at the indices, and gives `target`. */
export function put<T extends Float64Array | Float32Array>(target: T, indices: Int32Array, values: Float64Array): T {
  for (let i = 0; i < indices.length; i++) target[indices[i]] = values[i];
  return target;
}

/** Where the values lie from `min` to `max`, ends included. NaN lies nowhere. */
export function indicesWithin(values: Float64Array, min: number, max = Number.POSITIVE_INFINITY): Int32Array {
  // One spare place, since each index is written before it is known to be wanted: a branch would often be mispredicted.
  const indices = new Int32Array(countWithin(values, min, max) + 1);
  for (let i = 0, count = 0; i < values.length; i++) {
    indices[count] = i;
    count += +(values[i] >= min) & +(values[i] <= max);
  }
  return indices.subarray(0, -1);
}

export function countWithin(values: Float64Array, min: number, max = Number.POSITIVE_INFINITY): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) count += +(values[i] >= min) & +(values[i] <= max);
  return count;
}

export function valuesWithin(values: Float64Array, min: number, max?: number): Float64Array {
  return take(values, indicesWithin(values, min, max));
}

/** The least value for which `indicesWithin` leaves zero out. */
export const ABOVE_ZERO = Number.MIN_VALUE;

export function filled(length: number, value: number): Float64Array {
  return floats(length).fill(value);
}

/** factor · values + offset. */
export function scaled(values: Float64Array, factor: number, offset = 0): Float64Array {
  const result = floats(values.length);
  for (let i = 0; i < values.length; i++) result[i] = factor * values[i] + offset;
  return result;
}

export function addScaled(target: Float64Array, values: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = floats(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] - b[i];
  return result;
}

export function product(a: Float64Array, b: Float64Array): Float64Array {
  const result = floats(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] * b[i];
  return result;
}

export function quotient(a: Float64Array, b: Float64Array): Float64Array {
  const result = floats(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] / b[i];
  return result;
}

export function reciprocal(values: Float64Array): Float64Array {
  return quotient(filled(values.length, 1), values);
}

/** √(a² + b²). */
export function lengths(a: Float64Array, b: Float64Array): Float64Array {
  const result = floats(a.length);
  for (let i = 0; i < a.length; i++) result[i] = Math.sqrt(a[i] * a[i] + b[i] * b[i]);
  return result;
}

export function absolute(values: Float64Array): Float64Array {
  const result = floats(values.length);
  for (let i = 0; i < values.length; i++) result[i] = Math.abs(values[i]);
  return result;
}

/** Every pair of a value from `x` and one from `y`, row by row of y. */
export function mesh(x: ArrayLike<number>, y: ArrayLike<number>): { x: Float64Array; y: Float64Array } {
  const grid = { x: floats(x.length * y.length), y: floats(x.length * y.length) };
  for (let row = 0; row < y.length; row++) {
    grid.x.set(x, row * x.length);
    grid.y.fill(y[row], row * x.length, (row + 1) * x.length);
  }
  return grid;
}

export function reciprocalOrZero(values: Float64Array): Float64Array {
  const result = floats(values.length);
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) result[i] = 1 / values[i];
  return result;
}

/** Each value, brought within the limits. */
export function clamped(values: Float64Array, min: number, max = Number.POSITIVE_INFINITY): Float64Array {
  const result = floats(values.length);
  for (let i = 0; i < values.length; i++) result[i] = Math.min(max, Math.max(min, values[i]));
  return result;
}

/** 1 where a value lies within the limits, and 0 elsewhere. */
export function maskWithin(values: Float64Array, min: number, max = Number.POSITIVE_INFINITY): Float64Array {
  const mask = floats(values.length);
  for (let i = 0; i < values.length; i++) mask[i] = +(values[i] >= min) & +(values[i] <= max);
  return mask;
}

export function concatenate(a: Float64Array, b: Float64Array): Float64Array {
  const joined = floats(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** A copy with zeros at the indices. */
export function zeroedAt(values: Float64Array, indices: Iterable<number>): Float64Array {
  const result = values.slice();
  for (const index of indices) result[index] = 0;
  return result;
}
