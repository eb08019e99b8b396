import { html } from "hono/html";
import { RAD_PER_DEG } from "../../core/numerics/units.ts";
import { type PanelOutline, panelOutlines } from "../../core/telescope/panels.ts";
import type { PanelLayout } from "../../core/telescope/schema.ts";
import { panelEdgesPath, panelPath } from "../layer/panel-edges.ts";
import { SCREW_TITLES } from "../tables/surface-tables.ts";
import type { Markup } from "./report-parts.ts";

type Edges = Omit<PanelOutline, "screws" | "outlineM" | "centreM" | "outwardDeg">;

const RADIUS = 200;
const MAX_LABEL_SIZE = 11;

function panelLabel({ name, siteName, innerRadiusM, outerRadiusM, startDeg, endDeg }: Edges, perM: number): Markup {
  const label = siteName ?? name;
  const [radius, angleDeg] = [(perM * (innerRadiusM + outerRadiusM)) / 2, (startDeg + endDeg) / 2];
  const [arc, depth] = [radius * Math.abs(endDeg - startDeg) * RAD_PER_DEG, perM * (outerRadiusM - innerRadiusM)];
  const size = Math.min(MAX_LABEL_SIZE, 0.8 * Math.min(arc, depth), (1.45 * Math.max(arc, depth)) / label.length);
  const [x, y] = [Math.cos(angleDeg * RAD_PER_DEG), -Math.sin(angleDeg * RAD_PER_DEG)].map((part) => part * radius);
  // Along the panel's longer side, and never upside down.
  const alongDeg = (arc > depth ? 90 : 0) - angleDeg;
  const turnDeg = alongDeg - 180 * Math.round(alongDeg / 180);
  return html`<text transform="translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${turnDeg.toFixed(1)})" dy=".35em" font-size="${size.toFixed(1)}">${label}</text>`;
}

/** The dish, with the panels to adjust shaded and named. */
export function dishSketch(layout: PanelLayout, listed: Edges[]): Markup {
  const perM = RADIUS / Math.max(...layout.ringEdgesM);
  const toX = (xM: number): number => perM * xM;
  const toY = (yM: number): number => -perM * yM;
  return html`<figure><svg viewBox="-204 -220 408 426" text-anchor="middle" role="img" aria-label="The panels to adjust">
<path d="${listed.map((panel) => panelPath(panel, toX, toY)).join("")}" fill="#dcdcdc"/>
<path d="${panelEdgesPath(layout, toX, toY)}" fill="none" stroke="#000" stroke-width=".5"/>
<text y="-207" font-size="11">Top, with the dish at the horizon</text>
${listed.map((panel) => panelLabel(panel, perM))}
</svg><figcaption>The dish <b>seen from the front</b>, with the panels to adjust shaded.</figcaption></figure>`;
}

/** One panel at the top of the dish, with each screw named. It is a diagram: all of the dish's panels follow it. */
export function screwSketch({ clockwise = true, screws }: PanelLayout): Markup {
  const spanDeg = 30;
  const firstEdgeDeg = 90 + (clockwise ? spanDeg : -spanDeg) / 2;
  const [panel] = panelOutlines({
    ringEdgesM: [1.6, 3],
    panelsPerRing: [360 / spanDeg],
    firstEdgeDeg,
    clockwise,
    screwInsetM: 0.1,
    screws,
  });
  const toX = (xM: number): number => 100 * xM;
  const toY = (yM: number): number => 340 - 100 * yM;
  const marks = panel.screws.map(({ screw, xM, yM }) => {
    const [x, y] = [toX(xM), toY(yM)].map(Math.round);
    const labelY = y + (screw.startsWith("outer") ? -25 : screw === "centre" ? 19 : 30);
    return html`<circle cx="${x}" cy="${y}" r="4.5"/><text x="${1.3 * x}" y="${labelY}" font-weight="700">${SCREW_TITLES[screw]}</text>`;
  });
  return html`<figure><svg viewBox="-125 0 250 240" font-size="12" text-anchor="middle" role="img" aria-label="The names of a panel’s screws">
<text y="11">↑ The rim</text>
<path d="${panelPath(panel, toX, toY)}" fill="none" stroke="#000" stroke-width="1.4"/>
${marks}
<text y="230">↓ The dish’s centre</text>
</svg><figcaption>A panel’s screws <b>seen from the front</b>. From start to end is ${clockwise ? "clockwise" : "anticlockwise"}.
From behind the dish, left and right change places.</figcaption></figure>`;
}
