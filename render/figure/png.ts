// A run's maps differ in little but their heading and their pixels. So the rest is rasterised once, and each map is
// painted straight into a copy of it: several times faster than passing the map through the SVG rasteriser.
import sharp, { type Sharp } from "sharp";
import type { Exported } from "../exported.ts";
import { blend, paintOn } from "../layer/paint.ts";
import type { Band, Figure, Raster } from "./figure.ts";
import { markup } from "./svg.ts";
import { textElement, textOutline } from "./text.ts";

/** Pixels for each unit of a figure's layout: a map is 190 dpi at a page's width. */
const PIXEL_RATIO = 1.5;
/** Level 6 gives files a third smaller, and takes nearly twice as long. */
const COMPRESSION_LEVEL = 2;
/** Enough for one of each kind of map, at 5 MB each. */
const MAX_KEPT = 8;

const toPx = (length: number): number => Math.round(length * PIXEL_RATIO);

function imageOf(width: number, { height, marks }: Band, paper = "#fff"): Sharp {
  const size = `width="${toPx(width)}" height="${toPx(height)}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect ${size} fill="${paper}"/><g transform="scale(${PIXEL_RATIO})">${markup(marks, textOutline)}</g></svg>`;
  // `unlimited` lifts the XML reader's size limit, which a map of very many panels would pass. The SVG is our own.
  return sharp(Buffer.from(svg), { unlimited: true });
}

async function rasterise(width: number, band: Band, paper?: string): Promise<Uint32Array> {
  const bytes = await imageOf(width, band, paper).raw().toBuffer();
  return new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

async function encode(image: Sharp): Promise<Exported> {
  const bytes = await image.removeAlpha().png({ compressionLevel: COMPRESSION_LEVEL }).toBuffer();
  return { bytes, contentType: "image/png" };
}

/** Remembers the results that were asked for last. */
function recent(): (key: string, make: () => Promise<Uint32Array>) => Promise<Uint32Array> {
  const kept = new Map<string, Promise<Uint32Array>>();
  return (key, make) => {
    const value = kept.get(key) ?? make();
    kept.delete(key);
    kept.set(key, value);
    if (kept.size > MAX_KEPT) kept.delete([...kept.keys()][0]);
    value.catch(() => kept.delete(key));
    return value;
  };
}

const recentBodies = recent();
const recentOverlays = recent();

/** Finished maps' pixels, to paint again: a new 5 MB array for each kept the garbage collector busier than all drawing. */
const spare: Uint32Array[] = [];

/** The index and colour of each pixel that is not clear, in turn. */
function sparse(pixels: Uint32Array): Uint32Array {
  const pairs: number[] = [];
  for (let i = 0; i < pixels.length; i++) if (pixels[i] !== 0) pairs.push(i, pixels[i]);
  return new Uint32Array(pairs);
}

function paintRaster(body: Uint32Array, stride: number, raster: Raster, overlay: Uint32Array): void {
  const { box, layer, scale, extent, radius } = raster;
  const canvas = { pixels: body, start: toPx(box.y) * stride + toPx(box.x), stride, sidePx: toPx(box.width) };
  paintOn(canvas, layer, scale, extent, { radius });
  blendSparse(body, overlay);
}

function blendSparse(body: Uint32Array, overlay: Uint32Array): void {
  for (let i = 0; i < overlay.length; i += 2) {
    body[overlay[i]] = blend(overlay[i + 1], overlay[i + 1] >>> 24, body[overlay[i]]);
  }
}

export async function figurePng({ width, head, body, raster }: Figure): Promise<Exported> {
  if (!raster) {
    const marks = [head.marks, `<g transform="translate(0 ${head.height})">`, body.marks, "</g>"];
    return encode(imageOf(width, { height: head.height + body.height, marks }));
  }
  const size = `${width} ${body.height} `;
  const [headPixels, bodyPixels, overlay] = await Promise.all([
    rasterise(width, head),
    recentBodies(size + markup(body.marks, textElement), () => rasterise(width, body)),
    recentOverlays(size + raster.overlay, () =>
      rasterise(width, { height: body.height, marks: raster.overlay }, "none").then(sparse),
    ),
  ]);
  const length = headPixels.length + bodyPixels.length;
  const used = spare.pop();
  const pixels = used?.length === length ? used : new Uint32Array(length);
  pixels.set(headPixels);
  pixels.set(bodyPixels, headPixels.length);
  paintRaster(pixels.subarray(headPixels.length), toPx(width), raster, overlay);
  const raw = { width: toPx(width), height: length / toPx(width), channels: 4 } as const;
  const png = await encode(sharp(new Uint8Array(pixels.buffer), { raw }));
  if (spare.length < MAX_KEPT) spare.push(pixels);
  return png;
}
