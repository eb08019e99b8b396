import type { Exported } from "../exported.ts";
import { fixed } from "../format.ts";
import { colourScale } from "../layer/colour-scale.ts";
import { extentOf } from "../layer/extent.ts";
import { LAYER_STYLES, type Layer, stepOf } from "../layer/layer.ts";
import { paint } from "../layer/paint.ts";
import type { Subject } from "../layer/subject.ts";
import { boxAttributes, type Frame, RULE } from "./axes.ts";
import type { LegendEntry } from "./heading.ts";
import { dishCircle, drawMapSheet, MASK_FILL, swatch } from "./map-sheet.ts";
import { PIXEL_RATIO, rasterUri } from "./png.ts";
import { INK } from "./text.ts";

export interface MapFigure {
  layer: Layer;
  subject: Subject;
  rmsUm?: number | null;
  rangeUm?: number;
}

const SIDE = 560;

/** Black on white, to show on any colour. */
function cross(x: number, y: number, arm: number): string {
  const d = `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
  return `<g stroke-linecap="round"><path d="${d}" stroke="#fff" stroke-width="${arm}"/><path d="${d}" stroke="#000" stroke-width="${arm * 0.4}"/></g>`;
}

function farField(frame: Frame, layer: Layer, image: string): string {
  const arm = Math.max(3, Math.min(6, 0.33 * (frame.toX(stepOf(layer.x)) - frame.toX(0))));
  const crosses = layer.missing.map(({ x, y }) => cross(frame.toX(x), frame.toY(y), arm));
  return `<rect ${boxAttributes(frame.box)} fill="${MASK_FILL}"/>${image}${crosses.join("")}`;
}

function aperture(frame: Frame, { result }: Subject, image: string): string {
  const { diameterM } = result.dish;
  return [
    `<clipPath id="dish">${dishCircle(frame, diameterM, "")}</clipPath>`,
    dishCircle(frame, diameterM, `fill="${MASK_FILL}"`),
    `<g clip-path="url(#dish)">${image}</g>`,
    dishCircle(frame, diameterM, `fill="none" stroke="${INK}" stroke-width="1.5"`),
  ].join("");
}

function legendOf(layer: Layer, { result }: Subject, pixelsPerM: number): LegendEntry[] {
  const entries: LegendEntry[] = [];
  if (LAYER_STYLES[layer.kind].farField) {
    entries.push([cross(0, 0, 5), `Missing point, solved for (${layer.missing.length || "none"} in this map)`]);
    if (layer.values.some(Number.isNaN)) entries.push([swatch(MASK_FILL), "Not measured"]);
    return entries;
  }
  if (layer.kind !== "amplitude") entries.push([swatch(MASK_FILL), "Masked"]);
  entries.push([`<path d="M-10 0h20" stroke="${INK}" stroke-width="1.5"/>`, "Rim of the dish"]);
  // To scale, where it fits in the line.
  const radius = (result.resolutionM * pixelsPerM) / 2;
  const mark = radius <= 14 ? `<circle r="${radius}" fill="none" stroke="${RULE}" stroke-width="1.5"/>` : "";
  entries.push([mark, `Resolution ${fixed(result.resolutionM, 2)} m`]);
  return entries;
}

export async function drawMap({ layer, subject, rmsUm, rangeUm }: MapFigure): Promise<Exported> {
  const style = LAYER_STYLES[layer.kind];
  const scale = colourScale(layer, rangeUm);
  const extent = extentOf(layer, subject.result.dish.diameterM);
  const uri = await rasterUri(paint(layer, scale, extent, SIDE * PIXEL_RATIO), SIDE * PIXEL_RATIO);
  return drawMapSheet({
    title: style.title,
    figure: typeof rmsUm === "number" ? `RMS ${fixed(rmsUm, 1)} µm` : undefined,
    subject,
    side: SIDE,
    extent,
    axisTitles: style.farField ? ["l, along x (arcmin)", "m, along y (arcmin)"] : ["x (m)", "y (m)"],
    scale,
    values: layer.values,
    barTitle: style.title,
    caption: `${style.farField ? "On the dish’s axes, seen" : "Seen"} from the front. ${style.key}`,
    legend: legendOf(layer, subject, SIDE / extent.side),
    draw(frame: Frame): string {
      const image = `<image ${boxAttributes(frame.box)} image-rendering="optimizeSpeed" href="${uri}"/>`;
      return style.farField ? farField(frame, layer, image) : aperture(frame, subject, image);
    },
  });
}
