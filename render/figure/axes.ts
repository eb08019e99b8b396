import { ticks } from "d3-array";
import { plain } from "../format.ts";
import type { Box, Marks } from "./figure.ts";
import { MUTED, short, text } from "./text.ts";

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
const GRID = "#e3e7eb";
export const BLUE = "#1f63a8";
export const ORANGE = "#c2570c";

export function frameOf(box: Box, xDomain: Domain, yDomain: Domain): Frame {
  const fraction = ([min, max]: Domain, value: number): number => (value - min) / (max - min);
  return {
    box,
    xDomain,
    yDomain,
    toX: (value) => short(box.x + box.width * fraction(xDomain, value)),
    toY: (value) => short(box.y + box.height * (1 - fraction(yDomain, value))),
  };
}

export function boxAttributes({ x, y, width, height }: Box): string {
  return `x="${x}" y="${y}" width="${width}" height="${height}"`;
}

export function border(box: Box): string {
  return `<rect ${boxAttributes(box)} fill="none" stroke="${RULE}"/>`;
}

function xTicks({ box, xDomain }: Frame): number[] {
  return ticks(...xDomain, Math.round(box.width / 75));
}

function yTicks({ box, yDomain }: Frame): number[] {
  return ticks(...yDomain, Math.max(4, Math.round(box.height / 75)));
}

export function yGrid(frame: Frame): string {
  const { box, toY } = frame;
  return `<path d="${yTicks(frame)
    .map((value) => `M${box.x} ${toY(value)}h${box.width}`)
    .join("")}" stroke="${GRID}"/>`;
}

export function xAxis(frame: Frame, title: string): Marks {
  const { box, toX } = frame;
  const bottom = box.y + box.height;
  const marks = xTicks(frame).map((value) => [
    `<path d="M${toX(value)} ${bottom}v5" stroke="${RULE}"/>`,
    text(plain(value), toX(value), bottom + 17, { anchor: "middle", colour: MUTED }),
  ]);
  return [marks, text(title, box.x + box.width / 2, bottom + 41, { anchor: "middle", size: 15 })];
}

export function yAxis(frame: Frame, title: string): Marks {
  const { box, toY } = frame;
  const marks = yTicks(frame).map((value) => [
    `<path d="M${box.x} ${toY(value)}h-5" stroke="${RULE}"/>`,
    text(plain(value), box.x - 9, toY(value), { anchor: "end", colour: MUTED }),
  ]);
  return [marks, text(title, 24, box.y + box.height / 2, { anchor: "middle", size: 15, upright: true })];
}
