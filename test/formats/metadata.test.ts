import { expect, test } from "vitest";
import { LIMITS, LimitError } from "../../core/formats/limits.ts";
import { parseMetadataFile } from "../../core/formats/metadata-file.ts";
import { file, METADATA, SAVED_AS, warningsOf } from "./samples.ts";

const parse = (content: string | Uint8Array) => parseMetadataFile(file("ant3.txt", content), 3);

test.each<[string, string | Uint8Array]>([
  ["nothing changed", METADATA],
  ...Object.entries(SAVED_AS).map(([name, save]): [string, string | Uint8Array] => [name, save(METADATA)]),
  ["spaces for tabs", METADATA.replaceAll("\t", "  ")],
  ["no-break spaces", METADATA.replaceAll(/[\t ]/g, "\u00a0")],
  ["no spaces", METADATA.replaceAll(/[\t ]/g, "")],
  ["capitals", METADATA.toUpperCase()],
  ["equals signs", METADATA.replaceAll(":", " =")],
  ["no colons", METADATA.replaceAll(":", "")],
  ["decimal commas", METADATA.replaceAll(".", ",")],
  ["lines in another order", METADATA.split("\n").reverse().join("\n")],
  ["a spreadsheet's cells", '"Antenna:",3,,\n"Win 1 freq:",93.25,,\n"Win 2 freq:","92,75",,'],
  ["words and units", "# retyped\nWindow 1 frequency: 93.25 GHz # upper\nWindow 2 frequency (MHz): 92750"],
])("antN.txt is read with %s", (_name, content) => {
  const windows = [
    { window: 1, frequencyGHz: 93.25 },
    { window: 2, frequencyGHz: 92.75 },
  ];
  expect(parse(content)).toEqual({ windows, findings: [] });
});

test.each<[string, string, RegExp]>([
  ["another antenna", METADATA.replace("\t3", "\t4"), /line 1: it says antenna 4/],
  ["a frequency in MHz", METADATA.replace("93.250", "93250"), /line 4: .*in GHz/],
  ["a zero frequency", METADATA.replace("93.250", "0.000"), /line 4: .*outside/],
  ["a negative frequency", METADATA.replace("93.250", "-93.250"), /line 4: .*outside/],
  ["a letter for a digit", METADATA.replace("93.250", "93.25O"), /line 4: .*not a number/],
  ["two values", METADATA.replace("93.250", "93 250"), /line 4: .*not a number/],
  ["two frequencies for a window", METADATA.replace("Win 2", "Win 1"), /line 5: window 1 has two frequencies/],
  ["no windows", "Antenna: 3", /^ant3\.txt: no window is named/],
])("antN.txt is refused with %s", (_name, content, message) => {
  expect(() => parse(content)).toThrow(message);
});

test("a line that is not understood, and a frequency far from the rest, are warned of", () => {
  expect(warningsOf(parse(METADATA.replace("Win 2", "Wim 2")))).toEqual([expect.stringMatching(/line 5: .*Wim 2/)]);
  expect(warningsOf(parse(METADATA.replace("92.750", "9.275")))).toEqual([expect.stringMatching(/9.275 to 93.25/)]);
});

test("windows are limited", () => {
  const lines = Array.from({ length: LIMITS.windowsPerAntenna + 1 }, (_, window) => `Win ${window} freq: 90`);
  expect(parse(lines.slice(1).join("\n")).windows).toHaveLength(LIMITS.windowsPerAntenna);
  expect(() => parse(lines.join("\n"))).toThrow(LimitError);
});

test("a name must agree with the file's, in any case", () => {
  const named = (name: string) => parseMetadataFile(file("ea05.txt", `Antenna: ${name}\nWin 1 freq: 43`), "ea05");
  expect(named("EA05").findings).toEqual([]);
  expect(() => named("ea06")).toThrow(/line 1: it says antenna ea06/);
});
