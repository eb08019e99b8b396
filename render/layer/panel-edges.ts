// Outlines as the `d` of SVG paths. `toX` and `toY` take metres to the page, at one scale.
import type { Polygon } from "../../core/numerics/polygon.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import type { PanelLayout } from "../../core/telescope/schema.ts";

export type ToPage = (metres: number) => number;

export function polygonPath(outlineM: Polygon, toX: ToPage, toY: ToPage): string {
  const short = (value: number): number => Number(value.toPrecision(5));
  return `M${outlineM.map(([xM, yM]) => `${short(toX(xM))} ${short(toY(yM))}`).join("L")}z`;
}

export function panelEdgesPath(layout: PanelLayout, toX: ToPage, toY: ToPage): string {
  return panelOutlines(layout)
    .map(({ outlineM }) => polygonPath(outlineM, toX, toY))
    .join("");
}
