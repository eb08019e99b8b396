import { rimPolygon, widthOf } from "../../core/telescope/rim.ts";
import type { Exported } from "../exported.ts";
import { fixed } from "../format.ts";
import { colourScale, type RangeUm } from "../layer/colour-scale.ts";
import { extentOf } from "../layer/extent.ts";
import { LAYER_STYLES, type Layer, stepOf } from "../layer/layer.ts";
import { paint } from "../layer/paint.ts";
import { panelEdgesPath } from "../layer/panel-edges.ts";
import type { Subject } from "../layer/subject.ts";
import type { FigureFormat } from "../map-kinds.ts";
import { border, boxAttributes, type Frame, RULE } from "./axes.ts";
import { exportFigure } from "./export-figure.ts";
import type { Raster } from "./figure.ts";
import type { LegendEntry } from "./heading.ts";
import { MASK_FILL, mapFrame, mapSheet, RIM, rimShape, swatch } from "./map-sheet.ts";
import { figureSvg, squarePng } from "./svg.ts";
import { INK, short } from "./text.ts";

export interface MapOptions {
  /** The end of a picture's colour scale, for maps in µm. */
  rangeUm?: RangeUm;
  /** Draws the panels' edges, where the dish has them. */
  outlines?: boolean;
  /** The map alone, small and on a clear ground. */
  bare?: boolean;
}

export interface MapFigure extends MapOptions {
  layer: Layer;
  subject: Subject;
  rmsUm?: number | null;
}

const SIDE = 560;
const BARE_SIDE = 240;
const PANEL_EDGE = `fill="none" stroke="${INK}" stroke-opacity="0.55" stroke-width="0.7"`;

/** Black on white, to show on any colour. */
function cross(x: number, y: number, arm: number): string {
  const d = `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
  return `<g stroke-linecap="round"><path d="${d}" stroke="#fff" stroke-width="${arm}"/><path d="${d}" stroke="#000" stroke-width="${arm * 0.4}"/></g>`;
}

function overlayOf(frame: Frame, { layer, subject, outlines }: MapFigure): string {
  const { toX, toY } = frame;
  if (LAYER_STYLES[layer.kind].farField) {
    const arm = Math.max(3, Math.min(6, 0.33 * (toX(stepOf(layer.x)) - toX(0))));
    return layer.missing.map(({ x, y }) => cross(toX(x), toY(y), arm)).join("");
  }
  const { panels } = subject.result.dish;
  const edges = outlines && panels ? `<path d="${panelEdgesPath(panels, toX, toY)}" ${PANEL_EDGE}/>` : "";
  return edges + rimShape(frame, subject.result.dish, RIM);
}

function legendOf({ layer, subject: { result }, outlines }: MapFigure, pixelsPerM: number): LegendEntry[] {
  const entries: LegendEntry[] = [];
  if (LAYER_STYLES[layer.kind].farField) {
    entries.push([cross(0, 0, 5), `Missing point, solved for (${layer.missing.length || "none"} in this map)`]);
    if (layer.values.some(Number.isNaN)) entries.push([swatch(MASK_FILL), "Not measured"]);
    return entries;
  }
  if (layer.kind !== "amplitude") entries.push([swatch(MASK_FILL), "Masked"]);
  entries.push([`<path d="M-10 0h20" ${RIM}/>`, "Rim of the dish"]);
  if (outlines && result.dish.panels) entries.push([`<path d="M-10 0h20" ${PANEL_EDGE}/>`, "Panel edge"]);
  // To scale, where it fits in the line.
  const radius = short((result.resolutionM * pixelsPerM) / 2);
  const mark = radius <= 14 ? `<circle r="${radius}" fill="none" stroke="${RULE}" stroke-width="1.5"/>` : "";
  entries.push([mark, `Resolution ${fixed(result.resolutionM, 2)} m`]);
  return entries;
}

async function drawBare(raster: Raster, format: FigureFormat): Promise<Exported> {
  const { layer, scale, extent, rim } = raster;
  if (format === "png") {
    const bytes = await squarePng(paint(layer, scale, extent, BARE_SIDE, { rim }), BARE_SIDE);
    return { bytes, contentType: "image/png" };
  }
  return figureSvg({ width: BARE_SIDE, head: [], body: { height: BARE_SIDE, marks: [] }, raster }, "none");
}

export function drawMap(map: MapFigure, format: FigureFormat): Promise<Exported> {
  const { layer, subject, rmsUm } = map;
  const { title, farField, key } = LAYER_STYLES[layer.kind];
  const { dish } = subject.result;
  const scale = colourScale(layer, map.rangeUm);
  const extent = extentOf(layer, widthOf(dish));
  const frame = map.bare ? mapFrame(extent, BARE_SIDE, 0, 0) : mapFrame(extent, SIDE);
  const raster = { box: frame.box, layer, scale, extent, rim: farField ? undefined : rimPolygon(dish) };
  if (map.bare) return drawBare({ ...raster, overlay: "" }, format);
  const hatched = `fill="${MASK_FILL}"`;
  const sheet = mapSheet({
    title,
    figure: typeof rmsUm === "number" ? `RMS ${fixed(rmsUm, 1)} µm` : undefined,
    subject,
    frame,
    axisTitles: farField ? ["l, along x (arcmin)", "m, along y (arcmin)"] : ["x (m)", "y (m)"],
    scale,
    values: layer.values,
    barTitle: title,
    caption: `${farField ? "On the dish’s axes, seen" : "Seen"} from the front. ${key}`,
    legend: legendOf(map, SIDE / extent.side),
    marks: farField ? `<rect ${boxAttributes(frame.box)} ${hatched}/>` : rimShape(frame, dish, hatched),
  });
  return exportFigure({ ...sheet, raster: { ...raster, overlay: overlayOf(frame, map) + border(frame.box) } }, format);
}
