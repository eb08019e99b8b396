import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Panel } from "../results/panel-report.ts";
import type { PanelLayout } from "./schema.ts";

export type PanelOutline = Pick<
  Panel,
  "name" | "ring" | "panel" | "innerRadiusM" | "outerRadiusM" | "startDeg" | "endDeg"
> & { screws: Pick<Panel["screws"][number], "screw" | "xM" | "yM">[] };

/** Every panel, ring by ring from the inside. */
export function panelOutlines(layout: PanelLayout): PanelOutline[] {
  const { firstEdgeDeg = 90, clockwise = true, screwInsetM = 0 } = layout;
  return layout.panelsPerRing.flatMap((count, ring) =>
    Array.from({ length: count }, (_, panel) => {
      const spanDeg = (clockwise ? -360 : 360) / count;
      const startDeg = firstEdgeDeg + panel * spanDeg;
      const [innerRadiusM, outerRadiusM] = layout.ringEdgesM.slice(ring);
      const insetM = Math.min(screwInsetM, (outerRadiusM - innerRadiusM) / 2);
      const screws = (["inner-start", "inner-end", "outer-start", "outer-end"] as const).map((screw) => {
        const radiusM = screw.startsWith("inner") ? innerRadiusM + insetM : outerRadiusM - insetM;
        const share = insetM && Math.min(0.5, Math.asin(insetM / radiusM) / Math.abs(spanDeg * RAD_PER_DEG));
        const angleRad = (startDeg + spanDeg * (screw.endsWith("start") ? share : 1 - share)) * RAD_PER_DEG;
        return { screw, xM: radiusM * Math.cos(angleRad), yM: radiusM * Math.sin(angleRad) };
      });
      const name = `${ring + 1}-${panel + 1}`;
      const endDeg = startDeg + spanDeg;
      return { name, ring: ring + 1, panel: panel + 1, innerRadiusM, outerRadiusM, startDeg, endDeg, screws };
    }),
  );
}

/** The place in `panelOutlines` of the panel under a point, or -1. */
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
