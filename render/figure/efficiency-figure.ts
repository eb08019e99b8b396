import { max, ticks } from "d3-array";
import type { Exported } from "../exported.ts";
import { fixed } from "../format.ts";
import type { Subject } from "../layer/subject.ts";
import { BLUE, border, frameOf, GRID, ORANGE, xAxis, yAxis } from "./axes.ts";
import { heading, LEFT, legend } from "./heading.ts";
import { figurePng } from "./png.ts";

const WIDTH = 772;
const STROKES = {
  before: `fill="none" stroke="${ORANGE}" stroke-width="2.5" stroke-dasharray="7 5"`,
  after: `fill="none" stroke="${BLUE}" stroke-width="2.5"`,
};

/** The memo's Fig. 10. */
export function drawEfficiency(subject: Subject): Promise<Exported> {
  const { curve, beforeRmsUm, afterRmsUm } = subject.result.efficiency;
  const head = heading({ title: "Efficiency before and after refocusing", subject, right: WIDTH - 32 });
  const box = { x: LEFT, y: head.bottom, width: WIDTH - LEFT - 32, height: 380 };
  const frame = frameOf(box, [0, max(curve, (point) => point.frequencyGHz) ?? 1], [0, 100]);
  const line = (which: "before" | "after"): string => {
    const points = curve.map((point) => `${frame.toX(point.frequencyGHz)},${frame.toY(100 * point[which])}`);
    return `<polyline points="${points.join(" ")}" ${STROKES[which]}/>`;
  };
  const bottom = box.y + box.height;
  return figurePng(WIDTH, bottom + 100, [
    head.svg,
    ...ticks(0, 100, 5).map((percent) => `<path d="M${box.x} ${frame.toY(percent)}h${box.width}" stroke="${GRID}"/>`),
    border(box),
    line("after"),
    line("before"),
    xAxis(frame, "Frequency (GHz)"),
    yAxis(frame, "Ruze efficiency (%)"),
    legend(
      [
        [`<path d="M-10 0h20" ${STROKES.before}/>`, `As measured, RMS ${fixed(beforeRmsUm, 1)} µm over the whole dish`],
        [`<path d="M-10 0h20" ${STROKES.after}/>`, `Refocused, RMS ${fixed(afterRmsUm, 1)} µm`],
      ],
      bottom + 75,
    ),
  ]);
}
