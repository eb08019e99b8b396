// A dish as it was described, seen from the front. It holds no markup, so that a page and a file can both be made of it.
import { ticks } from "d3-array";
import type { Polygon, Vertex } from "../core/numerics/polygon.ts";
import { RAD_PER_DEG } from "../core/numerics/units.ts";
import { panelOutlines, sidesM } from "../core/telescope/panels.ts";
import { rimPolygon } from "../core/telescope/rim.ts";
import type { Dish, FitRegion, Struts } from "../core/telescope/schema.ts";
import { counted, plain } from "./format.ts";
import { polygonPath } from "./layer/panel-edges.ts";

export type DrawnDish = Pick<Dish, "diameterM" | "rimM" | "panels" | "struts" | "fitRegion"> & Partial<Dish>;

export interface DishDrawing {
  /** Its side, in pixels. */
  side: number;
  /** Those with a meaning belong in a key. The colours suit a light and a dark ground. */
  shapes: { meaning?: string; attributes: Record<string, string> }[];
  /** Each is centred on its place. */
  labels: { line: string; x: number; y: number; size: number }[];
}

const MARGIN = 44;
const LABEL_SIZE = { min: 6, max: 13 };
const GREY = "#7d8894";
const STYLES = {
  axes: { fill: "none", stroke: GREY },
  rim: { fill: "#3d87d6", "fill-opacity": "0.1", stroke: "#3d87d6", "stroke-width": "2" },
  panels: { fill: "none", stroke: GREY, "stroke-width": "0.8" },
  shadows: { fill: GREY, stroke: GREY, opacity: "0.55" },
  screws: { fill: "#e0701c" },
  fitRegion: { fill: "none", stroke: "#2a9d6f", "stroke-width": "2", "stroke-dasharray": "6 4" },
};

const circle = (radiusM: number): Polygon => rimPolygon({ diameterM: 2 * radiusM });

/** How far from the centre a ray leaves the rim. */
function reachM(rim: Polygon, [cos, sin]: Vertex): number {
  const turned = rim.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
  const crossings = turned.flatMap(([along, across], i) => {
    const [nextAlong, nextAcross] = turned[(i + 1) % turned.length];
    return across > 0 === nextAcross > 0 ? [] : along + ((nextAlong - along) * across) / (across - nextAcross);
  });
  return Math.max(0, ...crossings);
}

function strutShadows({ anglesDeg, widthM, widening = [] }: Struts, rim: Polygon): Polygon[] {
  const steps = [{ fromRadiusM: 0, widthM }, ...widening].sort((a, b) => a.fromRadiusM - b.fromRadiusM);
  return anglesDeg.map((angleDeg) => {
    const [cos, sin] = [Math.cos(angleDeg * RAD_PER_DEG), Math.sin(angleDeg * RAD_PER_DEG)];
    const endM = reachM(rim, [cos, sin]);
    const side = steps.flatMap(
      (step, i): Polygon =>
        [step.fromRadiusM, steps[i + 1]?.fromRadiusM ?? endM].map((atM) => [Math.min(atM, endM), step.widthM / 2]),
    );
    const outline = [...side.map(([along, across]) => [along, -across]), ...side.toReversed()];
    return outline.map(([along, across]) => [along * cos - across * sin, along * sin + across * cos]);
  });
}

/** `chosen` is a run's own fit region, which wins over the dish's. */
export function drawDish(dish: DrawnDish, side: number, chosen: FitRegion = {}): DishDrawing {
  const rim = rimPolygon(dish);
  const panels = dish.panels ? panelOutlines(dish.panels) : [];
  const screws = panels.flatMap((panel) => panel.screws);
  const { innerRadiusM, outerRadiusM } = { ...dish.fitRegion, ...chosen };
  const region = [innerRadiusM, outerRadiusM].flatMap((radiusM) => (radiusM ? [circle(radiusM)] : []));
  const outlines = panels.map(({ outlineM }) => outlineM);
  // Whatever lies past the rim is a mistake, and so must be in the picture.
  const halfM = 1.03 * [rim, ...region, ...outlines].flat(2).reduce((most, m) => Math.max(most, Math.abs(m)), 0);
  const [pxPerM, bottom] = [(side - MARGIN - 8) / (2 * halfM), side - MARGIN];
  const toX = (xM: number): number => Number((MARGIN + (xM + halfM) * pxPerM).toFixed(1));
  const toY = (yM: number): number => Number((bottom - (yM + halfM) * pxPerM).toFixed(1));
  const closed = (polygons: Polygon[]): string => polygons.map((polygon) => polygonPath(polygon, toX, toY)).join("");

  const marksM = ticks(-halfM, halfM, 7);
  const axes = `M${MARGIN} 8V${bottom}H${side - 8}${marksM.map((m) => `M${toX(m)} ${bottom}v5M${MARGIN} ${toY(m)}h-5`).join("")}`;
  const dot = screws.length > 1500 ? 1 : 1.8;
  const dots = screws.map(({ xM, yM }) => `M${toX(xM) - dot} ${toY(yM)}a${dot} ${dot} 0 1 0 0 -0.01z`);
  const shadows = [
    ...(dish.secondaryDiameterM ? [circle(dish.secondaryDiameterM / 2)] : []),
    ...(dish.struts ? strutShadows(dish.struts, rim) : []),
  ];
  const shapes = [
    { attributes: { d: axes, ...STYLES.axes } },
    { meaning: "Rim", attributes: { d: closed([rim]), ...STYLES.rim } },
    { meaning: "Shadows", attributes: { d: closed(shadows), ...STYLES.shadows } },
    { meaning: counted(panels.length, "panel"), attributes: { d: closed(outlines), ...STYLES.panels } },
    { meaning: counted(screws.length, "screw"), attributes: { d: dots.join(""), ...STYLES.screws } },
    { meaning: "Fit region", attributes: { d: closed(region), ...STYLES.fitRegion } },
  ];
  const names = panels.map((panel) => {
    const line = panel.siteName ?? panel.name;
    const size = Math.min(LABEL_SIZE.max, (1.15 * Math.min(...sidesM(panel)) * pxPerM) / Math.max(3, line.length));
    return { line, x: toX(panel.centreM[0]), y: toY(panel.centreM[1]), size };
  });
  const scale = [
    ...marksM.flatMap((m) => [
      { line: plain(m), x: toX(m), y: bottom + 15 },
      { line: plain(m), x: MARGIN - 22, y: toY(m) },
    ]),
    { line: "Metres, seen from the front", x: toX(0), y: bottom + 35 },
  ];
  return {
    side,
    shapes: shapes.filter(({ attributes }) => attributes.d),
    labels: [...names.filter(({ size }) => size >= LABEL_SIZE.min), ...scale.map((label) => ({ ...label, size: 13 }))],
  };
}

/** A shape's sample in a key, about the origin. */
export const KEY_SAMPLE = "M-8 -6h16v12h-16z";
