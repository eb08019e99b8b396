import { tabulate } from "./arrays.ts";
import { rotated } from "./complex.ts";
import { floats } from "./scratch.ts";

/** `count` evenly spaced places about `centre`. */
export interface Axis {
  count: number;
  step: number;
  centre: number;
}

export interface Grid {
  x: Axis;
  y: Axis;
}

export function placesOn({ count, step, centre }: Axis): Float64Array {
  return tabulate(count, (i) => centre + (i - (count - 1) / 2) * step);
}

export function squareGrid(count: number, step: number): Grid {
  const axis = { count, step, centre: 0 };
  return { x: axis, y: axis };
}

/**
 * The sum of value · exp(sign · 2πi (ux + vy)) from any regular grid to any other, row by row. Unlike an FFT's, the
 * steps are free, so a beam goes to a map's own pixels with no interpolation.
 */
export function gridTransform(values: Float64Array, from: Grid, to: Grid, sign: 1 | -1): Float64Array {
  return transformRows(transformRows(values, from.x, to.x, sign), from.y, to.y, sign);
}

/** Gives the result transposed. Pairing places that are opposite about each centre saves three quarters of the sum. */
function transformRows(values: Float64Array, from: Axis, to: Axis, sign: number): Float64Array {
  const radPerUnit = sign * 2 * Math.PI;
  // With u = u0 + u′ and x = x0 + x′, ux = u′x′ + u′x0 + u0·x.
  const fromOffsets = placesOn({ ...from, centre: 0 });
  const shifted = rotateColumns(values, fromOffsets, radPerUnit * to.centre);
  const result = sumPairs(shifted, from.count, to.count, pairKernel(from, to, radPerUnit));
  if (from.centre === 0) return result;
  const lines = values.length / 2 / from.count;
  const anglesRad = floats(result.length / 2);
  for (const [j, x] of placesOn(to).entries()) anglesRad.fill(radPerUnit * from.centre * x, j * lines, (j + 1) * lines);
  return rotated(result, anglesRad);
}

function rotateColumns(values: Float64Array, places: Float64Array, radPerUnit: number): Float64Array {
  if (radPerUnit === 0) return values;
  const row = places.map((place) => place * radPerUnit);
  const anglesRad = floats(values.length / 2);
  for (let start = 0; start < anglesRad.length; start += row.length) anglesRad.set(row, start);
  return rotated(values, anglesRad);
}

/** exp(i · u′x′) for the lower half of each axis. */
function pairKernel(from: Axis, to: Axis, radPerUnit: number): Float64Array {
  const [fromHalf, toHalf] = [(from.count + 1) >> 1, (to.count + 1) >> 1];
  const ones = floats(2 * fromHalf * toHalf);
  const anglesRad = floats(fromHalf * toHalf);
  for (let j = 0, at = 0; j < toHalf; j++) {
    const radPerStep = radPerUnit * (j - (to.count - 1) / 2) * to.step * from.step;
    for (let i = 0; i < fromHalf; i++, at++) {
      anglesRad[at] = radPerStep * (i - (from.count - 1) / 2);
      // The middle of an odd count is paired with itself.
      ones[2 * at] = 2 * i + 1 === from.count ? 0.5 : 1;
    }
  }
  return rotated(ones, anglesRad);
}

function sumPairs(values: Float64Array, fromCount: number, toCount: number, kernel: Float64Array): Float64Array {
  const lines = values.length / 2 / fromCount;
  const result = floats(2 * lines * toCount);
  const pairs = floats(4 * ((fromCount + 1) >> 1));
  for (let line = 0; line < lines; line++) {
    pairUp(values, 2 * line * fromCount, fromCount, pairs);
    sumLine(pairs, kernel, toCount, result, 2 * line, 2 * lines);
  }
  return result;
}

/** The sum and the difference of each value and its opposite. */
function pairUp(values: Float64Array, start: number, count: number, pairs: Float64Array): void {
  for (let i = 0, a = start, b = start + 2 * count - 2; i < pairs.length; i += 4, a += 2, b -= 2) {
    pairs[i] = values[a] + values[b];
    pairs[i + 1] = values[a + 1] + values[b + 1];
    pairs[i + 2] = values[a] - values[b];
    pairs[i + 3] = values[a + 1] - values[b + 1];
  }
}

/** Two places at a time, so that each pair is read once for both. The last may be done twice. */
function sumLine(
  pairs: Float64Array,
  kernel: Float64Array,
  count: number,
  result: Float64Array,
  start: number,
  stride: number,
): void {
  const length = pairs.length;
  const half = (count + 1) >> 1;
  for (let j = 0; j < half; j += 2) {
    const k = Math.min(j + 1, half - 1);
    let a0 = 0;
    let a1 = 0;
    let a2 = 0;
    let a3 = 0;
    let b0 = 0;
    let b1 = 0;
    let b2 = 0;
    let b3 = 0;
    for (let i = 0, atA = (j * length) >> 1, atB = (k * length) >> 1; i < length; i += 4, atA += 2, atB += 2) {
      const cosA = kernel[atA];
      const sinA = kernel[atA + 1];
      const cosB = kernel[atB];
      const sinB = kernel[atB + 1];
      a0 += pairs[i] * cosA;
      b0 += pairs[i] * cosB;
      a1 += pairs[i + 1] * cosA;
      b1 += pairs[i + 1] * cosB;
      a2 += pairs[i + 2] * sinA;
      b2 += pairs[i + 2] * sinB;
      a3 += pairs[i + 3] * sinA;
      b3 += pairs[i + 3] * sinB;
    }
    storeOpposites(result, start + j * stride, start + (count - 1 - j) * stride, a0, a1, a2, a3);
    storeOpposites(result, start + k * stride, start + (count - 1 - k) * stride, b0, b1, b2, b3);
  }
}

/** even + i · odd at one place, and even - i · odd at its opposite. */
function storeOpposites(
  result: Float64Array,
  low: number,
  high: number,
  evenReal: number,
  evenImaginary: number,
  oddReal: number,
  oddImaginary: number,
): void {
  result[low] = evenReal - oddImaginary;
  result[low + 1] = evenImaginary + oddReal;
  result[high] = evenReal + oddImaginary;
  result[high + 1] = evenImaginary - oddReal;
}
