import { min } from "d3-array";
import { lab } from "d3-color";
import { RAD_PER_DEG } from "../../core/numerics/units.ts";
import type { Panel, PanelReport } from "../../core/results/panel-report.ts";
import type { Exported } from "../exported.ts";
import { fixed, signed } from "../format.ts";
import { type ColourScale, divergingScale, fractionOf, robustLimit } from "../layer/colour-scale.ts";
import { dishExtent } from "../layer/extent.ts";
import type { Subject } from "../layer/subject.ts";
import type { Frame } from "./axes.ts";
import { dishCircle, drawMapSheet, MASK_FILL, swatch } from "./map-sheet.ts";
import { INK, text } from "./text.ts";

/** The room that a two-line label needs, in units of its font size. */
const LABEL_ROOM = 3.7;
const LABEL_SIZE = { smallest: 6, wanted: 11.5, largest: 14 };
const SIDE = { smallest: 680, largest: 1500 };
const TILTED = `fill="none" stroke="${INK}" stroke-width="2.6" stroke-linejoin="round"`;

function place({ toX, toY }: Frame, radiusM: number, angleDeg: number): [x: number, y: number] {
  return [toX(radiusM * Math.cos(angleDeg * RAD_PER_DEG)), toY(radiusM * Math.sin(angleDeg * RAD_PER_DEG))];
}

function narrowestM({ innerRadiusM, outerRadiusM, startDeg, endDeg }: Panel): number {
  const arcM = (Math.abs(endDeg - startDeg) * RAD_PER_DEG * (innerRadiusM + outerRadiusM)) / 2;
  return Math.min(arcM, outerRadiusM - innerRadiusM);
}

function sector(frame: Frame, { innerRadiusM, outerRadiusM, startDeg, endDeg }: Panel): string {
  const arc = (radiusM: number, fromDeg: number, toDeg: number): string => {
    const radius = frame.toX(radiusM) - frame.toX(0);
    const clockwise = Number(toDeg < fromDeg);
    return `${place(frame, radiusM, fromDeg)}A${radius} ${radius} 0 0 ${clockwise} ${place(frame, radiusM, toDeg)}`;
  };
  return `M${arc(outerRadiusM, startDeg, endDeg)}L${arc(innerRadiusM, endDeg, startDeg)}z`;
}

function drawPanel(frame: Frame, panel: Panel, scale: ColourScale): string {
  const { meanErrorUm } = panel;
  const fill = meanErrorUm === null ? MASK_FILL : scale.colour(fractionOf(scale, meanErrorUm));
  const shape = `<path d="${sector(frame, panel)}" fill="${fill}" stroke="#5d6874" stroke-width="0.7"/>`;
  const size = Math.min(LABEL_SIZE.largest, (frame.toX(narrowestM(panel)) - frame.toX(0)) / LABEL_ROOM);
  if (size < LABEL_SIZE.smallest) return shape;
  const colour = meanErrorUm !== null && lab(fill).l < 54 ? "#fff" : INK;
  const style = { size, colour, anchor: "middle" } as const;
  const [x, y] = place(frame, (panel.innerRadiusM + panel.outerRadiusM) / 2, (panel.startDeg + panel.endDeg) / 2);
  if (meanErrorUm === null) return shape + text(panel.name, x, y, style);
  const error = signed(meanErrorUm, 0) + (panel.fit === "mean" ? "*" : "");
  return (
    shape + text(panel.name, x, y - 0.58 * size, { ...style, bold: true }) + text(error, x, y + 0.58 * size, style)
  );
}

/** Whether a screw is so far from the panel's mean that the colour and label understate the error. */
function isTilted({ meanErrorUm, screws }: Panel, limitUm: number): boolean {
  return screws.some(
    ({ moveUm, uncertaintyUm }) => Math.abs(moveUm + (meanErrorUm ?? 0)) > Math.max(limitUm, 3 * uncertaintyUm),
  );
}

/** The sheet grows until the narrowest panel holds its label. */
export function drawPanels(report: PanelReport, subject: Subject, rangeUm?: number): Promise<Exported> {
  const { diameterM } = subject.result.dish;
  const extent = dishExtent(diameterM);
  const errorsUm = report.panels.flatMap(({ meanErrorUm }) => meanErrorUm ?? []);
  const limitUm = rangeUm ?? robustLimit(errorsUm, 50);
  const scale = divergingScale(limitUm);
  const tilted = report.panels.filter((panel) => isTilted(panel, limitUm));
  const wantedSide = (extent.side * LABEL_ROOM * LABEL_SIZE.wanted) / (min(report.panels, narrowestM) ?? 1);
  return drawMapSheet({
    title: "Panel errors",
    figure: `RMS ${fixed(report.rmsBeforeUm, 1)} µm now, ${fixed(report.rmsAfterUm, 1)} µm after the moves`,
    subject,
    side: Math.round(Math.min(SIDE.largest, Math.max(SIDE.smallest, wantedSide))),
    extent,
    axisTitles: ["x (m)", "y (m)"],
    scale,
    values: errorsUm,
    barTitle: "Mean error along the normal",
    caption: "Seen from the front. Red is high, blue is low. Labels give ring-panel, then the error in µm.",
    legend: [
      [text("*", 4, 3, { size: 20, anchor: "middle" }), "Mean only: too coarse for tilts"],
      [`<rect x="-9" y="-7" width="18" height="14" ${TILTED}/>`, "Tilted: see its screws"],
      [swatch(MASK_FILL), "Masked"],
    ],
    draw: (frame) =>
      report.panels.map((panel) => drawPanel(frame, panel, scale)).join("") +
      tilted.map((panel) => `<path d="${sector(frame, panel)}" ${TILTED}/>`).join("") +
      dishCircle(frame, diameterM, `fill="none" stroke="${INK}" stroke-width="1.5"`),
  });
}
