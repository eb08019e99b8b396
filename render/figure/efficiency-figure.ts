import { max } from "d3-array";
import { fixed } from "../format.ts";
import type { Subject } from "../layer/subject.ts";
import { BLUE, border, frameOf, ORANGE, xAxis, yAxis, yGrid } from "./axes.ts";
import type { Figure } from "./figure.ts";
import { heading, LEFT, legend, TOP } from "./heading.ts";

const WIDTH = 772;
const STROKES = {
  before: `fill="none" stroke="${ORANGE}" stroke-width="2.5" stroke-dasharray="7 5"`,
  after: `fill="none" stroke="${BLUE}" stroke-width="2.5"`,
};

/** The memo's Fig. 10. */
export function efficiencyFigure(subject: Subject): Figure {
  const { curve, beforeRmsUm, afterRmsUm } = subject.result.efficiency;
  const head = heading({ title: "Efficiency before and after refocusing", right: WIDTH - 32 }, subject);
  const box = { x: LEFT, y: TOP, width: WIDTH - LEFT - 32, height: 380 };
  const frame = frameOf(box, [0, max(curve, (point) => point.frequencyGHz) ?? 1], [0, 100]);
  const line = (which: "before" | "after"): string => {
    const points = curve.map((point) => `${frame.toX(point.frequencyGHz)},${frame.toY(100 * point[which])}`);
    return `<polyline points="${points.join(" ")}" ${STROKES[which]}/>`;
  };
  const bottom = box.y + box.height;
  const marks = [
    yGrid(frame),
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
  ];
  return { width: WIDTH, head, body: { marks, height: bottom + 100 } };
}
