import { polygonCentroid } from "d3-polygon";
import { boundsOf, edgesOf, type Polygon, type Vertex } from "../numerics/polygon.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { ListedPanel } from "./panel-faults.ts";
import type { PanelLayout } from "./schema.ts";

const CORNERS = ["inner-start", "inner-end", "outer-start", "outer-end"];

const RING_SCREWS: Record<NonNullable<PanelLayout["screws"]>, string[]> = {
  corners: CORNERS,
  "corners-and-centre": [...CORNERS, "centre"],
  "two-inner": ["inner-start", "inner-end", "outer-middle"],
  "two-outer": ["inner-middle", "outer-start", "outer-end"],
};

/** Where a panel lies. The ring and the panel are each counted from 1, and a listed panel's ring is 0. */
type Sector = Record<"ring" | "panel" | "innerRadiusM" | "outerRadiusM" | "startDeg" | "endDeg", number>;
type Shape = Pick<PanelOutline, "outlineM" | "centreM" | "outwardDeg">;

export interface PanelOutline {
  name: string;
  siteName?: string;
  outlineM: Polygon;
  centreM: Vertex;
  /** The direction of the panel's axis that points most nearly outward. */
  outwardDeg: number;
  screws: { screw: string; xM: number; yM: number }[];
  sector: Sector;
}

/** Every panel: as listed, or ring by ring from the inside. */
export function panelOutlines(layout: PanelLayout): PanelOutline[] {
  return layout.list?.map(listedPanel) ?? ringPanels(layout);
}

/** The panel as messages name it: as the work sheet does, with the site's own name first. */
export function panelTitle({ name, siteName }: Pick<PanelOutline, "name" | "siteName">): string {
  return siteName ? `${siteName} (ring-panel ${name})` : name;
}

/** The coordinates along a panel's outward axis and across it, from its centre. */
export function localAxes({ centreM: [x0, y0], outwardDeg }: Shape): (at: Vertex) => Vertex {
  const [cos, sin] = polar(1, outwardDeg);
  return ([x, y]) => [(x - x0) * cos + (y - y0) * sin, (y - y0) * cos - (x - x0) * sin];
}

/** The panel's extent along its outward axis, and across it. */
export function sidesM(panel: Shape): Vertex {
  const { left, right, bottom, top } = boundsOf(panel.outlineM.map(localAxes(panel)));
  return [right - left, top - bottom];
}

/** Its axes are those of the least rectangle around it that lies along one of its edges. */
function listedPanel({ name, outlineM, screwsM }: ListedPanel, index: number): PanelOutline {
  const centreM = polygonCentroid(outlineM);
  const angleDeg = (from: Vertex, to: Vertex): number => Math.atan2(to[1] - from[1], to[0] - from[0]) / RAD_PER_DEG;
  const edgesDeg = edgesOf(outlineM).map(([from, to]) => angleDeg(from, to));
  const areasM2 = edgesDeg.map((outwardDeg) => sidesM({ outlineM, centreM, outwardDeg }).reduce((a, b) => a * b));
  const edgeDeg = edgesDeg[areasM2.indexOf(Math.min(...areasM2))];
  const outwardDeg = edgeDeg + 90 * Math.round((angleDeg([0, 0], centreM) - edgeDeg) / 90);
  const screws = screwsM.map(([xM, yM], i) => ({ screw: `${i + 1}`, xM, yM }));
  const sector = { ring: 0, panel: index + 1, ...cornerRanges(outlineM, angleDeg([0, 0], centreM)) };
  return { name, outlineM, centreM, outwardDeg, screws, sector };
}

function cornerRanges(outlineM: Polygon, middleDeg: number): Omit<Sector, "ring" | "panel"> {
  const radiiM = outlineM.map(([x, y]) => Math.hypot(x, y));
  const anglesDeg = outlineM
    .map(([x, y]) => Math.atan2(y, x) / RAD_PER_DEG)
    .map((angleDeg) => angleDeg - 360 * Math.round((angleDeg - middleDeg) / 360));
  const [innerRadiusM, outerRadiusM] = [Math.min(...radiiM), Math.max(...radiiM)];
  return { innerRadiusM, outerRadiusM, startDeg: Math.min(...anglesDeg), endDeg: Math.max(...anglesDeg) };
}

