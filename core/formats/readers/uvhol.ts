import { parseAntennaId } from "../../antenna-id.ts";
import { type Finding, warning } from "../../findings/finding.ts";
import { InputError } from "../../input-error.ts";
import { possibleDates } from "../settings/dates.ts";
import { readNumber } from "../table/cells.ts";
import type { TableLayout } from "../table/layout.ts";
import { lineAt } from "../table/lines.ts";
import { RADIAN_PEAK } from "../table/plausible-units.ts";
import { describeColumns, readTable } from "../table/read-table.ts";
import { toSamples } from "../table/to-samples.ts";
import { quote } from "../text.ts";
import { checkFrequencyGHz, dated, type Reader, type TextFile } from "./reader.ts";
import { tableLayout } from "./sample-table.ts";

const [LF, CR, BANG, HASH] = [10, 13, 33, 35];
/** Only astrohack writes this. Its l is minus ours, and its phase is ours. */
const ASTROHACK_STOKES = "I_";
const MAX_REMARKS = 10_000;
const PAIR =
  /\b(RefAnt|Antenna|Stokes|Freq|DATE-OBS|El_beg|El_end)\s*=\s*(?:'([^']*)'|"+([^"]*)"|([^\s;"]*[^\s;,"]))/gi;

interface Remark {
  text: string;
  at: number;
}

/** The lines that begin with #!, wherever they are. */
function remarksOf(file: TextFile): Remark[] {
  const { bytes } = file;
  const remarks: Remark[] = [];
  for (let at = bytes.indexOf(HASH); at >= 0 && remarks.length < MAX_REMARKS; at = bytes.indexOf(HASH, at + 1)) {
    if (bytes[at + 1] !== BANG) continue;
    const { text, next } = lineAt(file, { at, line: 1 });
    remarks.push({ text, at });
    at = next.at - 1;
  }
  return remarks;
}

function placeOf({ name, bytes }: TextFile, { at }: Remark): { file: string; line: number } {
  const before = bytes.subarray(0, at);
  const count = (end: number): number => before.reduce((sum, byte) => sum + Number(byte === end), 0);
  return { file: name, line: 1 + (count(LF) || count(CR)) };
}

/** The different values of each key, in lower case, each with the remark that first gives it. */
function pairsOf(remarks: Remark[]): (key: string) => Remark[] {
  const pairs = new Map<string, Map<string, Remark>>();
  for (const { text: remark, at } of remarks) {
    for (const [, key, ...forms] of remark.matchAll(PAIR)) {
      const text = forms.join("").trim();
      const values = pairs.get(key.toLowerCase()) ?? new Map<string, Remark>();
      pairs.set(key.toLowerCase(), values.set(text, values.get(text) ?? { text, at }));
    }
  }
  return (key) => [...(pairs.get(key)?.values() ?? [])];
}

/** Whether a heading names both columns. */
function heads(file: TextFile, ...words: RegExp[]): boolean {
  const above = new TextDecoder().decode(file.bytes.subarray(0, file.start.numbers?.line.at)).split(/[\r\n]/);
  return [...above, ...remarksOf(file).map(({ text }) => text)].some((line) => words.every((word) => word.test(line)));
}

/** Sidelobes change sign, so a beam's real part is negative somewhere, and its phase goes half round the circle. */
function layoutFor(file: TextFile): { layout: TableLayout; findings: Finding[] } {
  const layoutOf = (...values: string[]): TableLayout => tableLayout(file, ["l", "m", ...values, "sigma", "sigma"]);
  const parts = { layout: layoutOf("real", "imaginary"), findings: [] };
  const isPolar = heads(file, /\bAMPLITUDE\b/i, /\bPHASE\b/i);
  if (!isPolar && heads(file, /\bREAL\b/i, /\bIMAG/i)) return parts;
  const { re: third, im: fourth } = readTable(file, parts.layout).values as Record<"re" | "im", Float64Array>;
  if (!isPolar && third.some((value) => value < 0)) return parts;
  const maxPhase = fourth.reduce((max, value) => Math.max(max, Math.abs(value) || 0), 0);
  if (maxPhase >= RADIAN_PEAK.min && maxPhase <= RADIAN_PEAK.max) {
    const findings = [warning("phases-in-radians", "window", { file: file.name, maxPhase })];
    return { layout: layoutOf("amplitude (linear)", "phase (rad)"), findings };
  }
  if (isPolar || (maxPhase > 90 && maxPhase <= 360)) {
    return { layout: layoutOf("amplitude (linear)", "phase (deg)"), findings: [] };
  }
  const cause = `no heading says what the values are, and they do not show it: the third column is never negative, and the fourth reaches ${maxPhase}. Put "#! LL MM AMPLITUDE PHASE" or "#! LL MM REAL IMAGINARY" above them.`;
  throw new InputError(cause, { file: file.name, line: file.start.numbers?.line.line });
}

/** What AIPS's UVHOL writes, and astrohack exports: one antenna, polarisation and frequency. */
export const uvhol: Reader = {
  title: "AIPS UVHOL",
  calibrated: true,
  signs: ({ polarisation }) =>
    polarisation === ASTROHACK_STOKES
      ? { flipAzimuth: true }
      : { conjugate: true, phaseAdvice: "The phases were negated, as AIPS's HOLOG does by default." },
  recognises: (file) =>
    file.start.numbers !== undefined && remarksOf(file).some(({ text }) => /\b(?:RefAnt|Stokes|Freq)\s*=/i.test(text)),
  survey(file) {
    const valuesOf = pairsOf(remarksOf(file));
    const [antenna, stokes, frequency] = ["Antenna", "Stokes", "Freq"].map((key): Remark | undefined => {
      const [first, other] = valuesOf(key.toLowerCase());
      if (!other) return first;
      const cause = `${key} is ${quote(other.text)} here, and ${quote(first.text)} above. Write one file for each.`;
      throw new InputError(cause, placeOf(file, other));
    });
    const id = parseAntennaId(antenna?.text ?? "");
    const stated = readNumber(frequency?.text ?? "")?.value ?? Number.NaN;
    const stream = {
      ...(frequency && { frequencyGHz: checkFrequencyGHz(stated, placeOf(file, frequency)) }),
      ...(stokes?.text && { polarisation: stokes.text.slice(0, 16).toUpperCase() }),
    };
    return {
      streams: [stream],
      placed: true,
      ...(id !== undefined && { antenna: id }),
      // astrohack writes the day of the export, in six digits, which are no date here.
      ...dated(possibleDates(valuesOf("date-obs")[0]?.text ?? "")),
    };
  },
  columns: (file) => describeColumns(layoutFor(file).layout),
  read(file, { options }) {
    const valuesOf = pairsOf(remarksOf(file));
    const { layout, findings } = layoutFor(file);
    const samples = toSamples(readTable(file, layout), options);
    const elevations = [...valuesOf("el_beg"), ...valuesOf("el_end")].map(({ text }) => readNumber(text)?.value ?? 0);
    const meanDeg = elevations.reduce((a, b) => a + b, 0) / elevations.length;
    const [reference, other] = valuesOf("refant").map(({ text }) => parseAntennaId(text) ?? 0);
    return {
      ...samples,
      findings: [...samples.findings, ...findings],
      references: [other === undefined ? (reference ?? 0) : 0],
      elevationDeg: samples.elevationDeg ?? (meanDeg > 0 && meanDeg <= 90 ? meanDeg : null),
    };
  },
};
