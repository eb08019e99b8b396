import { extent, range } from "d3-array";
import type { AntennaId } from "../../core/antenna-id.ts";
import { SAMPLE_STATES, type ScanPath } from "../../core/results/reduction.ts";
import { fixed } from "../format.ts";
import { describeRun, type FigureOptions } from "../layer/subject.ts";
import { BLUE, border, frameOf, ORANGE, RULE, xAxis, yAxis } from "./axes.ts";
import type { Figure, Marks } from "./figure.ts";
import { LEFT, type LegendEntry, legend, NO_HEADING, titleBlock } from "./heading.ts";
import { mapFrame } from "./map-sheet.ts";
import { INK, MUTED, text } from "./text.ts";

const WIDTH = 772;
const SIDE = 560;
const TRACK = `fill="none" stroke="${RULE}" stroke-opacity="0.45" stroke-width="0.6" stroke-linejoin="bevel"`;

const SERIES_HEIGHT = 170;
const FAINTEST_DB = -80;

/** In the order of drawing. */
const DOTS: { state: (typeof SAMPLE_STATES)[number]; meaning: string; colour: string; size: number }[] = [
  { state: "used", meaning: "Used", colour: BLUE, size: 2.8 },
  { state: "visit", meaning: "Visit to the source", colour: INK, size: 6 },
  { state: "dropped", meaning: "Flagged in the file, or beyond the map", colour: RULE, size: 4 },
  { state: "gain-fitted", meaning: "Row’s gain fitted", colour: "#1b8a5a", size: 5 },
  { state: "partly-flagged", meaning: "Partly flagged", colour: "#d9a400", size: 5 },
  { state: "unsettled", meaning: "Flagged: dish still moving", colour: "#2aa7c7", size: 4 },
  { state: "silent", meaning: "Flagged: only noise", colour: "#7d3cb5", size: 6 },
  { state: "hand", meaning: "Flagged by hand", colour: "#d6336c", size: 6 },
  { state: "outlier", meaning: "Flagged: outlier", colour: ORANGE, size: 7 },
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
  const { xArcmin, yArcmin, state, series } = path;
  const [[left = 0, right = 0], [bottom = 0, top = 0]] = [extent(xArcmin), extent(yArcmin)];
  const side = 1.06 * Math.max(right - left, top - bottom) || 1;
  const frame = mapFrame({ left: (left + right - side) / 2, top: (bottom + top + side) / 2, side }, SIDE);
  const drawn = range(state.length).filter((i) => Number.isFinite(xArcmin[i] + yArcmin[i]));
  const pointAt = (i: number): string => `${frame.toX(xArcmin[i]).toFixed(1)},${frame.toY(yArcmin[i]).toFixed(1)}`;
  const kinds = DOTS.map((dot) => ({ dot, own: drawn.filter((i) => SAMPLE_STATES[state[i]] === dot.state) }));
  const dotsAt = (at: (i: number) => string): Marks =>
    kinds.map(({ dot, own }) => dots([...new Set(own.map(at))], dot));
  const marks: Marks[] = [
    `<polyline points="${drawn.map(pointAt).join(" ")}" ${TRACK}/>`,
    dotsAt(pointAt),
    border(frame.box),
    xAxis(frame, "l, along x (arcmin)"),
    yAxis(frame, "m, along y (arcmin)"),
  ];
  let below = frame.box.y + SIDE;
  if (series) {
    const levelsDb = Array.from(series.amplitude, (amplitude) =>
      Math.max(FAINTEST_DB, 20 * Math.log10(amplitude) || 0),
    );
    const [[first = 0, last = 1], [low = 0, high = 0]] = [extent(series.at), extent(levelsDb)];
    const margin = 0.02 * (last - first) || 1;
    const box = { ...frame.box, y: below + 66, height: SERIES_HEIGHT };
    const inTime = frameOf(box, [first - margin, last + margin], [low - 4, high + 4]);
    marks.push(
      dotsAt((i) => `${inTime.toX(series.at[i])},${inTime.toY(levelsDb[i])}`),
      border(box),
      xAxis(inTime, series.unit === "timeS" ? "Time from the first sample (s)" : "Line of the file"),
      yAxis(inTime, "Amplitude (dB)"),
    );
    below = box.y + box.height;
  }
  const entries = kinds.flatMap(({ dot, own }): LegendEntry[] =>
    own.length ? [[dots(["0,0"], { ...dot, size: dot.size + 2 }), dot.meaning]] : [],
  );
  entries.push([`<path d="M-10 0h20" stroke="${RULE}"/>`, "Order in time"]);
  const rows = range(0, entries.length, 3).map((start, row) =>
    legend(entries.slice(start, start + 3), below + 99 + 24 * row),
  );
  marks.push(
    text("Where the source was in the beam, on the dish’s axes. A long scan is thinned.", LEFT, below + 74),
    rows,
  );
  return { width: WIDTH, head, body: { marks, height: below + 100 + 24 * rows.length } };
}
