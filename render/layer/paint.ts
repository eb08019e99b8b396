import { rgb } from "d3-color";
import type { Polygon } from "../../core/numerics/polygon.ts";
import { rememberLast } from "../../core/numerics/remember.ts";
import type { ColourScale } from "./colour-scale.ts";
import type { Extent } from "./extent.ts";
import { LAYER_STYLES, type Layer, stepOf } from "./layer.ts";

const LEVELS = 511;
const OPAQUE = 0xff000000;

/** A square within an image whose pixels are RGBA, read as little-endian words. Its first row is the highest y. */
export interface Canvas {
  pixels: Uint32Array;
  /** The index of the square's first pixel, and the image's width. */
  start: number;
  stride: number;
  sidePx: number;
}

const paletteOf = rememberLast((colour: ColourScale["colour"]): Uint32Array => {
  const colours = Array.from({ length: LEVELS }, (_, level) => rgb(colour(level / (LEVELS - 1))));
  return new Uint32Array(Uint8ClampedArray.from(colours.flatMap(({ r, g, b }) => [r, g, b, 255])).buffer);
});

/** A colour, with an opacity from 0 to 255, laid over a pixel that is either clear or opaque. */
export function blend(colour: number, alpha: number, under: number): number {
  if (under === 0) return (colour & 0xffffff) | (alpha << 24);
  const part = alpha + (alpha >> 7);
  const redBlue = ((colour & 0xff00ff) * part + (under & 0xff00ff) * (256 - part)) >>> 8;
  const green = ((colour & 0xff00) * part + (under & 0xff00) * (256 - part)) >>> 8;
  return (redBlue & 0xff00ff) | (green & 0xff00) | OPAQUE;
}

/** What is interpolated between samples. Each grid has a masked border, one sample wide. */
interface Grids {
  /** The index into the palette; 0 where masked. Cut to the scale first, so that a spike does not spread. */
  level: Float32Array;
  /** 1, or 0 where masked. */
  weight: Float32Array;
  /** The unmasked fraction of a sample's surroundings. Its contour at 0.5 is the mask's edge without stair steps. */
  coverage: Float32Array;
}

function gridsOf({ x, y, values }: Layer, { convert, min, max }: ColourScale, softEdge: boolean): Grids {
  const width = x.length + 2;
  const [level, weight, coverage] = [0, 1, 2].map(() => new Float32Array(width * (y.length + 2)));
  const shown = values.map(convert);
  for (let row = 0; row < y.length; row++) {
    const start = (row + 1) * width + 1;
    const rowValues = shown.subarray(row * x.length, (row + 1) * x.length);
    fillLevels(level.subarray(start), weight.subarray(start), rowValues, min, (LEVELS - 1) / (max - min));
  }
  if (softEdge) fillCoverage(coverage, weight, width);
  else coverage.fill(1);
  return { level, weight, coverage };
}

// Each loop over pixels is a function of its own. Within a larger one, the JIT compiled it again for every map.

function fillLevels(
  level: Float32Array,
  weight: Float32Array,
  values: Float32Array,
  min: number,
  perUnit: number,
): void {
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    level[i] = Math.min(LEVELS - 1, Math.max(0, (values[i] - min) * perUnit));
    weight[i] = 1;
  }
}

function fillCoverage(coverage: Float32Array, weight: Float32Array, width: number): void {
  for (let at = width + 1; at < weight.length - width - 1; at++) {
    let count = 0;
    for (let k = at - width; k <= at + width; k += width) count += weight[k - 1] + weight[k] + weight[k + 1];
    // However narrow a mask is, every sample stays on its own side of the edge.
    coverage[at] = weight[at] ? Math.max(count / 9, 0.54) : Math.min(count / 9, 0.46);
  }
}

/** Where each pixel's centre falls along an axis, as an index into the grids. */
function pixelIndices(axis: number[], start: number, pixelSize: number, count: number, smooth: boolean): Float64Array {
  const step = stepOf(axis);
  const indices = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    indices[i] = Math.max(0, Math.min(axis.length + 1, 1 + (start + (i + 0.5) * pixelSize - axis[0]) / step));
  }
  return smooth ? indices : indices.map(Math.round);
}

function interpolateRow(line: Float32Array, grid: Float32Array, row: number): void {
  const start = Math.floor(row) * line.length;
  const part = row - Math.floor(row);
  for (let i = 0; i < line.length; i++) {
    line[i] = grid[start + i] + (grid[start + line.length + i] - grid[start + i]) * part;
  }
}

/** Pixel `i` of a row lies `parts[i]` of the way from sample `cells[i]` to the next, as do all before `ends[i]`. */
interface Columns {
  cells: Int32Array;
  ends: Int32Array;
  parts: Float32Array;
}

