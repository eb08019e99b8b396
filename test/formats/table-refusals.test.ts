import { describe, expect, test } from "vitest";
import { LIMITS, LimitError } from "../../core/formats/limits.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { HEADER, readTable as parse, ROWS, textOf, WINDOW, warningsOf } from "./samples.ts";

const headed = (header: string) => WINDOW.replace(HEADER, header);
const withRow = (row: string) => WINDOW.replace(ROWS[2], row);

test.each<[string, string, number, RegExp]>([
  ["no header", WINDOW.replace(`${HEADER}\n`, ""), 1, /no header/],
  ["a header sorted to the bottom", `${ROWS.join("\n")}\n${HEADER}\n`, 1, /no header/],
  ["prose", "<html>\n<p>Not found</p>\n", 1, /no line is a header/],
  ["a missing column", headed("ant,daz,del,mag,other"), 1, /no column pha/],
  ["a doubled column", headed(`${HEADER},PHA`), 1, /two columns are headed as pha/],
  ["an unknown unit", headed("ant,daz (beams),del,mag,pha"), 1, /daz is headed as "beams".*arcsec/],
  ["powers", headed("ant,daz,del,mag (power),pha"), 1, /mag is headed as "power"/],
  ["an unknown unit in a row of units", headed(`${HEADER}\n,deg,deg,,grad`), 2, /pha is headed as "grad"/],
  ["a direction cosine over 1", headed("ant,l,m,mag,pha"), 4, /l is -19.793, and a direction cosine/],
  ["a time that is none", `time,${HEADER}\n10:00:00,${ROWS[0]}\nlate,${ROWS[1]}\n`, 3, /time is "late"/],
  ["a word for a number", withRow("1,0,0,about 1,0"), 4, /mag is "about 1"/],
  ["a hexadecimal number", withRow("1,0,0,0x10,0"), 4, /not a number/],
  ["a minus after the number", withRow("1,0,0,1,15-"), 4, /pha is "15-"/],
  ["a number that a spreadsheet made a date", withRow("1,0,0,01.Feb,0"), 4, /not a number/],
  ["a totals row", `${WINDOW}Total,1,1,1,1\n`, 8, /ant is "Total"/],
  ["two files joined", WINDOW + WINDOW, 8, /one table/],
  ["a short row", withRow("1,0,0,1"), 4, /4 cells/],
  ["decimal commas between commas", withRow("1,0,000,0,000,1,084,-0,71"), 4, /Decimal commas need semicolons/],
  ["two decimal marks", withRow('1,0,0,"1,084",0'), 4, /different decimal marks/],
  ["decimal points dropped", withRow("1,-19793,-19793,9,-15609"), 4, /decimal points/],
  ["a fractional antenna", withRow("1.5,0,0,1,0"), 4, /not an antenna number/],
  ["an antenna past the last number", withRow("100000,0,0,1,0"), 4, /not an antenna number/],
  ["a number that overflows", withRow("1,0,0,1e999,0"), 4, /too large/],
  ["a negative amplitude", withRow("1,0,0,-1,0"), 4, /cannot be negative/],
  ["an empty column", `${HEADER}\n1,0,0,1,\n`, 2, /pha is empty/],
])("%s is refused, with the file, line and cause", (_name, content, line, cause) => {
  const expected = { name: "InputError", file: "ant3.window1.csv", line, message: expect.stringMatching(cause) };
  expect(() => parse(content)).toThrow(expect.objectContaining(expected));
});

test("a workbook under a .csv name is called one", () => {
  expect(() => parse("PK\x03\x04\x14\0")).toThrow(/workbook/);
});

test("a line past the limit, and too many lines, are refused", () => {
  expect(() => parse(`${WINDOW}${"1".repeat(LIMITS.lineBytes + 1)}\n`)).toThrow(/line 8: the line is longer/);
  expect(() => parse("\r".repeat(LIMITS.samplesPerFile + 2))).toThrow(LimitError);
});

describe.each([
  ["a noise-free map", {}],
  ["a noisy, defocused map", { thermalNoise: 0.005, driftDeg: 30, secondaryOffsetMm: { z: 3 } }],
])("%s", (_name, truth) => {
  const text = textOf(simulateRun({ ...truth, gridSize: 15, frequenciesGHz: [95] })[1]);
  const converted = (change: (mag: number, pha: number) => number[]) =>
    text.replace(/([\d.]+),([-\d.]+)$/gm, (_, mag, pha) =>
      change(Number(mag), Number(pha))
        .map((value) => value.toFixed(3))
        .join(","),
    );
  const radians = (degrees: number) => (degrees * Math.PI) / 180;
  const decibels = (mag: number) => 20 * Math.log10(Math.max(mag, 0.001));

  test("raises no alarm, at any scale of amplitude or with phases from 0 to 360", () => {
    for (const scale of [1, 30, 250, 1e6]) {
      expect(warningsOf(parse(converted((mag, pha) => [mag * scale, (pha + 360) % 360])))).toEqual([]);
    }
  });

  test("is refused in radians", () => {
    expect(() => parse(converted((mag, pha) => [mag, radians(pha)]))).toThrow(/look like radians/);
    expect(() => parse(converted((mag, pha) => [mag, radians((pha + 360) % 360)]))).toThrow(/look like radians/);
  });

  test.each([0, 30, 61, 100])("is refused in decibels, with the peak at %d dB", (peak) => {
    expect(() => parse(converted((mag, pha) => [peak + decibels(mag), pha]))).toThrow(/look like decibels/);
  });

  test("gets a warning if its phases are turns, or all zero", () => {
    for (const scale of [1 / 360, 0]) {
      expect(warningsOf(parse(converted((mag, pha) => [mag, pha * scale])))).toEqual([
        expect.stringMatching(/degrees/),
      ]);
    }
  });

  test("is left to the reduction when all of it is zero", () => {
    expect(warningsOf(parse(converted(() => [0, 0])))).toEqual([]);
  });
});

test("small phases within the main lobe are not taken for radians", () => {
  expect(warningsOf(parse(`${HEADER}\n1,0,0,1,0\n1,0.2,0,0.9,3.1\n1,-0.2,0,0.9,-3.1\n`))).toEqual([]);
});

test("a window may have as many references as the limit, by number or name, and no more", () => {
  const limit = LIMITS.referencesPerWindow;
  for (const prefix of ["", "ea"]) {
    const table = (count: number) =>
      [HEADER, ...Array.from({ length: count }, (_, n) => `${prefix}${n},0,0,1,10`), ""].join("\n");
    expect(parse(table(limit)).references).toHaveLength(limit);
    expect(() => parse(table(limit + 1))).toThrow(LimitError);
  }
});
