import { type Rimmed, rimPolygon } from "../../core/telescope/rim.ts";
import type { ColourScale } from "../layer/colour-scale.ts";
import type { Extent } from "../layer/extent.ts";
import { polygonPath } from "../layer/panel-edges.ts";
import type { Subject } from "../layer/subject.ts";
import { type Frame, frameOf, RULE, xAxis, yAxis } from "./axes.ts";
import { colourBar } from "./colour-bar.ts";
import type { Figure, Marks } from "./figure.ts";
import { heading, LEFT, type LegendEntry, legend, TOP } from "./heading.ts";
import { INK, text, wrap } from "./text.ts";

export const MASK_FILL = "url(#mask)";
const MASK_PATTERN = `<pattern id="mask" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M0 0h6v6H0z" fill="#c9ccd0"/><path d="M-1 1l2-2M0 6l6-6M5 7l2-2" stroke="#999fa6"/></pattern>`;
export const RIM = `fill="none" stroke="${INK}" stroke-width="1.5"`;

const NOTE = { size: 13, pitch: 18, maxLines: 24 };

export function swatch(fill: string): string {
  return `<rect x="-10" y="-8" width="20" height="16" fill="${fill}" stroke="${RULE}"/>`;
}

export function mapFrame(extent: Extent, side: number, x = LEFT, y = TOP): Frame {
  const box = { x, y, width: side, height: side };
  return frameOf(box, [extent.left, extent.left + extent.side], [extent.top - extent.side, extent.top]);
}

/** What every map shares: the heading, square axes, a colour bar and a key. */
interface MapSheet {
  title: string;
  figure?: string;
  subject: Subject;
  frame: Frame;
  axisTitles: [x: string, y: string];
  scale: ColourScale;
  values: ArrayLike<number>;
  barTitle: string;
  caption: string;
  legend: LegendEntry[];
  warnings?: string[];
  marks: Marks;
}

export function mapSheet(sheet: MapSheet): Figure {
  const { frame, subject, warnings = [] } = sheet;
  const width = LEFT + frame.box.width + 132;
  const bottom = frame.box.y + frame.box.height;
  const style = { size: NOTE.size, maxWidth: width - LEFT - 32 };
  const notes = warnings.flatMap((warning) =>
    wrap(warning, style).map((line, at) => ({ line, bullet: at === 0 ? "•" : "" })),
  );
  if (notes.length > NOTE.maxLines) {
    notes.splice(NOTE.maxLines, notes.length, { line: "… The report has the rest of the warnings.", bullet: "" });
  }
  const marks = [sheet.marks, xAxis(frame, sheet.axisTitles[0]), yAxis(frame, sheet.axisTitles[1])];
  const bar = colourBar(sheet.scale, sheet.values, frame.box, sheet.barTitle);
  const foot = [
    text(sheet.caption, LEFT, bottom + 74),
    legend(sheet.legend, bottom + 99),
    notes.map(({ line, bullet }, at) => {
      const y = bottom + 128 + at * NOTE.pitch;
      return [text(bullet, LEFT, y, style), text(line, LEFT + 14, y, style)];
    }),
  ];
  const head = heading({ title: sheet.title, figure: sheet.figure, right: width - 18 }, subject);
  const height = bottom + 124 + (notes.length && 10 + notes.length * NOTE.pitch);
  const right = frame.box.x + frame.box.width + 16;
  const insets = [
    { box: { x: right, y: 0, width: width - right, height: bottom + 4 }, marks: bar },
    { box: { x: 0, y: bottom + 62, width, height: height - bottom - 62 }, marks: foot },
  ];
  return { width, head, body: { marks, insets, height, definitions: MASK_PATTERN } };
}

export function rimShape({ toX, toY }: Frame, dish: Rimmed, attributes: string): string {
  return `<path d="${polygonPath(rimPolygon(dish), toX, toY)}" ${attributes}/>`;
}