function paintRow(
  row: Uint32Array,
  from: number,
  to: number,
  { cells, ends, parts }: Columns,
  { level, weight, coverage }: Grids,
  palette: Uint32Array,
  sharpness: number,
): void {
  for (let start = from; start < to; start = ends[start]) {
    const cell = cells[start];
    const end = Math.min(to, ends[start]);
    const first = level[cell];
    const rise = level[cell + 1] - first;
    if (weight[cell] + weight[cell + 1] === 0) continue;
    if (weight[cell] + weight[cell + 1] + coverage[cell] + coverage[cell + 1] === 4) {
      for (let i = start; i < end; i++) row[i] = palette[(first + rise * parts[i] + 0.5) | 0];
      continue;
    }
    for (let i = start; i < end; i++) {
      const total = weight[cell] + (weight[cell + 1] - weight[cell]) * parts[i];
      if (total < 1e-4) continue;
      const covered = coverage[cell] + (coverage[cell + 1] - coverage[cell]) * parts[i];
      const alpha = Math.min(255, (255 * (0.5 + sharpness * (covered - 0.5))) | 0);
      const colour = palette[Math.min(LEVELS - 1, ((first + rise * parts[i]) / total + 0.5) | 0)];
      if (alpha > 0) row[i] = blend(colour, alpha, row[i]);
    }
  }
}

/** Where a row enters and leaves the polygon, from the left. */
function crossings(polygon: Polygon, y: number): number[] {
  const found: number[] = [];
  for (let i = 0, last = polygon.length - 1; i < polygon.length; last = i++) {
    const part = (y - polygon[last][1]) / (polygon[i][1] - polygon[last][1]);
    if (polygon[i][1] > y !== polygon[last][1] > y)
      found.push(polygon[last][0] + part * (polygon[i][0] - polygon[last][0]));
  }
  return found.sort((a, b) => a - b);
}

export interface PaintOptions {
  /** Nothing is painted outside it. */
  rim?: Polygon;
  /** Colours run on to the first masked sample, for a picture that gets its mask separately. */
  bleed?: boolean;
}

/** Paints what is not masked. Far-field samples stay squares: each was measured. */
export function paintOn(
  { pixels, start, stride, sidePx }: Canvas,
  layer: Layer,
  scale: ColourScale,
  extent: Extent,
  { rim, bleed }: PaintOptions = {},
): void {
  const smooth = !LAYER_STYLES[layer.kind].farField;
  const pixelSize = extent.side / sidePx;
  const across = pixelIndices(layer.x, extent.left, pixelSize, sidePx, smooth);
  const down = pixelIndices(layer.y, extent.top, -pixelSize, sidePx, smooth);
  const cells = new Int32Array(across.map((index) => Math.min(layer.x.length, index)));
  const ends = cells.map((cell) => cells.lastIndexOf(cell) + 1);
  const columns = { cells, ends, parts: new Float32Array(across.map((index, i) => index - cells[i])) };
  // The amplitude is masked only by the rim, where the picture is clipped.
  const softEdge = smooth && !bleed && layer.kind !== "amplitude";
  const grids = gridsOf(layer, scale, softEdge);
  const [level, weight, coverage] = [0, 1, 2].map(() => new Float32Array(layer.x.length + 2));
  const line = { level, weight, coverage };
  // Coverage falls by a third from one sample to the next, so this softens the edge over about a pixel.
  const sharpness = Math.max(1, (3 * stepOf(layer.x)) / pixelSize);
  const palette = paletteOf(scale.colour);
  const [first, last] = [
    across.findIndex((index) => index >= 1),
    across.findLastIndex((index) => index <= layer.x.length) + 1,
  ];
  const columnAt = (x: number): number => Math.max(0, Math.min(sidePx, Math.round((x - extent.left) / pixelSize))) | 0;

  down.forEach((index, row) => {
    const y = extent.top - (row + 0.5) * pixelSize;
    if (index === 0 || index === layer.y.length + 1) return;
    const at = start + row * stride;
    // A row of squares is the same all the way down. Only where one is masked does the background show.
    if (!smooth && index === down[row - 1] && weight.indexOf(0, 1) === weight.length - 1) {
      pixels.copyWithin(at + first, at + first - stride, at + last - stride);
      return;
    }
    interpolateRow(level, grids.level, index);
    interpolateRow(weight, grids.weight, index);
    interpolateRow(coverage, grids.coverage, index);
    const ends = rim ? crossings(rim, y).map(columnAt) : [0, sidePx];
    for (let k = 0; k < ends.length; k += 2)
      paintRow(pixels.subarray(at), ends[k], ends[k + 1], columns, line, palette, sharpness);
  });
}

/** The map alone as RGBA pixels, clear where masked. */
export function paint(
  layer: Layer,
  scale: ColourScale,
  extent: Extent,
  sidePx: number,
  options?: PaintOptions,
): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint32Array(sidePx * sidePx);
  paintOn({ pixels, start: 0, stride: sidePx, sidePx }, layer, scale, extent, options);
  return new Uint8ClampedArray(pixels.buffer);
}
