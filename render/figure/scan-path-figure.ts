import { extent, range } from "d3-array";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { ScanPath } from "../../core/results/reduction.ts";
import { fixed } from "../format.ts";
import { describeRun, type FigureOptions } from "../layer/subject.ts";
import { BLUE, border, ORANGE, RULE, xAxis, yAxis } from "./axes.ts";
import type { Figure } from "./figure.ts";
import { LEFT, type LegendEntry, legend, NO_HEADING, titleBlock } from "./heading.ts";
import { mapFrame } from "./map-sheet.ts";
import { INK, MUTED, text } from "./text.ts";

const WIDTH = 772;
const SIDE = 560;
const TRACK = `fill="none" stroke="${RULE}" stroke-opacity="0.45" stroke-width="0.6" stroke-linejoin="bevel"`;

/** By `ScanPath.state`, in the order of drawing. */
const DOTS = [
  { state: 1, meaning: "Used", colour: BLUE, size: 2.8 },
  { state: 0, meaning: "Dropped", colour: ORANGE, size: 4 },
  { state: 2, meaning: "Visit to the source", colour: INK, size: 6 },
];

function dots(points: string[], { colour, size }: (typeof DOTS)[number]): string {
  const d = points.map((point) => `M${point}h0`).join("");
  return `<path d="${d}" stroke="${colour}" stroke-width="${size}" stroke-linecap="round"/>`;
}

export interface ScanSubject extends FigureOptions {
  antenna: AntennaId;
  window: number;
  frequencyGHz: number;
  scanPath: ScanPath | null;
}

export function scanPathFigure({ scanPath: path, ...subject }: ScanSubject): Figure {
  const details = `Antenna ${subject.antenna} · Window ${subject.window} · ${fixed(subject.frequencyGHz, 2)} GHz`;
  const lines = [describeRun(subject)].filter(Boolean);
  const head =
    subject.title === false ? NO_HEADING : titleBlock({ title: "The scan’s path", lines, details, right: WIDTH - 18 });
  if (!path) {
    const note = "An earlier release made this result, and kept no path. Reduce it again to see it.";
    return { width: WIDTH, head, body: { height: 60, marks: text(note, LEFT, 24, { colour: MUTED }) } };
  }
  const { xArcmin, yArcmin, state } = path;
  const [[left = 0, right = 0], [bottom = 0, top = 0]] = [extent(xArcmin), extent(yArcmin)];
  const side = 1.06 * Math.max(right - left, top - bottom) || 1;
  const frame = mapFrame({ left: (left + right - side) / 2, top: (bottom + top + side) / 2, side }, SIDE);
  const drawn = range(state.length).filter((i) => Number.isFinite(xArcmin[i] + yArcmin[i]));
  const pointAt = (i: number): string => `${frame.toX(xArcmin[i]).toFixed(1)},${frame.toY(yArcmin[i]).toFixed(1)}`;
  const entries = DOTS.map((dot): LegendEntry => [dots(["0,0"], { ...dot, size: dot.size + 2 }), dot.meaning]);
  const below = frame.box.y + SIDE;
  const marks = [
    `<polyline points="${drawn.map(pointAt).join(" ")}" ${TRACK}/>`,
    DOTS.map((dot) => dots([...new Set(drawn.filter((i) => state[i] === dot.state).map(pointAt))], dot)),
    border(frame.box),
    xAxis(frame, "l, along x (arcmin)"),
    yAxis(frame, "m, along y (arcmin)"),
    text("Where the source was in the beam, on the dish’s axes. A long scan is thinned.", LEFT, below + 74),
    legend([...entries, [`<path d="M-10 0h20" stroke="${RULE}"/>`, "Order in time"]], below + 99),
  ];
  return { width: WIDTH, head, body: { marks, height: below + 124 } };
}
