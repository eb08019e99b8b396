import type { SurfaceRegion } from "../../core/results/antenna-result.ts";
import { AXES, type Xyz } from "../../core/results/vectors.ts";
import { fixed, millimetres, signed } from "../../render/format.ts";
import type { Table } from "../../render/tables/table.ts";

export const AXES_NOTE = "Seen from the front, +x is right and +y is up; +z is away from the primary.";

const TITLE_WIDTH = 17;
const LINE_WIDTH = 100;
const MAX_REGIONS = 8;

/** Columns of text. `align` has an l or an r for each. */
export function table(align: string, rows: string[][]): string[] {
  const widths = [...align].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    align[column] === "r" ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join("   ")}`.trimEnd());
}

/** One of the report's tables. */
export function captioned({ caption, columns, rows, note = "" }: Table): string[] {
  const align = columns.map(({ numeric }) => (numeric ? "r" : "l")).join("");
  const body = table(align, [columns.map(({ title }) => title), ...rows]);
  return [`  ${caption}`, ...body, ...(note ? indented(note) : [])];
}

export function indented(text: string): string[] {
  return wrapped(text, 2).map((line) => `  ${line}`);
}

/** Wrapped on a terminal. In a pipe a sentence stays on one line, for grep. */
function wrapped(text: string, indent: number): string[] {
  if (!process.stdout.isTTY) return text.split("\n");
  const width = Math.max(30, Math.min(process.stdout.columns || LINE_WIDTH, LINE_WIDTH) - indent - 1);
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, "g")) ?? [];
}

/** A title with its sentences beside it, or nothing if there are none. */
export function entry(title: string, ...sentences: string[]): string[] {
  const lines = sentences.flatMap((sentence) => wrapped(sentence, TITLE_WIDTH + 2));
  return lines.map((line, index) => `  ${(index === 0 ? `${title} ` : "").padEnd(TITLE_WIDTH)}${line}`);
}

export function regionSentences(regions: SurfaceRegion[], words = { high: "high", low: "low" }): string[] {
  if (regions.length === 0) return ["none stands out from the noise and the rest of the surface"];
  const sentences = regions.slice(0, MAX_REGIONS).map(({ direction, heightUm, xM, yM, sizeM, significance }) => {
    const place = `(${signed(xM, 2)}, ${signed(yM, 2)}) m`;
    return `${fixed(Math.abs(heightUm), 0)} µm ${words[direction]} at ${place}, ${fixed(sizeM, 2)} m across, ${fixed(significance, 0)}σ`;
  });
  const more = regions.length - MAX_REGIONS;
  return more > 0 ? [...sentences, `and ${more} more, in --json`] : sentences;
}

export function axes(valueMm: Xyz): string {
  return `${AXES.map((axis) => `${axis} ${signed(valueMm[axis], 2)}`).join(", ")} mm`;
}

export function axesWithErrors(valueMm: Xyz, uncertaintyMm: Xyz): string {
  return `${AXES.map((axis) => `${axis} ${millimetres(valueMm[axis], uncertaintyMm[axis])}`).join(", ")} mm`;
}

export function runTitle(run: Record<"label" | "observedAt" | "observedTime", string | null>): string {
  const time = run.observedTime ? ` ${run.observedTime.slice(11, 16)} UTC` : "";
  const observed = run.observedAt && `observed ${run.observedAt}${time}`;
  return [run.label?.replace(/\s+/g, " "), observed].filter(Boolean).join(", ");
}

/** Blocks of lines, with a blank line between those that are not empty. */
export function paragraphs(blocks: string[][]): string[] {
  return blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}
