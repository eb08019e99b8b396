import sharp from "sharp";
import { type Exported, exportedText } from "../exported.ts";
import { LAYER_STYLES, stepOf } from "../layer/layer.ts";
import { paint } from "../layer/paint.ts";
import { boxAttributes } from "./axes.ts";
import { type Figure, type Marks, type Raster, stacked } from "./figure.ts";
import { type Text, textElement } from "./text.ts";

const FONTS = "DejaVu Sans,Verdana,Arial,sans-serif";
const MASK_PX = 700;

export function markup(marks: Marks, setText: (text: Text) => string): string {
  if (typeof marks === "string") return marks;
  return Array.isArray(marks) ? marks.map((each) => markup(each, setText)).join("") : setText(marks);
}

export async function squarePng(pixels: Uint8ClampedArray, sidePx: number): Promise<Buffer> {
  const channels = (pixels.length / sidePx ** 2) as 1 | 4;
  const image = sharp(pixels, { raw: { width: sidePx, height: sidePx, channels } });
  return (channels === 1 ? image.toColourspace("b-w") : image).png({ adaptiveFiltering: channels === 4 }).toBuffer();
}

function alphaOf(rgba: Uint8ClampedArray): Uint8ClampedArray {
  const alpha = new Uint8ClampedArray(rgba.length / 4);
  for (let i = 0; i < alpha.length; i++) alpha[i] = rgba[4 * i + 3];
  return alpha;
}

/** The colours at about the map's own sampling, which the viewer smooths, and the mask's edge at a finer one. */
async function rasterMarkup({ box, layer, scale, extent, rim, overlay }: Raster): Promise<string> {
  const image = async (pixels: Uint8ClampedArray, sidePx: number, more = ""): Promise<string> => {
    const png = await squarePng(pixels, sidePx);
    return `<image ${boxAttributes(box)} ${more} xlink:href="data:image/png;base64,${png.toString("base64")}"/>`;
  };
  const samples = Math.round(extent.side / stepOf(layer.x));
  if (LAYER_STYLES[layer.kind].farField) {
    // Whole pixels for each sample keep the squares even, and enough of them keep them sharp in any viewer.
    const sidePx = samples * Math.ceil(box.width / samples);
    return (await image(paint(layer, scale, extent, sidePx), sidePx, 'image-rendering="optimizeSpeed"')) + overlay;
  }
  const sidePx = Math.min(box.width, Math.round(1.5 * samples));
  const [mask, colours] = await Promise.all([
    image(alphaOf(paint(layer, scale, extent, MASK_PX, { rim })), MASK_PX),
    image(paint(layer, scale, extent, sidePx, { bleed: true }), sidePx, 'mask="url(#measured)"'),
  ]);
  return `<mask id="measured">${mask}</mask>${colours}${overlay}`;
}

export async function figureSvg({ width, head, body, raster }: Figure, paper = "#fff"): Promise<Exported> {
  const { height, marks } = stacked([
    ...head,
    { ...body, marks: [body.marks, raster ? await rasterMarkup(raster) : ""] },
  ]);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONTS}">`,
    `<rect width="${width}" height="${height}" fill="${paper}"/>`,
    markup(marks, textElement),
    "</svg>\n",
  ];
  return exportedText(svg.join(""), "image/svg+xml");
}
