import { polygonArea } from "d3-polygon";
import { html } from "hono/html";
import { boundsOf } from "../../core/numerics/polygon.ts";
import { type PanelOutline, panelOutlines, sidesM } from "../../core/telescope/panels.ts";
import type { PanelLayout } from "../../core/telescope/schema.ts";
import { polygonPath, type ToPage } from "../layer/panel-edges.ts";
import { screwTitle } from "../tables/surface-tables.ts";
import type { Markup } from "./report-parts.ts";

const MAX_LABEL_SIZE = 11;

/** Takes the panels, as seen from the front, to a square about the origin. */
function fitted(panels: PanelOutline[], side: number): { perM: number; toX: ToPage; toY: ToPage } {
  const { left, right, bottom, top } = boundsOf(panels.flatMap(({ outlineM }) => outlineM));
  const perM = side / Math.max(right - left, top - bottom);
  return { perM, toX: (xM) => perM * (xM - (left + right) / 2), toY: (yM) => perM * ((bottom + top) / 2 - yM) };
}

/** The dish, with the panels to adjust shaded and named. */
export function dishSketch(outlines: PanelOutline[], listed: PanelOutline[]): Markup {
  const { perM, toX, toY } = fitted(outlines, 400);
  const path = (panels: PanelOutline[]): string =>
    panels.map((panel) => polygonPath(panel.outlineM, toX, toY)).join("");
  const labels = listed.map((panel) => {
    const label = panel.siteName ?? panel.name;
    const [depthM, widthM] = sidesM(panel);
    const longM = Math.max(depthM, widthM);
    const shortM = Math.abs(polygonArea(panel.outlineM)) / longM;
    const size = Math.min(MAX_LABEL_SIZE, 0.8 * perM * shortM, (1.45 * perM * longM) / label.length);
    // Along the panel's longer side, and never upside down.
    const alongDeg = (widthM > depthM ? 90 : 0) - panel.outwardDeg;
    const turnDeg = alongDeg - 180 * Math.round(alongDeg / 180);
    const [x, y] = [toX(panel.centreM[0]), toY(panel.centreM[1])];
    return html`<text transform="translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${turnDeg.toFixed(1)})" dy=".35em" font-size="${size.toFixed(1)}">${label}</text>`;
  });
  return html`<figure><svg viewBox="-204 -220 408 426" text-anchor="middle" role="img" aria-label="The panels to adjust">
<path d="${path(listed)}" class="shaded"/>
<path d="${path(outlines)}" class="edge" stroke-width=".5"/>
<text y="-207" font-size="11">Top, with the dish at the horizon</text>
${labels}
</svg><figcaption>The dish <b>seen from the front</b>, with the panels to adjust shaded.</figcaption></figure>`;
}

/** A listed panel as it lies on the dish, with its screws' numbers. */
export function panelSketch(panel: PanelOutline): Markup {
  const { toX, toY } = fitted([panel], 54);
  const marks = panel.screws.map(({ screw, xM, yM }) => {
    const [x, y] = [toX(xM), toY(yM)].map(Math.round);
    return html`<circle cx="${x}" cy="${y}" r="8" class="mark"/><text x="${x}" y="${y}" dy=".35em">${screw}</text>`;
  });
  return html`<svg viewBox="-38 -38 76 76" font-size="12" text-anchor="middle" role="img" aria-label="The screws of ${panel.name}"><path d="${polygonPath(panel.outlineM, toX, toY)}" class="edge"/>${marks}</svg>`;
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
    return html`<circle cx="${x}" cy="${y}" r="4.5"/><text x="${1.3 * x}" y="${labelY}" font-weight="700">${screwTitle(screw)}</text>`;
  });
  return html`<figure><svg viewBox="-125 0 250 240" font-size="12" text-anchor="middle" role="img" aria-label="The names of a panel’s screws">
<text y="11">↑ The rim</text>
<path d="${polygonPath(panel.outlineM, toX, toY)}" class="edge" stroke-width="1.4"/>
${marks}
<text y="230">↓ The dish’s centre</text>
</svg><figcaption>A panel’s screws <b>seen from the front</b>. From start to end is ${clockwise ? "clockwise" : "anticlockwise"}.
From behind the dish, left and right change places.</figcaption></figure>`;
}
