import { RAD_PER_DEG } from "../../core/numerics/units.ts";
import type { PanelLayout } from "../../core/telescope/schema.ts";

/** Every panel's edges, each drawn once, as the `d` of an SVG path. `toX` and `toY` take metres to the page. */
export function panelEdgesPath(layout: PanelLayout, toX: (xM: number) => number, toY: (yM: number) => number): string {
  const { ringEdgesM, panelsPerRing, firstEdgeDeg = 90 } = layout;
  const short = (value: number): number => Number(value.toPrecision(5));
  const point = (radiusM: number, angleDeg: number): string =>
    `${short(toX(radiusM * Math.cos(angleDeg * RAD_PER_DEG)))} ${short(toY(radiusM * Math.sin(angleDeg * RAD_PER_DEG)))}`;
  const sweep = Number((toX(1) - toX(0)) * (toY(1) - toY(0)) > 0);
  const circles = ringEdgesM.map((radiusM) => {
    const radius = short(Math.abs(toX(radiusM) - toX(0)));
    const arc = `A${radius} ${radius} 0 0 ${sweep} `;
    return `M${point(radiusM, 0)}${[90, 180, 270, 360].map((angleDeg) => arc + point(radiusM, angleDeg)).join("")}`;
  });
  const spokes = panelsPerRing.flatMap((count, ring) =>
    Array.from({ length: count }, (_, panel) => {
      const angleDeg = firstEdgeDeg + (360 * panel) / count;
      return `M${point(ringEdgesM[ring], angleDeg)}L${point(ringEdgesM[ring + 1], angleDeg)}`;
    }),
  );
  return [...circles, ...spokes].join("");
}
