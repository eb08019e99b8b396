import { extent, nice } from "d3-array";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { ElevationFit } from "../../core/results/elevation-fit.ts";
import { AXES, type Axis } from "../../core/results/vectors.ts";
import { counted } from "../format.ts";
import { BLUE, border, frameOf, xAxis, yAxis, yGrid } from "./axes.ts";
import type { Figure, Marks } from "./figure.ts";
import { LEFT, legend, NO_HEADING, TOP, titleBlock } from "./heading.ts";
import { INK, MUTED, text, wrap } from "./text.ts";

export interface ElevationSubject {
  fit: ElevationFit;
  antenna: AntennaId;
  telescope?: string | null;
  title?: boolean;
}

const WIDTH = 772;
const PLOT = { x: LEFT + 16, width: WIDTH - LEFT - 48, height: 170, pitch: 192 };
const FITTED = `fill="none" stroke="${BLUE}" stroke-width="2.2"`;
const EXTRAPOLATED = `fill="none" stroke="${BLUE}" stroke-width="1.4" stroke-dasharray="5 5"`;
const BAND = `fill="${BLUE}" fill-opacity="0.15"`;

function errorBar(x: number, y: number, arm: number): string {
  return `<path d="M${x} ${y - arm}v${2 * arm}" stroke="${INK}" stroke-width="1.4"/><circle cx="${x}" cy="${y}" r="3.5" fill="${INK}"/>`;
}

function axisPlot({ points, table, quantity }: ElevationFit, axis: Axis, row: number): Marks {
  const runs = points.filter(({ elevationDeg }) => elevationDeg !== null);
  const ends = [...runs, ...table].flatMap(({ valueMm, uncertaintyMm }) =>
    [-1.2, 1.2].map((sigmas) => valueMm[axis] + sigmas * uncertaintyMm[axis]),
  );
  const [min = 0, max = 0] = extent(ends);
  const box = { x: PLOT.x, y: TOP + row * PLOT.pitch, width: PLOT.width, height: PLOT.height };
  const frame = frameOf(box, [0, 90], nice(min - 0.005, max + 0.005, 4));
  const { toX, toY } = frame;
  const curve = (rows: typeof table, sigmas = 0): string =>
    rows.map((at) => `${toX(at.elevationDeg)},${toY(at.valueMm[axis] + sigmas * at.uncertaintyMm[axis])}`).join(" ");
  return [
    yGrid(frame),
    `<polygon points="${curve(table, 1)} ${curve(table.toReversed(), -1)}" ${BAND}/>`,
    `<polyline points="${curve(table)}" ${EXTRAPOLATED}/>`,
    `<polyline points="${curve(table.filter(({ extrapolated }) => !extrapolated))}" ${FITTED}/>`,
    runs.map(({ elevationDeg, valueMm, uncertaintyMm }) =>
      errorBar(toX(elevationDeg ?? 0), toY(valueMm[axis]), toY(0) - toY(uncertaintyMm[axis])),
    ),
    border(box),
    yAxis(frame, `${quantity === "bestPositionMm" ? "Position" : "Correction"} ${axis} (mm)`),
    row === AXES.length - 1 ? xAxis(frame, "Elevation (degrees)") : "",
  ];
}

export function elevationFigure({ fit, antenna, telescope, title }: ElevationSubject): Figure {
  const block = {
    title: `${fit.quantity === "bestPositionMm" ? "Best focus" : "Focus correction"} against elevation`,
    lines: [],
    details: [`Antenna ${antenna}`, counted(fit.points.length, "run"), telescope].filter(Boolean).join(" · "),
    right: WIDTH - 32,
  };
  const bottom = TOP + 2 * PLOT.pitch + PLOT.height;
  const style = { size: 13, colour: MUTED, maxWidth: WIDTH - LEFT - 32 };
  const notes = title === false ? [] : fit.warnings.flatMap((warning) => wrap(warning, style));
  const marks = [
    AXES.map((axis, row) => axisPlot(fit, axis, row)),
    legend(
      [
        [errorBar(0, 0, 8), "A run, ± 1σ"],
        [`<rect x="-10" y="-7" width="20" height="14" ${BAND}/><path d="M-10 0h20" ${FITTED}/>`, "The fit, ± 1σ"],
        [`<path d="M-10 0h20" ${EXTRAPOLATED}/>`, "Extrapolated"],
      ],
      bottom + 75,
    ),
    notes.map((line, at) => text(line, LEFT, bottom + 104 + 18 * at, style)),
  ];
  const head = title === false ? NO_HEADING : titleBlock(block);
  return { width: WIDTH, head, body: { marks, height: bottom + 100 + 18 * notes.length + (notes.length && 8) } };
}