function ringPanels(layout: PanelLayout): PanelOutline[] {
  const { firstEdgeDeg = 90, clockwise = true, screwInsetM = 0, screws = "corners" } = layout;
  return layout.panelsPerRing.flatMap((count, ringIndex) =>
    Array.from({ length: count }, (_, index) => {
      const [ring, panel] = [ringIndex + 1, index + 1];
      const spanDeg = (clockwise ? -360 : 360) / count;
      const startDeg = firstEdgeDeg + index * spanDeg;
      const middleDeg = startDeg + spanDeg / 2;
      const [innerRadiusM, outerRadiusM] = layout.ringEdgesM.slice(ringIndex);
      const sector = { ring, panel, innerRadiusM, outerRadiusM, startDeg, endDeg: startDeg + spanDeg };
      const siteName = siteNameOf(layout, ring, panel, middleDeg);
      return {
        name: `${ring}-${panel}`,
        ...(siteName && { siteName }),
        outlineM: [...arcM(outerRadiusM, startDeg, spanDeg), ...arcM(innerRadiusM, startDeg, spanDeg).reverse()],
        centreM: polar((innerRadiusM + outerRadiusM) / 2, middleDeg),
        outwardDeg: middleDeg,
        screws: RING_SCREWS[screws].map((screw) => placeScrew(screw, sector, screwInsetM)),
        sector,
      };
    }),
  );
}

function polar(radiusM: number, angleDeg: number): Vertex {
  return [radiusM * Math.cos(angleDeg * RAD_PER_DEG), radiusM * Math.sin(angleDeg * RAD_PER_DEG)];
}

/** Chords of 1.5° keep within a ten-thousandth of the radius. */
function arcM(radiusM: number, startDeg: number, spanDeg: number): Vertex[] {
  const chords = Math.ceil(Math.abs(spanDeg) / 1.5);
  return Array.from({ length: chords + 1 }, (_, i) => polar(radiusM, startDeg + (i * spanDeg) / chords));
}

function placeScrew(screw: string, sector: Sector, screwInsetM: number): PanelOutline["screws"][number] {
  const { innerRadiusM, outerRadiusM, startDeg, endDeg } = sector;
  const [edge, side] = screw.split("-");
  const insetM = Math.min(screwInsetM, (outerRadiusM - innerRadiusM) / 2);
  const radiusM =
    { inner: innerRadiusM + insetM, outer: outerRadiusM - insetM }[edge] ?? (innerRadiusM + outerRadiusM) / 2;
  const spanRad = (endDeg - startDeg) * RAD_PER_DEG;
  const insetFraction = insetM && Math.min(0.5, Math.asin(insetM / radiusM) / Math.abs(spanRad));
  const fraction = { start: insetFraction, end: 1 - insetFraction }[side] ?? 0.5;
  const [xM, yM] = polar(radiusM, startDeg + (endDeg - startDeg) * fraction);
  return { screw, xM, yM };
}

function siteNameOf(layout: PanelLayout, ring: number, panel: number, middleDeg: number): string | undefined {
  if (layout.siteNames === "ring-letter") return `${(9 + ring).toString(36)}_${panel}`;
  if (layout.siteNames !== "sector") return undefined;
  // sector-RP: the sectors, and the panels P within each, are counted anticlockwise from +x.
  const count = layout.panelsPerRing[ring - 1];
  const perSector = count / layout.panelsPerRing[0];
  const turns = middleDeg / 360;
  const index = Math.floor((turns - Math.floor(turns)) * count + 1e-9) % count;
  return `${Math.floor(index / perSector) + 1}-${ring}${(index % perSector) + 1}`;
}
