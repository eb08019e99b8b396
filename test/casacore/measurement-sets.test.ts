import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { extract } from "../datasets/read.ts";
import { expectTrueBeams } from "../datasets/true-beam.ts";
import { loadFolder } from "../support/folder-reads.ts";

function write(options) {
  const folder = mkdtempSync(join(tmpdir(), "holofocus-casacore-"));
  try {
    const script = join(import.meta.dirname, "write-measurement-set.py");
    execFileSync("/usr/bin/python3", [script, join(folder, "scan.ms"), JSON.stringify({ grid: 9, ...options })]);
    return loadFolder(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test.each([
  { endian: "big", tile: [1, 8, 7] },
  { manager: "StandardStMan", weightSpectrum: true },
  { manager: "IncrementalStMan", endian: "big" },
  { frame: "J2000" },
  { byBaseline: true, corrected: true },
  { averagedWindow: true, channels: 100 },
  { pointingInterval: -1 },
  {
    mapField: 2,
    emptyColumns: [
      ["CORRECTED_DATA", "complex"],
      ["WEIGHT_SPECTRUM", "float"],
    ],
  },
])("a raster stored with %j gives the true beam at each of its points", (options) => {
  const extraction = extract(write(options));
  expect(extraction.survey.maps).toMatchObject([{ antenna: "ea02", integrations: 93, windows: { length: 2 } }]);
  expectTrueBeams(extraction, 25);
});

test.each([0.25, 1])(
  "on the fly, with the pointing every %s s, no integration is taken for a slew",
  (pointingEvery) => {
    const extraction = extract(write({ fly: true, pointingEvery }));
    expect(extraction.survey.maps[0].integrations).toBe(4 * 81 + 12);
    // The passes through the source add to the bandpass, and the beam is lower there.
    expectTrueBeams(extraction, 25, 0.03);
  },
);

test("with one pointing for each integration, the slews between dwells are still left out", () => {
  const extraction = extract(write({ dwell: 2, pointingEvery: 1 }));
  expect(extraction.survey.maps[0].integrations).toBe(2 * 93);
  expectTrueBeams(extraction, 25);
});

test("a map that is repeated is two, and roles may swap", () => {
  const extraction = extract(write({ maps: [[1], [1], [0, 2]] }));
  expect(extraction.survey.maps.map(({ antenna, map, references }) => `${antenna} ${map}: ${references}`)).toEqual([
    "ea01 1: ea02",
    "ea02 1: ea01,ea03",
    "ea02 2: ea01,ea03",
    "ea03 1: ea02",
  ]);
  expectTrueBeams(extraction, 25);
});

test("an empty POINTING table is refused, with the telescope's name", () => {
  expect(() => extract(write({ frame: null }))).toThrow(/EVLA holds no holography: its POINTING table is empty/);
});

test("a weight of zero holds however many rows have it", () => {
  const { windows } = extract(write({ weightSpectrum: true, channels: 4096, weightless: [0, 140] }));
  const { timeS, weight } = windows[0].observation;
  expect(weight.filter((_, k) => timeS[k] < 130).every((each) => each === 0)).toBe(true);
  expect(weight.at(-1)).toBeGreaterThan(0);
});

test("a TARGET in another frame than DIRECTION is refused for that reason", () => {
  expect(() => extract(write({ targetFrame: "J2000" }))).toThrow(/TARGET, which is labelled J2000.*frame, AZELGEO/);
});

test("an equatorial mount is refused, since its map would be turned", () => {
  expect(() => extract(write({ mount: "EQUATORIAL" }))).toThrow(/the mount of antenna ea02 is EQUATORIAL/);
});
