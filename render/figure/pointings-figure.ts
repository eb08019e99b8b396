import { max, nice, sum } from "d3-array";
import { RAD_PER_DEG } from "../../core/numerics/units.ts";
import type { CentralPointings } from "../../core/results/reduction.ts";
import { plain } from "../format.ts";
import type { Subject } from "../layer/subject.ts";
import { BLUE, boxAttributes, type Domain, type Frame, frameOf, ORANGE, xAxis } from "./axes.ts";
import type { Figure, Marks } from "./figure.ts";
import { heading, LEFT, TOP } from "./heading.ts";
import { MUTED, text } from "./text.ts";

const WIDTH = 900;
const COLUMN_WIDTH = 340;
const COLUMN_X = [LEFT + 52, LEFT + 52 + COLUMN_WIDTH + 64];
const CROWDED = 100;
const MIN_PHASE_LIMIT_DEG = 5;

/** Wrapped to ±180° about the circular mean: each reference has an arbitrary phase of its own. */
function aboutMean(phaseDeg: number[]): number[] {
  const along = (part: (angle: number) => number): number => sum(phaseDeg, (phase) => part(phase * RAD_PER_DEG));
  const meanDeg = Math.atan2(along(Math.sin), along(Math.cos)) / RAD_PER_DEG;
  return phaseDeg.map((phase) => phase - meanDeg - 360 * Math.round((phase - meanDeg) / 360));
}

function strip(frame: Frame, scanOrder: number[], values: number[], colour: string): Marks {
  const { box, yDomain, toX, toY } = frame;
  const points = values.flatMap((value, at) => (Number.isFinite(value) ? [`${toX(scanOrder[at])},${toY(value)}`] : []));
  const limit = { anchor: "end", size: 11, colour: MUTED } as const;
  return [
    `<rect ${boxAttributes(box)} fill="#f3f5f7"/>`,
    `<polyline points="${points.join(" ")}" fill="none" stroke="${colour}" stroke-opacity="0.45" stroke-linejoin="bevel"/>`,
    `<path d="${points.map((point) => `M${point}h0`).join("")}" stroke="${colour}" stroke-width="${points.length > CROWDED ? 2 : 3.4}" stroke-linecap="round"/>`,
    text(plain(yDomain[1]), box.x - 6, box.y + 5, limit),
    text(plain(yDomain[0]), box.x - 6, box.y + box.height - 5, limit),
  ];
}

/** The check of the memo's §4.3. Each reference has a row of its own: a dozen lines cannot be told apart by colour. */
export function pointingsFigure(references: CentralPointings[], subject: Subject): Figure {
  const head = heading({ title: "Central pointings, before calibration", right: WIDTH - 24 }, subject);
  const rowCount = Math.max(1, references.length);
  const pitch = Math.max(56, Math.round(240 / rowCount));
  const top = TOP + 26;
  const last = max(references, ({ scanOrder }) => max(scanOrder)) || 1;
  const scans: Domain = [-0.02 * last, 1.02 * last];
  // One phase scale for all rows, so that a noisy reference looks it.
  const phases = references.map(({ phaseDeg }) => aboutMean(phaseDeg));
  const limitDeg = Math.min(180, nice(0, Math.max(MIN_PHASE_LIMIT_DEG, max(phases.flat(), Math.abs) ?? 0), 4)[1]);
  const repeated = references.some(({ scanOrder }) => scanOrder.length > 1);
  const frame = (column: number, row: number, yDomain: Domain): Frame =>
    frameOf({ x: COLUMN_X[column], y: top + row * pitch, width: COLUMN_WIDTH, height: pitch - 10 }, scans, yDomain);
  const rows = references.map(({ reference, used, scanOrder, amplitude }, row) => {
    const colour = used ? BLUE : ORANGE;
    const middle = top + row * pitch + (pitch - 10) / 2;
    return [
      text(typeof reference === "number" ? `Ref. ${reference}` : reference, 12, used ? middle : middle - 8, {
        bold: true,
        size: 13,
        maxWidth: 84,
      }),
      used ? "" : text("left out", 12, middle + 9, { size: 13, colour }),
      strip(frame(0, row, nice(0, 1.05 * (max(amplitude) || 1), 5)), scanOrder, amplitude, colour),
      strip(frame(1, row, [-limitDeg, limitDeg]), scanOrder, phases[row], colour),
    ];
  });
  const marks = [
    text("Amplitude (as in the file)", COLUMN_X[0], top - 15, { size: 15 }),
    text("Phase about its mean (degrees)", COLUMN_X[1], top - 15, { size: 15 }),
    rows,
    repeated ? "" : text("Not repeated, so no drift can be seen", COLUMN_X[1] + 12, top + 20, { colour: MUTED }),
    [0, 1].map((column) => xAxis(frame(column, rowCount - 1, [0, 1]), "Scan order (integrations)")),
  ];
  return { width: WIDTH, head, body: { marks, height: top + rowCount * pitch + 56 } };
}
