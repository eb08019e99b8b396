import { describeObservation, describeRun, NOT_TRUSTED, type Subject } from "../layer/subject.ts";
import type { Band, Marks } from "./figure.ts";
import { MUTED, short, text, textWidth } from "./text.ts";

/** Where titles, plots and captions begin. */
export const LEFT = 80;
/** Where a plot begins, below the heading: room for half of its top tick's label. */
export const TOP = 10;
export const NO_HEADING: Band[] = [{ height: 8, marks: [] }];
const TITLE_HEIGHT = 48;
const LINE_HEIGHT = 22;

interface TitleBlock {
  title: string;
  /** The one number to take away, set at the right. */
  figure?: string;
  lines: string[];
  details: string;
  right: number;
}

export function titleBlock({ title, figure = "", lines, details, right }: TitleBlock): Band[] {
  const maxWidth = right - LEFT;
  const titleLine = [
    text(title, LEFT, 32, { size: 21, bold: true, maxWidth: maxWidth - textWidth(figure, { size: 17 }) }),
    text(figure, right, 33, { size: 17, anchor: "end" }),
  ];
  const smallLines = [
    lines.map((line, at) => text(line, LEFT, 12 + at * LINE_HEIGHT, { size: 15, maxWidth })),
    text(details, LEFT, 12 + lines.length * LINE_HEIGHT, { colour: MUTED, maxWidth }),
  ];
  return [
    { marks: titleLine, height: TITLE_HEIGHT },
    { marks: smallLines, height: 26 + lines.length * LINE_HEIGHT },
  ];
}

/** The heading of a figure of one result. Even without a title, it says if the result is not trusted. */
export function heading(block: Omit<TitleBlock, "lines" | "details">, subject: Subject): Band[] {
  const { result, baseline } = subject;
  if (subject.title === false) {
    return result.quality.surfaceTrusted
      ? NO_HEADING
      : [{ height: 30, marks: text(NOT_TRUSTED, LEFT, 18, { bold: true }) }];
  }
  const lines = baseline
    ? [describeRun(subject) || "This run", `minus ${describeRun(baseline) || "the baseline"}`]
    : [describeRun(subject)].filter(Boolean);
  return titleBlock({ ...block, lines, details: `Antenna ${result.antenna} · ${describeObservation(subject)}` });
}

/** A sample of a mark, drawn about the origin, and its meaning. */
export type LegendEntry = [mark: Marks, meaning: string];

export function legend(entries: LegendEntry[], y: number): Marks {
  let x = LEFT;
  return entries.map(([mark, meaning]) => {
    const entry = [
      `<g transform="translate(${short(x + 10)} ${y})">`,
      mark,
      "</g>",
      text(meaning, x + 28, y, { colour: MUTED }),
    ];
    x += 52 + textWidth(meaning);
    return entry;
  });
}
