import type { Exported } from "../exported.ts";
import type { ColourScale } from "../layer/colour-scale.ts";
import type { Extent } from "../layer/extent.ts";
import type { Subject } from "../layer/subject.ts";
import { border, type Frame, frameOf, RULE, xAxis, yAxis } from "./axes.ts";
import { colourBar } from "./colour-bar.ts";
import { heading, LEFT, type LegendEntry, legend } from "./heading.ts";
import { figurePng } from "./png.ts";
import { text } from "./text.ts";

export const MASK_FILL = "url(#mask)";
const MASK_PATTERN = `<pattern id="mask" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M0 0h6v6H0z" fill="#c9ccd0"/><path d="M-1 1l2-2M0 6l6-6M5 7l2-2" stroke="#999fa6"/></pattern>`;

export function swatch(fill: string): string {
  return `<rect x="-10" y="-8" width="20" height="16" fill="${fill}" stroke="${RULE}"/>`;
}

/** What every map shares: the heading, square axes, a colour bar and a key. */
interface MapSheet {
  title: string;
  figure?: string;
  subject: Subject;
  side: number;
  extent: Extent;
  axisTitles: [x: string, y: string];
  scale: ColourScale;
  values: Iterable<number>;
  barTitle: string;
  caption: string;
  legend: LegendEntry[];
  draw(frame: Frame): string;
}

export function drawMapSheet(sheet: MapSheet): Promise<Exported> {
  const { side, extent } = sheet;
  const width = LEFT + side + 132;
  const head = heading({ ...sheet, right: width - 18 });
  const box = { x: LEFT, y: head.bottom, width: side, height: side };
  const frame = frameOf(box, [extent.left, extent.left + extent.side], [extent.top - extent.side, extent.top]);
  const bottom = box.y + side;
  return figurePng(width, bottom + 124, [
    MASK_PATTERN,
    head.svg,
    sheet.draw(frame),
    border(box),
    xAxis(frame, sheet.axisTitles[0]),
    yAxis(frame, sheet.axisTitles[1]),
    colourBar(sheet.scale, sheet.values, box, sheet.barTitle),
    text(sheet.caption, LEFT, bottom + 74),
    legend(sheet.legend, bottom + 99),
  ]);
}

export function dishCircle({ toX, toY }: Frame, diameterM: number, attributes: string): string {
  return `<circle cx="${toX(0)}" cy="${toY(0)}" r="${toX(diameterM / 2) - toX(0)}" ${attributes}/>`;
}
