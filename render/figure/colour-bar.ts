import { range, ticks } from "d3-array";
import { plain } from "../format.ts";
import type { ColourScale } from "../layer/colour-scale.ts";
import { border, boxAttributes, frameOf, RULE } from "./axes.ts";
import type { Box, Marks } from "./figure.ts";
import { MUTED, text } from "./text.ts";

const STOPS = 32;
const POINT_HEIGHT = 13;

function scaleTicks({ min, max, tickStep: step }: ColourScale): number[] {
  return step ? range(min, max + step / 2, step) : ticks(min, max, 8);
}

function boundsOf(values: ArrayLike<number>): [min: number, max: number] {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

/** An end is pointed where some of the values lie beyond it. */
export function colourBar(scale: ColourScale, values: ArrayLike<number>, beside: Box, title: string): Marks {
  const box = { x: beside.x + beside.width + 20, y: beside.y + POINT_HEIGHT, width: 18, height: 0 };
  box.height = beside.height - 2 * POINT_HEIGHT;
  const right = box.x + box.width;
  const { toY } = frameOf(box, [0, 1], [scale.min, scale.max]);
  const [min, max] = boundsOf(values).map(scale.convert);
  const point = (y: number, rise: number, fraction: number): string =>
    `<path d="M${box.x} ${y}l9 ${-rise}l9 ${rise}z" fill="${scale.colour(fraction)}" stroke="${RULE}"/>`;
  const stops = range(STOPS + 1).map((at) => `<stop offset="${at / STOPS}" stop-color="${scale.colour(at / STOPS)}"/>`);
  return [
    `<linearGradient id="bar" x1="0" y1="1" x2="0" y2="0">${stops.join("")}</linearGradient>`,
    `<rect ${boxAttributes(box)} fill="url(#bar)"/>`,
    max > scale.max + 1e-3 ? point(box.y, POINT_HEIGHT, 1) : "",
    min < scale.min - 1e-3 ? point(box.y + box.height, -POINT_HEIGHT, 0) : "",
    border(box),
    scaleTicks(scale).map((value) => [
      `<path d="M${right} ${toY(value)}h4" stroke="${RULE}"/>`,
      text(plain(value), right + 8, toY(value), { colour: MUTED }),
    ]),
    text(`${title} (${scale.unit})`, right + 70, box.y + box.height / 2, { anchor: "middle", size: 15, upright: true }),
  ];
}
