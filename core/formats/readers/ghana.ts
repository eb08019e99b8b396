import { warning } from "../../findings/finding.ts";
import { InputError } from "../../input-error.ts";
import { readNumber } from "../table/cells.ts";
import { linesOf } from "../table/lines.ts";
import { readColumns } from "../table/read-columns.ts";
import { datesOf, describeColumns, readTable, type Table, without } from "../table/read-table.ts";
import { toElapsedS } from "../table/times.ts";
import { toSamples } from "../table/to-samples.ts";
import { checkFrequencyGHz, dated, NOT_CONJUGATED, type Reader, type TextFile } from "./reader.ts";
import { tableLayout } from "./sample-table.ts";

const COLUMNS = ["daz (deg)", "del (deg)", "mag", "pha", "time (Unix)", "label"];
const PAIR = /^"?#\s*(freq_mhz|target(?:az|el)_deg)\s*=\s*([^\s;"]*?)[\s,;"]*$/i;

/** The #key=value lines above the numbers. A value that is no number is NaN. */
function pairsOf(file: TextFile): Partial<Record<string, { value: number; line: number }>> {
  const bytes = file.bytes.subarray(0, file.start.numbers?.line.at ?? 0);
  const entries = [...linesOf({ name: file.name, bytes })].flatMap(({ text, line }) => {
    const [, key, value] = PAIR.exec(text.trim()) ?? [];
    return key ? [[key.toLowerCase(), { value: readNumber(value)?.value ?? Number.NaN, line }]] : [];
  });
  return Object.fromEntries(entries);
}

function elevationDegOf(file: TextFile): number | undefined {
  const value = pairsOf(file).targetel_deg?.value ?? Number.NaN;
  return Math.abs(value) <= 90 ? value : undefined;
}

/** The rows that are labelled scan or track, or not at all. In the others, such as slew, the dish is on its way. */
function readScanning(file: TextFile): Table {
  const layout = tableLayout(file, COLUMNS);
  const table = readTable(file, layout);
  const position = COLUMNS.indexOf("label");
  if (layout.examples[0].length <= position) return table;
  const fromText = (label: string): number => Number(!/^(?:scan|track|$)/i.test(label));
  const labels = readColumns(file, layout, [{ name: "label", position, kind: "word", fromText }]);
  const otherLines = new Set(labels.lines.filter((_, row) => labels.values[0][row] === 1));
  if (otherLines.size === 0) return table;
  const kept = without(
    table,
    Uint8Array.from(table.line, (line) => Number(otherLines.has(line))),
  );
  if (kept.line.length === 0) throw new InputError("no row is labelled scan or track.", { file: file.name });
  if (kept.values.time) toElapsedS(kept.values.time, 1);
  const finding = warning("rows-not-scanning", "window", { file: file.name, rows: otherLines.size });
  return { ...kept, findings: [...kept.findings, finding] };
}

/** The .asc tables of the Ghana Radio Astronomy Observatory: differences of mount angles, with no cosine. */
export const ghana: Reader = {
  title: "Ghana table",
  signs: () => NOT_CONJUGATED,
  recognises: (file) => Object.keys(pairsOf(file)).length >= 2,
  survey(file) {
    const { freq_mhz: frequency } = pairsOf(file);
    const place = { file: file.name, line: frequency?.line };
    return {
      ...(frequency && { streams: [{ frequencyGHz: checkFrequencyGHz(frequency.value / 1000, place) }] }),
      ...dated(datesOf(tableLayout(file, COLUMNS))),
      ...(elevationDegOf(file) === undefined ? { needs: ["elevationDeg"] } : { placed: true }),
    };
  },
  columns: (file) => describeColumns(tableLayout(file, COLUMNS)),
  read: (file, { options }) =>
    toSamples(readScanning(file), {
      ...options,
      offsets: options.offsets ?? "mount",
      elevationDeg: elevationDegOf(file) ?? options.elevationDeg,
    }),
};
