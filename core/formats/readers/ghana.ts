import { readNumber } from "../table/cells.ts";
import { linesOf } from "../table/lines.ts";
import { describeColumns, readTable, startOf } from "../table/read-table.ts";
import { toSamples } from "../table/to-samples.ts";
import { checkFrequencyGHz, NOT_CONJUGATED, type Reader, type TextFile } from "./reader.ts";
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

/** The .asc tables of the Ghana Radio Astronomy Observatory: differences of mount angles, with no cosine. */
export const ghana: Reader = {
  title: "Ghana table",
  signAdvice: NOT_CONJUGATED,
  recognises: (file) => Object.keys(pairsOf(file)).length >= 2,
  survey(file) {
    const { freq_mhz: frequency } = pairsOf(file);
    const place = { file: file.name, line: frequency?.line };
    const observedAt = startOf(tableLayout(file, COLUMNS));
    return {
      ...(frequency && { streams: [{ frequencyGHz: checkFrequencyGHz(frequency.value / 1000, place) }] }),
      ...(observedAt && { observedAt }),
      ...(elevationDegOf(file) === undefined ? { needs: ["elevationDeg"] } : { placed: true }),
    };
  },
  columns: (file) => describeColumns(tableLayout(file, COLUMNS)),
  read: (file, { options }) =>
    toSamples(readTable(file, tableLayout(file, COLUMNS)), {
      ...options,
      offsets: options.offsets ?? "mount",
      elevationDeg: elevationDegOf(file) ?? options.elevationDeg,
    }),
};
