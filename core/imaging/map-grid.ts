import { indicesWithin, mesh, put, take, takeIntegers } from "../numerics/arrays.ts";
import { floats } from "../numerics/scratch.ts";
import type { Points } from "../telescope/aberrations.ts";
import type { Dish } from "../telescope/schema.ts";

/** Pixels for each point across the scan: enough to interpolate linearly between them. */
const PIXELS_PER_POINT = 2.5;

/** The axis of a square map from rim to rim, for a scan of that many points across. */
export function mapAxisM(dish: Dish, pointsAcross: number): number[] {
  const half = Math.min(384, Math.max(32, Math.round((PIXELS_PER_POINT * pointsAcross) / 2)));
  return Array.from({ length: 2 * half + 1 }, (_, i) => ((i - half) / half) * (dish.diameterM / 2));
}

/** Some of a square map's pixels, and where they lie. */
export interface PixelSet extends Points {
  axisM: number[];
  pixels: Int32Array;
}

export function pixelsBetween(axisM: number[], innerRadiusM: number, outerRadiusM: number): PixelSet {
  const axis = Float64Array.from(axisM);
  const pixels = new Int32Array(axis.length ** 2);
  const xM = floats(pixels.length);
  const yM = floats(pixels.length);
  const count = fillRing(axis, innerRadiusM ** 2, outerRadiusM ** 2, pixels, xM, yM);
  return { axisM, pixels: pixels.subarray(0, count), xM: xM.subarray(0, count), yM: yM.subarray(0, count) };
}

function fillRing(
  axisM: Float64Array,
  innerM2: number,
  outerM2: number,
  pixels: Int32Array,
  xM: Float64Array,
  yM: Float64Array,
): number {
  let count = 0;
  for (let row = 0; row < axisM.length; row++) {
    for (let column = 0; column < axisM.length; column++) {
      const squareM2 = axisM[column] * axisM[column] + axisM[row] * axisM[row];
      if (squareM2 < innerM2 || squareM2 > outerM2) continue;
      pixels[count] = row * axisM.length + column;
      xM[count] = axisM[column];
      yM[count++] = axisM[row];
    }
  }
  return count;
}

/** The pixels at those places in the set. */
export function subset({ axisM, pixels, xM, yM }: PixelSet, places: Int32Array): PixelSet {
  return { axisM, pixels: takeIntegers(pixels, places), xM: take(xM, places), yM: take(yM, places) };
}

/** Every nth pixel, with n odd and such that at most `most` are left. */
export function thinned(set: PixelSet, most: number): PixelSet {
  const stride = Math.ceil(set.pixels.length / most) | 1;
  return subset(
    set,
    new Int32Array(Math.floor(set.pixels.length / stride)).map((_, i) => i * stride),
  );
}

/** The pixels of the set at which the map is not masked. */
export function unmasked(map: Float32Array, set: PixelSet): PixelSet {
  return subset(set, indicesWithin(gather(map, set), Number.NEGATIVE_INFINITY));
}

export function gather(map: Float32Array | Float64Array, { pixels }: PixelSet): Float64Array {
  return take(map, pixels);
}

/** A whole map with these values at the pixels, and NaN elsewhere. */
export function scatter(values: Float64Array, { axisM, pixels }: PixelSet): Float32Array {
  return put(new Float32Array(axisM.length ** 2).fill(Number.NaN), pixels, values);
}

/** Linear interpolation between the four pixels around each point; NaN where any of them is. */
export function interpolate(map: Float32Array, axisM: number[], { xM, yM }: Points): Float64Array {
  return bilinear(map, axisM.length, axisM[0], (axisM.length - 1) / (axisM[axisM.length - 1] - axisM[0]), xM, yM);
}

function bilinear(
  map: Float32Array,
  size: number,
  firstM: number,
  perM: number,
  xM: Float64Array,
  yM: Float64Array,
): Float64Array {
  const values = floats(xM.length);
  for (let i = 0; i < values.length; i++) {
    const column = Math.min(size - 1 - 1e-9, Math.max(0, (xM[i] - firstM) * perM));
    const row = Math.min(size - 1 - 1e-9, Math.max(0, (yM[i] - firstM) * perM));
    const u = column - (column | 0);
    const v = row - (row | 0);
    const p = (row | 0) * size + (column | 0);
    values[i] = (map[p] * (1 - u) + map[p + 1] * u) * (1 - v) + (map[p + size] * (1 - u) + map[p + size + 1] * u) * v;
  }
  return values;
}

export function regrid(map: Float32Array, fromAxisM: number[], toAxisM: number[]): Float32Array {
  if (fromAxisM.length === toAxisM.length) return map;
  const { x, y } = mesh(toAxisM, toAxisM);
  return new Float32Array(interpolate(map, fromAxisM, { xM: x, yM: y }));
}
