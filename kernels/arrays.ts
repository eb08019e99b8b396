import { Floats, Integers, isIndex, pair, plusProduct, Singles, setPair } from "./types";

// Some loops take two values at a time, and then the last of an odd count by itself.

export function take(taken: Floats, values: Floats, length: i32, indices: Integers, count: i32, otherwise: f64): void {
  for (let i = 0; i < count; i++) taken[i] = isIndex(indices[i], length) ? values[indices[i]] : otherwise;
}

export function takeSingles(taken: Floats, values: Singles, length: i32, indices: Integers, count: i32): void {
  for (let i = 0; i < count; i++) taken[i] = isIndex(indices[i], length) ? f64(values[indices[i]]) : f64.NaN;
}

export function takeIntegers(taken: Integers, values: Integers, length: i32, indices: Integers, count: i32): void {
  for (let i = 0; i < count; i++) taken[i] = isIndex(indices[i], length) ? values[indices[i]] : 0;
}

export function put(target: Floats, length: i32, indices: Integers, values: Floats, count: i32): void {
  for (let i = 0; i < count; i++) if (isIndex(indices[i], length)) target[indices[i]] = values[i];
}

/** Each index is written before it is known to be wanted, because a branch would often be mispredicted. */
export function indicesWithin(indices: Integers, values: Floats, count: i32, min: f64, max: f64): i32 {
  let found = 0;
  for (let i = 0; i < count; i++) {
    indices[found] = i;
    found += i32(values[i] >= min) & i32(values[i] <= max);
  }
  return found;
}

export function countWithin(values: Floats, count: i32, min: f64, max: f64): i32 {
  let found = 0;
  for (let i = 0; i < count; i++) found += i32(values[i] >= min) & i32(values[i] <= max);
  return found;
}

export function maskWithin(mask: Floats, values: Floats, count: i32, min: f64, max: f64): void {
  for (let i = 0; i < count >> 1; i++) {
    const within = v128.and(f64x2.ge(pair(values, i), f64x2.splat(min)), f64x2.le(pair(values, i), f64x2.splat(max)));
    setPair(mask, i, v128.and(within, f64x2(1, 1)));
  }
  if (count & 1) mask[count - 1] = f64(values[count - 1] >= min && values[count - 1] <= max);
}

export function evenlySpaced(result: Floats, count: i32, first: f64, step: f64): void {
  for (let i = 0; i < count; i++) result[i] = first + i * step;
}

export function scaled(result: Floats, values: Floats, count: i32, factor: f64, offset: f64): void {
  const factors = f64x2.splat(factor);
  const offsets = f64x2.splat(offset);
  for (let i = 0; i < count >> 1; i++) setPair(result, i, plusProduct(offsets, pair(values, i), factors));
  if (count & 1) result[count - 1] = factor * values[count - 1] + offset;
}

export function addScaled(target: Floats, values: Floats, count: i32, factor: f64): void {
  const both = f64x2.splat(factor);
  for (let i = 0; i < count >> 1; i++) setPair(target, i, plusProduct(pair(target, i), pair(values, i), both));
  if (count & 1) target[count - 1] += factor * values[count - 1];
}

export function difference(result: Floats, a: Floats, b: Floats, count: i32): void {
  for (let i = 0; i < count >> 1; i++) setPair(result, i, f64x2.sub(pair(a, i), pair(b, i)));
  if (count & 1) result[count - 1] = a[count - 1] - b[count - 1];
}

export function product(result: Floats, a: Floats, b: Floats, count: i32): void {
  for (let i = 0; i < count >> 1; i++) setPair(result, i, f64x2.mul(pair(a, i), pair(b, i)));
  if (count & 1) result[count - 1] = a[count - 1] * b[count - 1];
}

export function quotient(result: Floats, a: Floats, b: Floats, count: i32): void {
  for (let i = 0; i < count >> 1; i++) setPair(result, i, f64x2.div(pair(a, i), pair(b, i)));
  if (count & 1) result[count - 1] = a[count - 1] / b[count - 1];
}

export function lesser(result: Floats, a: Floats, b: Floats, count: i32): void {
  for (let i = 0; i < count; i++) result[i] = Math.min(a[i], b[i]);
}

export function lengths(result: Floats, a: Floats, b: Floats, count: i32): void {
  for (let i = 0; i < count >> 1; i++) {
    setPair(result, i, f64x2.sqrt(plusProduct(f64x2.mul(pair(a, i), pair(a, i)), pair(b, i), pair(b, i))));
  }
  if (count & 1) result[count - 1] = Math.sqrt(a[count - 1] * a[count - 1] + b[count - 1] * b[count - 1]);
}

export function absolute(result: Floats, values: Floats, count: i32): void {
  for (let i = 0; i < count; i++) result[i] = Math.abs(values[i]);
}

export function roots(result: Floats, values: Floats, count: i32): void {
  for (let i = 0; i < count >> 1; i++) setPair(result, i, f64x2.sqrt(pair(values, i)));
  if (count & 1) result[count - 1] = Math.sqrt(values[count - 1]);
}

export function exponentials(result: Floats, values: Floats, count: i32): void {
  for (let i = 0; i < count; i++) result[i] = Math.exp(values[i]);
}

export function logarithms(result: Floats, values: Floats, count: i32): void {
  for (let i = 0; i < count; i++) result[i] = Math.log(values[i]);
}

export function reciprocalOrZero(result: Floats, values: Floats, count: i32): void {
  for (let i = 0; i < count >> 1; i++) {
    setPair(result, i, v128.and(f64x2.div(f64x2(1, 1), pair(values, i)), f64x2.ne(pair(values, i), f64x2(0, 0))));
  }
  if (count & 1) result[count - 1] = values[count - 1] === 0 ? 0 : 1 / values[count - 1];
}

export function clamped(result: Floats, values: Floats, count: i32, min: f64, max: f64): void {
  const low = f64x2.splat(min);
  const high = f64x2.splat(max);
  for (let i = 0; i < count >> 1; i++) setPair(result, i, f64x2.pmin(f64x2.pmax(pair(values, i), low), high));
  if (count & 1) result[count - 1] = Math.min(max, Math.max(min, values[count - 1]));
}

export function truncated(result: Integers, values: Floats, count: i32): void {
  for (let i = 0; i < count; i++) result[i] = i32(values[i]);
}

export function tiled(result: Floats, values: Floats, rows: i32, columns: i32, rowStep: i32, columnStep: i32): void {
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) result[i * columns + j] = values[i * rowStep + j * columnStep];
}

export function firstOutside(values: Floats, count: i32, min: f64, max: f64): i32 {
  for (let i = 0; i < count; i++) if (!(values[i] >= min && values[i] <= max)) return i;
  return -1;
}
