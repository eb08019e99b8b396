import { ticks } from "d3-array";
import { plain } from "../format.ts";
import { MUTED, text } from "./text.ts";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Domain = [min: number, max: number];

/** A box on the page, and the values that it spans. */
export interface Frame {
  box: Box;
  xDomain: Domain;
  yDomain: Domain;
  toX(value: number): number;
  toY(value: number): number;
}

export const RULE = "#8b96a2";
export const GRID = "#e3e7eb";
export const BLUE = "#1f63a8";
export const ORANGE = "#c2570c";

export function frameOf(box: Box, xDomain: Domain, yDomain: Domain): Frame {
  const fraction = ([min, max]: Domain, value: number): number => (value - min) / (max - min);
  return {
    box,
    xDomain,
    yDomain,
    toX: (value) => box.x + box.width * fraction(xDomain, value),
    toY: (value) => box.y + box.height * (1 - fraction(yDomain, value)),
  };
}

export function boxAttributes({ x, y, width, height }: Box): string {
  return `x="${x}" y="${y}" width="${width}" height="${height}"`;
}

export function border(box: Box): string {
  return `<rect ${boxAttributes(box)} fill="none" stroke="${RULE}"/>`;
}

export function xAxis({ box, xDomain, toX }: Frame, title: string): string {
  const bottom = box.y + box.height;
  const marks = ticks(...xDomain, Math.round(box.width / 75)).map(
    (value) =>
      `<path d="M${toX(value)} ${bottom}v5" stroke="${RULE}"/>` +
      text(plain(value), toX(value), bottom + 17, { anchor: "middle", colour: MUTED }),
  );
  return marks.join("") + text(title, box.x + box.width / 2, bottom + 41, { anchor: "middle", size: 15 });
}

export function yAxis({ box, yDomain, toY }: Frame, title: string): string {
  const marks = ticks(...yDomain, Math.round(box.height / 75)).map(
    (value) =>
      `<path d="M${box.x} ${toY(value)}h-5" stroke="${RULE}"/>` +
      text(plain(value), box.x - 9, toY(value), { anchor: "end", colour: MUTED }),
  );
  return (
    marks.join("") + text(title, box.x - 54, box.y + box.height / 2, { anchor: "middle", size: 15, upright: true })
  );
}
