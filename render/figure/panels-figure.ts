import { min } from "d3-array";
import { lab } from "d3-color";
import { polygonArea } from "d3-polygon";
import type { Panel, PanelReport } from "../../core/results/panel-report.ts";
import { type PanelOutline, panelOutlines, sidesM } from "../../core/telescope/panels.ts";
import { widthOf } from "../../core/telescope/rim.ts";
import { fixed, signed } from "../format.ts";
import { type ColourScale, divergingScale, fractionOf, type RangeUm, robustLimit } from "../layer/colour-scale.ts";
import { dishExtent } from "../layer/extent.ts";
import { polygonPath } from "../layer/panel-edges.ts";
import type { Subject } from "../layer/subject.ts";
import { panelWarnings } from "../tables/surface-tables.ts";
import { border, type Frame } from "./axes.ts";
import type { Figure, Marks } from "./figure.ts";
import type { LegendEntry } from "./heading.ts";
import { MASK_FILL, mapFrame, mapSheet, RIM, rimShape, swatch } from "./map-sheet.ts";
import { INK, text } from "./text.ts";

/** The room that a two-line label needs, in units of its font size. */
const LABEL_ROOM = 3.7;
const LABEL_SIZE = { min: 6, wanted: 11.5, max: 14 };
const SIDE = { min: 680, max: 1500 };
const AMBIGUOUS_FILL = "#ffd84d";
const LISTED = `fill="none" stroke="${INK}" stroke-width="2" stroke-linejoin="round"`;

/** The mean width across its longer side, so that a wedge or a triangle counts for less than its bounds. */
function narrowestM(outline: PanelOutline): number {
  return Math.abs(polygonArea(outline.outlineM)) / Math.max(...sidesM(outline));
}

function drawPanel(frame: Frame, panel: Panel, outline: PanelOutline, scale: ColourScale): Marks {
  const { meanErrorUm, ambiguous, name, siteName } = panel;
  const unfitted = ambiguous ? AMBIGUOUS_FILL : MASK_FILL;
  const fill = meanErrorUm === null ? unfitted : scale.colour(fractionOf(scale, meanErrorUm));
  const shape = `<path d="${polygonPath(outline.outlineM, frame.toX, frame.toY)}" fill="${fill}" stroke="#5d6874" stroke-width="0.7"/>`;
  const size = Math.min(LABEL_SIZE.max, (frame.toX(narrowestM(outline)) - frame.toX(0)) / LABEL_ROOM);
  if (size < LABEL_SIZE.min) return shape;
  const colour = meanErrorUm !== null && lab(fill).l < 54 ? "#fff" : INK;
  const [x, y] = [frame.toX(outline.centreM[0]), frame.toY(outline.centreM[1])];
  const error = meanErrorUm === null ? ambiguous && "?" : signed(meanErrorUm, 0) + (panel.fit === "mean" ? "*" : "");
  const lines = [name, siteName && `(${siteName})`, error].filter((line) => typeof line === "string");
  const lineSize = siteName ? 0.88 * size : size;
  const labels = lines.map((line, at) =>
    text(line, x, y + 1.16 * lineSize * (at - (lines.length - 1) / 2), {
      size: lineSize,
      colour,
      anchor: "middle",
      bold: at === 0,
    }),
  );
  return [shape, labels];
}

/** The sheet grows until the narrowest panel holds its label. */
export function panelsFigure(report: PanelReport, subject: Subject, rangeUm?: RangeUm): Figure {
  const { panels } = report;
  const { dish } = subject.result;
  const layout = subject.result.dish.panels;
  const outlines = layout ? panelOutlines(layout) : [];
  const extent = dishExtent(widthOf(dish));
  const errorsUm = panels.flatMap(({ meanErrorUm }) => meanErrorUm ?? []);
  const limitUm = typeof rangeUm === "number" ? rangeUm : robustLimit(errorsUm, 50);
  const scale = divergingScale(limitUm);
  const listed = outlines.filter((_, k) => panels[k].onWorkSheet);
  const wantedSide = (extent.side * LABEL_ROOM * LABEL_SIZE.wanted) / (min(outlines, narrowestM) ?? 1);
  const frame = mapFrame(extent, 2 * Math.round(Math.min(SIDE.max, Math.max(SIDE.min, wantedSide)) / 2));
  const names = panels.some(({ siteName }) => siteName)
    ? "ring-panel, (the site’s name)"
    : layout?.list
      ? "the name"
      : "ring-panel";
  const legend: LegendEntry[] = [
    [text("*", 4, 3, { size: 20, anchor: "middle" }), "Mean only: no tilts"],
    [`<rect x="-9" y="-7" width="18" height="14" ${LISTED}/>`, "On the work sheet"],
    [swatch(MASK_FILL), "Masked or dark"],
  ];
  if (panels.some(({ ambiguous }) => ambiguous)) legend.push([swatch(AMBIGUOUS_FILL), "Ambiguous"]);
  return mapSheet({
    title: "Panel errors",
    figure: `RMS ${fixed(report.rmsBeforeUm, 1)} µm now, ${fixed(report.rmsAfterUm, 1)} µm after the work`,
    subject,
    frame,
    axisTitles: ["x (m)", "y (m)"],
    scale,
    values: errorsUm,
    barTitle: "Mean error along the normal",
    caption: `Seen from the front. Red is high, blue is low. Labels give ${names} and the error in µm.`,
    legend,
    warnings: subject.title === false ? [] : panelWarnings(subject.result, report),
    marks: [
      panels.map((panel, k) => drawPanel(frame, panel, outlines[k], scale)),
      listed.map((panel) => `<path d="${polygonPath(panel.outlineM, frame.toX, frame.toY)}" ${LISTED}/>`),
      rimShape(frame, dish, RIM),
      border(frame.box),
    ],
  });
}
