import { rgb } from "d3-color";
import { type ColourScale, fractionOf } from "./colour-scale.ts";
import type { Extent } from "./extent.ts";
import { LAYER_STYLES, type Layer, stepOf, valueIn } from "./layer.ts";

const LEVELS = 511;
const NEIGHBOURS = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => [i, j]));

/** Each entry is one opaque pixel's four bytes. */
function paletteOf(scale: ColourScale): Uint32Array {
  const colours = Array.from({ length: LEVELS }, (_, level) => rgb(scale.colour(level / (LEVELS - 1))));
  return new Uint32Array(Uint8ClampedArray.from(colours.flatMap(({ r, g, b }) => [r, g, b, 255])).buffer);
}

/** Where each pixel's centre falls along an axis, in samples. */
function samplePlaces(axis: number[], start: number, pixelSize: number, count: number, smooth: boolean): Float64Array {
  const places = Float64Array.from(
    { length: count },
    (_, at) => (start + (at + 0.5) * pixelSize - axis[0]) / stepOf(axis),
  );
  return smooth ? places : places.map(Math.round);
}

/** Gives a function that interpolates `values` along a row of pixels, with zero outside the grid. It reuses its answer. */
function rowSampler(values: Float32Array, width: number, columns: Float64Array): (row: number) => Float32Array {
  const line = new Float32Array(width + 2);
  const pixels = new Float32Array(columns.length);
  return (row) => {
    const below = Math.floor(row);
    for (let i = 0, at = below * width; i < width; i++, at++) {
      line[i + 1] = (values[at] ?? 0) * (below + 1 - row) + (values[at + width] ?? 0) * (row - below);
    }
    for (let at = 0; at < columns.length; at++) {
      const left = Math.floor(columns[at]);
      const part = columns[at] - left;
      pixels[at] = left < -1 || left >= width ? 0 : line[left + 1] * (1 - part) + line[left + 2] * part;
    }
    return pixels;
  };
}

/** The unmasked share of each sample's surroundings. Its contour at 0.5 is the mask's edge without the stair steps. */
function coverageOf(layer: Layer): Float32Array {
  return layer.values.map((value, at) => {
    const [column, row] = [at % layer.x.length, Math.floor(at / layer.x.length)];
    let share = 0;
    for (const [i, j] of NEIGHBOURS) if (!Number.isNaN(valueIn(layer, column + i, row + j))) share += 1 / 9;
    // However narrow a mask is, every sample stays on its own side of the edge.
    return Number.isNaN(value) ? Math.min(share, 0.46) : Math.max(share, 0.54);
  });
}

/** RGBA pixels, clear where masked. The first row is the highest y. Far-field samples stay squares: each was measured. */
export function paint(
  layer: Layer,
  scale: ColourScale,
  extent: Extent,
  sidePx: number,
): Uint8ClampedArray<ArrayBuffer> {
  const palette = paletteOf(scale);
  const smooth = !LAYER_STYLES[layer.kind].farField;
  const pixelSize = extent.side / sidePx;
  const columns = samplePlaces(layer.x, extent.left, pixelSize, sidePx, smooth);
  const sampler = (values: Float32Array): ((row: number) => Float32Array) =>
    rowSampler(values, layer.x.length, columns);
  // Values are cut to the scale before they are interpolated, so that a spike does not spread.
  const fractionsAt = sampler(layer.values.map((value) => fractionOf(scale, value) || 0));
  const weightsAt = sampler(layer.values.map((value) => (Number.isNaN(value) ? 0 : 1)));
  // The amplitude is masked only by the rim, where the caller clips the picture.
  const coverageAt = smooth && layer.kind !== "amplitude" ? sampler(coverageOf(layer)) : undefined;
  // Coverage falls by a third from one sample to the next, so this softens the edge over about a pixel.
  const sharpness = (3 * stepOf(layer.x)) / pixelSize;

  const pixels = new Uint8ClampedArray(sidePx * sidePx * 4);
  const wholePixels = new Uint32Array(pixels.buffer);
  samplePlaces(layer.y, extent.top, -pixelSize, sidePx, smooth).forEach((place, row) => {
    const fractions = fractionsAt(place);
    const weights = weightsAt(place);
    const coverage = coverageAt?.(place);
    for (let column = 0, at = row * sidePx; column < sidePx; column++, at++) {
      if (weights[column] === 0) continue;
      wholePixels[at] = palette[Math.trunc((fractions[column] / weights[column]) * (LEVELS - 1) + 0.5)];
      if (coverage) pixels[4 * at + 3] = 255 * (0.5 + sharpness * (coverage[column] - 0.5));
    }
  });
  return pixels;
}
