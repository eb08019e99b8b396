import type { Polygon, Vertex } from "../numerics/polygon.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { PanelLayout } from "./schema.ts";

const CORNERS = ["inner-start", "inner-end", "outer-start", "outer-end"] as const;
export const SCREW_NAMES = [...CORNERS, "inner-middle", "outer-middle", "centre"] as const;
export type ScrewName = (typeof SCREW_NAMES)[number];

const SCREWS: Record<NonNullable<PanelLayout["screws"]>, readonly ScrewName[]> = {
  corners: CORNERS,
  "corners-and-centre": [...CORNERS, "centre"],
  "two-inner": ["inner-start", "inner-end", "outer-middle"],
  "two-outer": ["inner-middle", "outer-start", "outer-end"],
};

export interface PanelOutline {
  /** ring-panel, each counted from 1. */
  name: string;
  siteName?: string;
  ring: number;
  panel: number;
  innerRadiusM: number;
  outerRadiusM: number;
  startDeg: number;
  endDeg: number;
  outlineM: Polygon;
  centreM: Vertex;
  /** The direction of the panel's axis that points most nearly outward. */
  outwardDeg: number;
  screws: { screw: ScrewName; xM: number; yM: number }[];
}

/** Every panel, ring by ring from the inside. */
export function panelOutlines(layout: PanelLayout): PanelOutline[] {
  const { firstEdgeDeg = 90, clockwise = true, screwInsetM = 0, screws = "corners" } = layout;
  return layout.panelsPerRing.flatMap((count, ringIndex) =>
    Array.from({ length: count }, (_, index) => {
      const [ring, panel] = [ringIndex + 1, index + 1];
      const spanDeg = (clockwise ? -360 : 360) / count;
      const startDeg = firstEdgeDeg + index * spanDeg;
      const [innerRadiusM, outerRadiusM] = layout.ringEdgesM.slice(ringIndex);
      const edges = { innerRadiusM, outerRadiusM, startDeg, endDeg: startDeg + spanDeg };
      const siteName = siteNameOf(layout, ring, panel, startDeg + spanDeg / 2);
      return {
        name: `${ring}-${panel}`,
        ...(siteName && { siteName }),
        ring,
        panel,
        ...edges,
        outlineM: [...arcM(outerRadiusM, startDeg, spanDeg), ...arcM(innerRadiusM, startDeg, spanDeg).reverse()],
        centreM: polar((innerRadiusM + outerRadiusM) / 2, startDeg + spanDeg / 2),
        outwardDeg: startDeg + spanDeg / 2,
        screws: SCREWS[screws].map((screw) => placeScrew(screw, edges, screwInsetM)),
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

function placeScrew(
  screw: ScrewName,
  edges: Pick<PanelOutline, "innerRadiusM" | "outerRadiusM" | "startDeg" | "endDeg">,
  screwInsetM: number,
): PanelOutline["screws"][number] {
  const { innerRadiusM, outerRadiusM, startDeg, endDeg } = edges;
  const [edge, side] = screw.split("-");
  const insetM = Math.min(screwInsetM, (outerRadiusM - innerRadiusM) / 2);
  const radiusM =
    { inner: innerRadiusM + insetM, outer: outerRadiusM - insetM }[edge] ?? (innerRadiusM + outerRadiusM) / 2;
  const spanRad = (endDeg - startDeg) * RAD_PER_DEG;
  const insetFraction = insetM && Math.min(0.5, Math.asin(insetM / radiusM) / Math.abs(spanRad));
  const fraction = { start: insetFraction, end: 1 - insetFraction }[side] ?? 0.5;
  const angleRad = startDeg * RAD_PER_DEG + spanRad * fraction;
  return { screw, xM: radiusM * Math.cos(angleRad), yM: radiusM * Math.sin(angleRad) };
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

/** The index in `panelOutlines` of the panel under a point, or -1. */
export function panelIndexAt(layout: PanelLayout, xM: number, yM: number): number {
  const { firstEdgeDeg = 90, clockwise = true, ringEdgesM, panelsPerRing } = layout;
  const radiusM = Math.hypot(xM, yM);
  const ring = ringEdgesM.findIndex((edgeM) => edgeM > radiusM) - 1;
  if (ring < 0) return -1;
  const turns = ((Math.atan2(yM, xM) / RAD_PER_DEG - firstEdgeDeg) / 360) * (clockwise ? -1 : 1);
  let index = Math.floor((turns - Math.floor(turns)) * panelsPerRing[ring]) % panelsPerRing[ring];
  for (let inner = 0; inner < ring; inner++) index += panelsPerRing[inner];
  return index;
}
