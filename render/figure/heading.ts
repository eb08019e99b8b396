import { describeObservation, type Subject } from "../layer/subject.ts";
import { MUTED, text, textWidth } from "./text.ts";

/** Where titles, plots and captions begin. */
export const LEFT = 80;
const LINE_HEIGHT = 22;

interface Heading {
  title: string;
  /** The one number to take away, set at the right. */
  figure?: string;
  subject: Subject;
  right: number;
}

/** The title block, and the y at which the plot may begin. */
export function heading({ title, figure = "", subject, right }: Heading): { svg: string; bottom: number } {
  const { label, baselineLabel } = subject;
  const lines = [label, baselineLabel && `minus ${baselineLabel}`].filter((line): line is string => Boolean(line));
  const maxWidth = right - LEFT;
  const svg = [
    text(title, LEFT, 32, { size: 21, bold: true, maxWidth: maxWidth - textWidth(figure, { size: 17 }) }),
    text(figure, right, 33, { size: 17, anchor: "end" }),
    ...lines.map((line, at) => text(line, LEFT, 60 + at * LINE_HEIGHT, { size: 15, maxWidth })),
    text(`Antenna ${subject.result.antenna} · ${describeObservation(subject)}`, LEFT, 60 + lines.length * LINE_HEIGHT, {
      colour: MUTED,
      maxWidth,
    }),
  ].join("");
  return { svg, bottom: 84 + lines.length * LINE_HEIGHT };
}

/** A sample of a mark, drawn about the origin, and its meaning. */
export type LegendEntry = [mark: string, meaning: string];

export function legend(entries: LegendEntry[], y: number): string {
  let x = LEFT;
  return entries
    .map(([mark, meaning]) => {
      const entry = `<g transform="translate(${x + 10} ${y})">${mark}</g>${text(meaning, x + 28, y, { colour: MUTED })}`;
      x += 52 + textWidth(meaning);
      return entry;
    })
    .join("");
}
