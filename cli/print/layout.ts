import type { SurfaceRegion } from "../../core/results/antenna-result.ts";
import { fixed, signed } from "../../render/format.ts";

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

/** Wrapped on a terminal. In a pipe a sentence stays on one line, for grep. */
export function wrapped(text: string, indent: number): string[] {
  if (!process.stdout.isTTY) return [text];
  const width = Math.max(30, Math.min(process.stdout.columns || LINE_WIDTH, LINE_WIDTH) - indent - 1);
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, "g")) ?? [];
}

/** A title with its sentences beside it, or nothing if there are none. */
export function entry(title: string, ...sentences: string[]): string[] {
  const lines = sentences.flatMap((sentence) => wrapped(sentence, TITLE_WIDTH + 2));
  return lines.map((line, index) => `  ${(index === 0 ? title : "").padEnd(TITLE_WIDTH)}${line}`);
}

export function regionSentences(regions: SurfaceRegion[], words = { high: "high", low: "low" }): string[] {
  if (regions.length === 0) return ["none stands out from the noise"];
  const sentences = regions.slice(0, MAX_REGIONS).map(({ direction, heightUm, xM, yM, sizeM, significance }) => {
    const place = `(${signed(xM, 2)}, ${signed(yM, 2)}) m`;
    return `${fixed(Math.abs(heightUm), 0)} µm ${words[direction]} at ${place}, ${fixed(sizeM, 2)} m across, ${fixed(significance, 0)}σ`;
  });
  const more = regions.length - MAX_REGIONS;
  return more > 0 ? [...sentences, `and ${more} more, in --json`] : sentences;
}

export function runTitle({ label, observedAt }: { label: string | null; observedAt: string | null }): string {
  return [label?.replace(/\s+/g, " "), observedAt && `observed ${observedAt}`].filter(Boolean).join(", ");
}
