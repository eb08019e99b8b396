import type { Exported } from "../exported.ts";

/** Pixels for each unit of a figure's layout: a map is 190 dpi at a page's width. */
export const PIXEL_RATIO = 1.5;

export async function figurePng(width: number, height: number, parts: string[]): Promise<Exported> {
  const { default: sharp } = await import("sharp");
  const size = `width="${Math.round(width * PIXEL_RATIO)}" height="${Math.round(height * PIXEL_RATIO)}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}">${parts.join("")}</svg>`;
  // `unlimited` lifts the XML reader's size limit, which a map of very many panels would pass. The SVG is our own.
  const image = sharp(Buffer.from(svg), { unlimited: true }).flatten({ background: "#fff" });
  return { bytes: await image.png().toBuffer(), contentType: "image/png" };
}

/** A square of RGBA pixels, as an address for an SVG image. */
export async function rasterUri(pixels: Uint8ClampedArray, sidePx: number): Promise<string> {
  const { default: sharp } = await import("sharp");
  const image = sharp(pixels, { raw: { width: sidePx, height: sidePx, channels: 4 } });
  return `data:image/png;base64,${(await image.png({ compressionLevel: 1 }).toBuffer()).toString("base64")}`;
}
