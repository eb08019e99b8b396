// A run's maps share most of their titles and axes. So each part is rasterised once, and each map is painted straight
// into a copy of them: several times faster than passing the map through the SVG rasteriser.
import sharp, { type Sharp } from "sharp";
import type { Exported } from "../exported.ts";
import { blend, paintOn } from "../layer/paint.ts";
import { type Band, type Box, type Figure, type Inset, type Raster, stacked } from "./figure.ts";
import { markup } from "./svg.ts";
import { textOutline } from "./text.ts";

/** Pixels for each unit of a figure's layout: a map is 190 dpi at a page's width. */
const PIXEL_RATIO = 1.5;
/** Level 6 gives files a third smaller, and takes nearly twice as long. */
const COMPRESSION_LEVEL = 2;
/** How many rasterised bodies are kept, at 5 MB each, and how many headings and insets, at a tenth of that. */
const MAX_KEPT = { large: 4, small: 48 };

// No image is asked of libvips twice, so its cache would only hold on to memory.
sharp.cache(false);

const toPx = (length: number): number => Math.round(length * PIXEL_RATIO);

function inPixels({ x, y, width, height }: Box): Box {
  return { x: toPx(x), y: toPx(y), width: toPx(x + width) - toPx(x), height: toPx(y + height) - toPx(y) };
}

function imageOf({ box, marks }: Inset, paper = "#fff"): Sharp {
  const { x, y, width, height } = inPixels(box);
  const size = `width="${width}" height="${height}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect ${size} fill="${paper}"/><g transform="translate(${-x} ${-y}) scale(${PIXEL_RATIO})">${markup(marks, textOutline)}</g></svg>`;
  // `unlimited` lifts the XML reader's size limit, which a map of very many panels would pass. The SVG is our own.
  return sharp(Buffer.from(svg), { unlimited: true });
}

async function rasterise(part: Inset, paper?: string): Promise<Uint32Array> {
  const bytes = await imageOf(part, paper).raw().toBuffer();
  return new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

async function encode(image: Sharp): Promise<Exported> {
  const bytes = await image.removeAlpha().png({ compressionLevel: COMPRESSION_LEVEL }).toBuffer();
  return { bytes, contentType: "image/png" };
}

/** Remembers what `make` gave for the parts that were asked for last. */
function remembered(count: number, make: (part: Inset) => Promise<Uint32Array>): typeof make {
  const kept = new Map<string, Promise<Uint32Array>>();
  return (part) => {
    const key = JSON.stringify(part);
    const value = kept.get(key) ?? make(part);
    kept.delete(key);
    kept.set(key, value);
    if (kept.size > count) kept.delete([...kept.keys()][0]);
    value.catch(() => kept.delete(key));
    return value;
  };
}

const smallPixels = remembered(MAX_KEPT.small, rasterise);
const largePixels = remembered(MAX_KEPT.large, rasterise);
const overlayPixels = remembered(MAX_KEPT.large, (part) => rasterise(part, "none").then(sparse));

/** Finished maps' pixels, to paint again: a new 5 MB array for each kept the garbage collector busier than all drawing. */
const spare: Uint32Array[] = [];

/** The index and colour of each pixel that is not clear, in turn. */
function sparse(pixels: Uint32Array): Uint32Array {
  const pairs: number[] = [];
  for (let i = 0; i < pixels.length; i++) if (pixels[i] !== 0) pairs.push(i, pixels[i]);
  return new Uint32Array(pairs);
}

function paintRaster(body: Uint32Array, stride: number, raster: Raster, overlay: Uint32Array): void {
  const { box, layer, scale, extent, rim } = raster;
  const canvas = { pixels: body, start: toPx(box.y) * stride + toPx(box.x), stride, sidePx: toPx(box.width) };
  paintOn(canvas, layer, scale, extent, { rim });
  blendSparse(body, overlay);
}

function blendSparse(body: Uint32Array, overlay: Uint32Array): void {
  for (let i = 0; i < overlay.length; i += 2) {
    body[overlay[i]] = blend(overlay[i + 1], overlay[i + 1] >>> 24, body[overlay[i]]);
  }
}

function paste(part: Uint32Array, { x, y, width, height }: Box, pixels: Uint32Array, stride: number): void {
  for (let row = 0; row < height; row++)
    pixels.set(part.subarray(row * width, (row + 1) * width), (y + row) * stride + x);
}

export async function figurePng({ width, head, body, raster }: Figure): Promise<Exported> {
  const whole = ({ height, marks }: Band): Inset => ({ box: { x: 0, y: 0, width, height }, marks });
  if (!raster) return encode(imageOf(whole(stacked([...head, body]))));
  const { insets = [], definitions = "" } = body;
  const defined = ({ box, marks }: Inset): Inset => ({ box, marks: [definitions, marks] });
  const [headPixels, bodyPixels, insetPixels, overlay] = await Promise.all([
    Promise.all(head.map(whole).map(smallPixels)),
    largePixels(defined(whole(body))),
    Promise.all(insets.map(defined).map(smallPixels)),
    overlayPixels(whole({ height: body.height, marks: raster.overlay })),
  ]);
  const bands = [...headPixels, bodyPixels];
  const length = bands.reduce((total, band) => total + band.length, 0);
  const used = spare.pop();
  const pixels = used?.length === length ? used : new Uint32Array(length);
  let filled = 0;
  for (const band of bands) {
    pixels.set(band, filled);
    filled += band.length;
  }
  const belowHead = pixels.subarray(length - bodyPixels.length);
  for (const [k, { box }] of insets.entries()) paste(insetPixels[k], inPixels(box), belowHead, toPx(width));
  paintRaster(belowHead, toPx(width), raster, overlay);
  const raw = { width: toPx(width), height: length / toPx(width), channels: 4 } as const;
  const png = await encode(sharp(new Uint8Array(pixels.buffer), { raw }));
  if (spare.length < MAX_KEPT.large) spare.push(pixels);
  return png;
}
