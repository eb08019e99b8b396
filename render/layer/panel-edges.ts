// Panels as the `d` of SVG paths. `toX` and `toY` take metres to the page, at one scale.
import { RAD_PER_DEG } from "../../core/numerics/units.ts";
import type { PanelOutline } from "../../core/telescope/panels.ts";
import type { PanelLayout } from "../../core/telescope/schema.ts";

type ToPage = (metres: number) => number;

interface Pen {
  point(radiusM: number, angleDeg: number): string;
  /** From wherever the pen is on that circle, through at most half a turn. */
  arc(radiusM: number, toDeg: number, anticlockwise: boolean): string;
}

function penOf(toX: ToPage, toY: ToPage): Pen {
  const short = (value: number): number => Number(value.toPrecision(5));
  const keepsSense = (toX(1) - toX(0)) * (toY(1) - toY(0)) > 0;
  const point = (radiusM: number, angleDeg: number): string =>
    `${short(toX(radiusM * Math.cos(angleDeg * RAD_PER_DEG)))} ${short(toY(radiusM * Math.sin(angleDeg * RAD_PER_DEG)))}`;
  const arc = (radiusM: number, toDeg: number, anticlockwise: boolean): string => {
    const radius = short(Math.abs(toX(radiusM) - toX(0)));
    return `A${radius} ${radius} 0 0 ${Number(anticlockwise === keepsSense)} ${point(radiusM, toDeg)}`;
  };
  return { point, arc };
}

export function panelPath(
  panel: Omit<PanelOutline, "screws" | "outlineM" | "centreM" | "outwardDeg">,
  toX: ToPage,
  toY: ToPage,
): string {
  const { innerRadiusM, outerRadiusM, startDeg, endDeg } = panel;
  const { point, arc } = penOf(toX, toY);
  const outer = `M${point(outerRadiusM, startDeg)}${arc(outerRadiusM, endDeg, endDeg > startDeg)}`;
  return `${outer}L${point(innerRadiusM, endDeg)}${arc(innerRadiusM, startDeg, startDeg > endDeg)}z`;
}

/** Every panel's edges, each drawn once. */
export function panelEdgesPath(layout: PanelLayout, toX: ToPage, toY: ToPage): string {
  const { ringEdgesM, panelsPerRing, firstEdgeDeg = 90 } = layout;
  const { point, arc } = penOf(toX, toY);
  const circles = ringEdgesM.map(
    (radiusM) => `M${point(radiusM, 0)}${[90, 180, 270, 360].map((toDeg) => arc(radiusM, toDeg, true)).join("")}`,
  );
  const spokes = panelsPerRing.flatMap((count, ring) =>
    Array.from({ length: count }, (_, panel) => {
      const angleDeg = firstEdgeDeg + (360 * panel) / count;
      return `M${point(ringEdgesM[ring], angleDeg)}L${point(ringEdgesM[ring + 1], angleDeg)}`;
    }),
  );
  return [...circles, ...spokes].join("");
}
