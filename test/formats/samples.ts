import fc from "fast-check";
import { expect } from "vitest";
import type { Observation } from "../../core/formats/observation.ts";
import { readWindow } from "../../core/formats/read-window.ts";
import { openData } from "../../core/formats/survey.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { InputError } from "../../core/input-error.ts";
import { openWindows } from "../../core/local-files.ts";
import { planFiles } from "../../core/reduce-run.ts";
import type { ReductionOptions, RunSettings } from "../../core/settings.ts";

export const SEEDED = { seed: 50, numRuns: 400 };

export const HEADER = "ant,daz,del,mag,pha";
export const ROWS = [
  "1,0.000,0.000,1.084,-0.71",
  "2,0.000,0.000,1.027,-7.54",
  "1,-19.793,-19.793,0.009,-156.09",
  "2,-19.793,-19.793,0.000,120.00",
  "1,0.990,-19.793,0.250,13.50",
  "2,0.990,-19.793,0.251,-13.63",
];
export const WINDOW = `${[HEADER, ...ROWS].join("\n")}\n`;
/** A sample of no amplitude has no phase. */
export const VALUES = ROWS.map((row) => row.split(",").map(Number)).map((row) => (row[3] ? row : row.with(4, 0)));

export const METADATA =
  "Antenna:\t3\nGrid size:\t41\nStep size:\t0.990\nWin 1 freq:\t93.250\nWin 2 freq:\t92.750\nReference antennas: \t1\t2";

export const file = (name: string, content: string | Uint8Array): RunFile => ({ name, bytes: Buffer.from(content) });

export const textOf = ({ bytes }: RunFile) => Buffer.from(bytes).toString();

export const RAD = Math.PI / 180;
export const round = (value: number) => Number(value.toFixed(9)) + 0;

export const readTable = (content: string | Uint8Array, options: ReductionOptions = {}) =>
  readWindow([openData(file("ant3.window1.csv", content))], { part: {}, antenna: 3, frequencyGHz: 95, options });

/** Every window of a run of one antenna, as the plan has them read. */
export function observe(files: RunFile[], settings: RunSettings = {}) {
  const [plan] = planFiles(files, settings).antennas;
  if ("error" in plan) throw new InputError(plan.error);
  return plan.windows.map(openWindows(plan, files)).map((read) => read());
}

/** The samples that have weight, back in CARMA's columns and units. */
export const valuesOf = ({ references, reference, l, m, visibility, weight }: Observation) =>
  Array.from(l, (_, row) => {
    const [re, im] = visibility.subarray(2 * row);
    const values = [(60 * Math.asin(l[row])) / RAD, (-60 * Math.asin(m[row])) / RAD, Math.hypot(re, im)];
    return [references[reference[row]], ...values.map(round), re || im ? round(Math.atan2(im, re) / RAD) : 0];
  }).filter((_, row) => weight?.[row] !== 0);

export const codesOf = ({ findings }: Pick<Observation, "findings">) => findings.map(({ code }) => code);
export const warningsOf = ({ findings }: Pick<Observation, "findings">) => findings.map(({ message }) => message);

/** The ways in which an editor may save any text. */
export const SAVED_AS: Record<string, (text: string) => string | Uint8Array> = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "Windows line ends": (text) => text.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "doubled carriage returns": (text) => text.replaceAll("\n", "\r\r\n"),
  "mixed line ends": (text) => text.replace("\n", "\r\n").replace(/(?<!\r)\n/, "\r"),
  "no final line end": (text) => text.trimEnd(),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n  \n")}\n\n`,
  "spaces at line ends": (text) => text.replaceAll("\n", " \n"),
  "a Ctrl-Z at the end": (text) => `${text}\x1a`,
};

/** Random bytes, and the sample with a few stretches replaced by bytes or by pieces that mean something. */
export function damaged(sample: string | Uint8Array, pieces: string[] = []) {
  const piece = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom("", ...pieces));
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(6), piece), { minLength: 1, maxLength: 4 });
  const edited = edits.map((list) =>
    list.reduce<Buffer>(
      (bytes, [at, length, insert]) =>
        Buffer.concat([bytes.subarray(0, at), Buffer.from(insert), bytes.subarray(at + length)]),
      Buffer.from(sample),
    ),
  );
  const cut = fc.nat(sample.length).map((length) => Buffer.from(sample).subarray(0, length));
  return fc.oneof(fc.uint8Array({ maxLength: 600 }), cut, { arbitrary: edited, weight: 6 });
}

function numbersIn(value: unknown): number[] {
  if (typeof value === "number") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

/** Any input gives a result in which every number is finite, or an InputError. */
export async function expectResultOrInputError<T>(inputs: fc.Arbitrary<T>, parse: (input: T) => unknown) {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      const result = await parse(input);
      expect(numbersIn(result).filter((value) => !Number.isFinite(value))).toEqual([]);
      outcomes.add("result");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.add("refusal");
    }
  });
  await fc.assert(property, SEEDED);
  expect([...outcomes].sort()).toEqual(["refusal", "result"]);
}

/** What damage may put into a text. */
export const PIECES = [..."\n\r\t,;\"'.-−e#{}[]:0", "NaN", "1e999", "null", "\ufeff", "9".repeat(30), "__proto__"];
