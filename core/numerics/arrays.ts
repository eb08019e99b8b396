import { atLeast, fillBy, runKernel } from "./run-kernel.ts";
import { floats, floatsFrom, forEachPart, integers, unsetFloats } from "./scratch.ts";

// Whole-array steps. The physics is written in these wherever it can be, because they are much faster than a loop.

/** `value(i)` for i from 0 to length - 1. Slow for its call on each element: use it for short arrays. */
export function tabulate(length: number, value: (index: number) => number): Float64Array {
  const values = floats(length);
  for (let i = 0; i < length; i++) values[i] = value(i);
  return values;
}

/** NaN for an index that is out of range. */
export function take(values: Float64Array | Float32Array, indices: Int32Array): Float64Array {
  const taken = unsetFloats(indices.length);
  return values instanceof Float64Array
    ? fillBy("take", taken, values, values.length, indices, indices.length, Number.NaN)
    : fillBy("takeSingles", taken, values, values.length, indices, indices.length);
}

/** 0 for an index that is out of range. */
export function takeOrZero(values: Float64Array, indices: Int32Array): Float64Array {
  return fillBy("take", unsetFloats(indices.length), values, values.length, indices, indices.length, 0);
}

export function takeIntegers(values: Int32Array, indices: Int32Array): Int32Array {
  return fillBy("takeIntegers", integers(indices.length), values, values.length, indices, indices.length);
}

/** Writes the values into `target` at the indices, and gives `target`. */
export function put(target: Float64Array, indices: Int32Array, values: Float64Array): Float64Array {
  return fillBy("put", target, target.length, indices, atLeast(indices.length, values), indices.length);
}

/** Where the values lie from `min` to `max`, ends included. NaN lies nowhere. */
export function indicesWithin(values: Float64Array, min: number, max = Number.POSITIVE_INFINITY): Int32Array {
  const indices = integers(values.length);
  return indices.subarray(0, runKernel("indicesWithin", 1, indices, values, values.length, min, max));
}

export function countWithin(values: Float64Array, min: number, max = Number.POSITIVE_INFINITY): number {
  return runKernel("countWithin", 0, values, values.length, min, max);
}

/** The index of the first value that is NaN or lies outside the limits, or -1. The array may be of any length. */
export function firstOutside(values: Float64Array, min: number, max: number): number {
  let first = -1;
  forEachPart(values.length, (start, end) => {
    const own = first < 0 ? runKernel("firstOutside", 0, values.subarray(start, end), end - start, min, max) : -1;
    if (own >= 0) first = start + own;
  });
  return first;
}

export function valuesWithin(values: Float64Array, min: number, max?: number): Float64Array {
  return take(values, indicesWithin(values, min, max));
}

/** The least value for which `indicesWithin` leaves zero out. */
export const ABOVE_ZERO = Number.MIN_VALUE;

export function filled(length: number, value: number): Float64Array {
  return unsetFloats(length).fill(value);
}

/** first, first + step and so on. */
export function evenlySpaced(length: number, first: number, step: number): Float64Array {
  return fillBy("evenlySpaced", unsetFloats(length), length, first, step);
}

/** factor · values + offset. */
export function scaled(values: Float64Array, factor: number, offset = 0): Float64Array {
  return fillBy("scaled", unsetFloats(values.length), values, values.length, factor, offset);
}

export function addScaled(target: Float64Array, values: Float64Array, factor: number): void {
  fillBy("addScaled", target, atLeast(target.length, values), target.length, factor);
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  return fillBy("difference", unsetFloats(a.length), a, atLeast(a.length, b), a.length);
}

/** From each value to the next. */
export function steps(values: Float64Array): Float64Array {
  return difference(values.subarray(1), values);
}

export function product(a: Float64Array, b: Float64Array): Float64Array {
  return fillBy("product", unsetFloats(a.length), a, atLeast(a.length, b), a.length);
}

export function quotient(a: Float64Array, b: Float64Array): Float64Array {
  return fillBy("quotient", unsetFloats(a.length), a, atLeast(a.length, b), a.length);
}

export function reciprocal(values: Float64Array): Float64Array {
  return quotient(filled(values.length, 1), values);
}

/** √(a² + b²). */
export function lengths(a: Float64Array, b: Float64Array): Float64Array {
  return fillBy("lengths", unsetFloats(a.length), a, atLeast(a.length, b), a.length);
}

export function absolute(values: Float64Array): Float64Array {
  return fillBy("absolute", unsetFloats(values.length), values, values.length);
}

/** The smaller of each two. */
export function lesser(a: Float64Array, b: Float64Array): Float64Array {
  return fillBy("lesser", unsetFloats(a.length), a, atLeast(a.length, b), a.length);
}

export function roots(values: Float64Array): Float64Array {
  return fillBy("roots", unsetFloats(values.length), values, values.length);
}

export function exponentials(values: Float64Array): Float64Array {
  return fillBy("exponentials", unsetFloats(values.length), values, values.length);
}

export function logarithms(values: Float64Array): Float64Array {
  return fillBy("logarithms", unsetFloats(values.length), values, values.length);
}

/** 1 - cos θ, from sin θ. */
export function versines(sines: Float64Array): Float64Array {
  return scaled(roots(clamped(scaled(product(sines, sines), -1, 1), 0)), -1, 1);
}

/** Each value's whole part. NaN gives 0. */
export function truncated(values: Float64Array): Int32Array {
  return fillBy("truncated", integers(values.length), values, values.length);
}

/** The sum of the arrays times their factors. */
export function weightedSum(arrays: Float64Array[], factors: ArrayLike<number>): Float64Array {
  const total = floats(arrays[0].length);
  for (let k = 0; k < arrays.length; k++) addScaled(total, arrays[k], factors[k]);
  return total;
}

/** Every pair of a value from `x` and one from `y`, row by row of y. */
export function mesh(x: ArrayLike<number>, y: ArrayLike<number>): { x: Float64Array; y: Float64Array } {
  const [alongX, alongY] = [floatsFrom(x), floatsFrom(y)];
  const tiled = (values: Float64Array, columnStep: number, rowStep: number): Float64Array =>
    fillBy("tiled", unsetFloats(x.length * y.length), values, y.length, x.length, rowStep, columnStep);
  return { x: tiled(alongX, 1, 0), y: tiled(alongY, 0, 1) };
}

export function reciprocalOrZero(values: Float64Array): Float64Array {
  return fillBy("reciprocalOrZero", unsetFloats(values.length), values, values.length);
}

/** Each value, brought within the limits. */
export function clamped(values: Float64Array, min: number, max = Number.POSITIVE_INFINITY): Float64Array {
  return fillBy("clamped", unsetFloats(values.length), values, values.length, min, max);
}

/** 1 where a value lies within the limits, and 0 elsewhere. */
export function maskWithin(values: Float64Array, min: number, max = Number.POSITIVE_INFINITY): Float64Array {
  return fillBy("maskWithin", unsetFloats(values.length), values, values.length, min, max);
}

export function concatenate(a: Float64Array, b: Float64Array): Float64Array {
  const joined = unsetFloats(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** A copy with zeros at the indices. */
export function zeroedAt(values: Float64Array, indices: Iterable<number>): Float64Array {
  const result = floatsFrom(values);
  for (const index of indices) result[index] = 0;
  return result;
}
