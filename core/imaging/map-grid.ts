import {
  addScaled,
  clamped,
  evenlySpaced,
  filled,
  indicesWithin,
  mesh,
  product,
  put,
  scaled,
  take,
  takeIntegers,
  truncated,
} from "../numerics/arrays.ts";
import { atLeast, fillBy } from "../numerics/run-kernel.ts";
import { floatsFrom, withScratch } from "../numerics/scratch.ts";
import type { Optics } from "../telescope/optics.ts";
import type { Points } from "../telescope/rays.ts";

/** Pixels for each point across the scan: enough to interpolate linearly between them. */
const PIXELS_PER_POINT = 2.5;

/** The axis of a square map from rim to rim, for a scan of that many points across. */
export function mapAxisM(optics: Optics, pointsAcross: number): number[] {
  const half = Math.min(384, Math.max(32, Math.round((PIXELS_PER_POINT * pointsAcross) / 2)));
  return Array.from({ length: 2 * half + 1 }, (_, i) => ((i - half) / half) * (optics.widthM / 2));
}

/** Some of a square map's pixels, and where they lie. */
export interface PixelSet extends Points {
  axisM: number[];
  pixels: Int32Array;
}

export function pixelsBetween(axisM: number[], innerRadiusM: number, outerRadiusM: number): PixelSet {
  const axis = floatsFrom(axisM);
  return withScratch(() => {
    const squaresM2 = mesh(product(axis, axis), product(axis, axis));
    addScaled(squaresM2.x, squaresM2.y, 1);
    const pixels = indicesWithin(squaresM2.x, innerRadiusM ** 2, outerRadiusM ** 2);
    const { x, y } = mesh(axis, axis);
    return { axisM, pixels, xM: take(x, pixels), yM: take(y, pixels) };
  });
}

/** The pixels inside the rim or, given a margin, those that lie as far from both the rim and the central shadow. */
export function pixelsOnDish(optics: Optics, axisM: number[], marginM?: number): PixelSet {
  return withScratch(() => {
    const disc = pixelsBetween(axisM, 0, optics.reachM);
    const clearanceM = marginM === undefined ? optics.rimClearanceM(disc) : optics.clearanceM(disc);
    return subset(disc, indicesWithin(clearanceM, marginM ?? 0));
  });
}

/** The pixels at those places in the set. */
export function subset({ axisM, pixels, xM, yM }: PixelSet, places: Int32Array): PixelSet {
  return { axisM, pixels: takeIntegers(pixels, places), xM: take(xM, places), yM: take(yM, places) };
}

/** Every nth pixel, with n odd and such that at most `most` are left. */
export function thinned(set: PixelSet, most: number): PixelSet {
  const stride = Math.ceil(set.pixels.length / most) | 1;
  return subset(set, truncated(evenlySpaced(Math.floor(set.pixels.length / stride), 0, stride)));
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
  return new Float32Array(put(filled(axisM.length ** 2, Number.NaN), pixels, values));
}

/** Linear interpolation between the four pixels around each point; NaN where any of them is. */
export function interpolate(map: Float32Array, axisM: number[], { xM, yM }: Points): Float64Array {
  const side = axisM.length;
  const perM = (side - 1) / (axisM[side - 1] - axisM[0]);
  const [columns, rows] = [xM, yM].map((atM) => clamped(scaled(atM, perM, -axisM[0] * perM), 0, side - 1));
  const values = floatsFrom(atLeast(side * side, map));
  return fillBy("bilinear", columns, values, side, columns, atLeast(columns.length, rows), columns.length);
}

export function regrid(map: Float32Array, fromAxisM: number[], toAxisM: number[]): Float32Array {
  if (fromAxisM.length === toAxisM.length) return map;
  const { x, y } = mesh(toAxisM, toAxisM);
  return new Float32Array(interpolate(map, fromAxisM, { xM: x, yM: y }));
}
