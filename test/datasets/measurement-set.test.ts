import { expect, test } from "vitest";
import { findDataSets } from "../../core/formats/datasets/find-data-sets.ts";
import { identifyDish } from "../../core/formats/datasets/known-dishes.ts";
import { toHorizonFrom } from "../../core/formats/datasets/measurement-set/horizon.ts";
import { extract, smallMeasurementSet, survey, withFile } from "./read.ts";
import { expectTrueBeams } from "./true-beam.ts";

const files = await smallMeasurementSet();
const replacing = (from, to) => (bytes) => Buffer.from(bytes.toString("latin1").replaceAll(from, to), "latin1");

test("raw data give the true beam, without the slews, set-up scans, cross hands and flagged values", () => {
  const extraction = extract(files);
  const [map] = extraction.survey.maps;
  // 81 points, and 6 visits of 2 integrations.
  expect(map).toMatchObject({
    antenna: "ea02",
    dish: "vla",
    references: ["ea01", "ea03"],
    integrations: 93,
    source: "3C84",
  });
  expect(map.startedAt).toBe("2000-01-01T12:00:02.500Z");
  expect(map.elevationDeg).toBeCloseTo(51.6, 1);
  expect(map.windows.map(({ polarisation }) => polarisation)).toEqual(["I", "I"]);
  expectTrueBeams(extraction, 25);
});

test("the survey reads no tiles, and the extraction only those of the chosen channels", () => {
  const tileBytes = (read, selection) => {
    let bytes = 0;
    read(files, selection, ({ name, length }) => {
      if (name.includes("_TSM")) bytes += length;
    });
    return bytes;
  };
  expect(tileBytes(survey)).toBe(0);
  expect(tileBytes(extract, { channels: [3, 3] })).toBeLessThan(tileBytes(extract));
});

test.each([
  [
    "another manager",
    withFile(files, "ms/table.dat", replacing("TiledShapeStMan", "DyscoStMan     ")),
    /DATA is stored by DyscoStMan.*split or mstransform/,
  ],
  [
    "a reference table",
    withFile(files, "ms/table.dat", replacing("\nPlainTable", "\bRefTable  ")),
    /a reference table.*split/,
  ],
  ["a multi-MS", withFile(files, "ms/table.dat", replacing("\nPlainTable", "\vConcatTable")), /a multi-MS.*split/],
  ["table.mf", [...files, { name: "small.ms/table.mf", bytes: Buffer.alloc(9) }], /table.mf: .*split/],
  ["another kind of table", files.filter(({ name }) => name.includes("/FIELD/")), /no MeasurementSet/],
  ["an ASDM", [{ name: "uid_A002/ASDM.xml", bytes: Buffer.alloc(9) }], /uid_A002: this is an ASDM.*importasdm/],
  ["UVFITS", [{ name: "scan.UVFITS", bytes: Buffer.alloc(9) }], /scan.UVFITS: this is UVFITS.*UVHOL/],
  ["missing tiles", withFile(files, "_TSM1"), /_TSM1: the file is missing/],
  [
    "tiles that are cut short",
    withFile(files, "_TSM1", (bytes) => bytes.subarray(0, -1)),
    /_TSM1: the file is damaged or cut short/,
  ],
])("the survey names %s", (_, changed, message) => {
  expect(() => survey(changed)).toThrow(message);
});

test("a data column that is not there is refused, with those that are", () => {
  expect(() => survey(files, { dataColumn: "corrected" })).toThrow(/no column corrected .* are: DATA\./);
});

test("subtables are part of their data set", () => {
  const names = ["a.ms/table.dat", "a.ms/FIELD/table.dat", "a.ms2/table.dat", "night/b/visdata", "run.json"];
  const found = findDataSets(names.map((name) => ({ name, size: 1 })));
  expect(found.map(({ name, files }) => [name, files.length])).toEqual([
    ["a.ms", 2],
    ["a.ms2", 1],
    ["night/b", 1],
  ]);
});

test.each([
  ["EVLA", "ea05", 25, "vla"],
  ["ALMA", "DV12", 12, "alma-dv"],
  ["ALMA", "PM03", 12, "alma-pm"],
  ["ALMA", "CM01", 7, null],
  ["ALMA", "DA41", 7, null],
  ["CARMA", 16, null, "sza"],
  ["GMRT", 3, 45, null],
])("the dish of %s %s, %s m across, is %s", (telescope, id, diameterM, dish) => {
  expect(identifyDish(telescope, { id, diameterM }).dish).toBe(dish);
});

// From casacore's measures, for RA 3.9 and Dec 0.5 radians at the VLA on 2026-05-17 at 06:00 UTC.
test.each([
  ["J2000", 2.332_359, 1.434_947],
  ["B1950", 2.307_045, 1.426_764],
  ["APP", 2.347_298, 1.439_365],
])("a direction in %s is turned to the horizon within an arcminute", (frame, azimuth, elevation) => {
  const angles = Float64Array.of(3.9, 0.5);
  toHorizonFrom(frame, Float64Array.of(-1_601_169.61, -5_041_839.25, 3_554_732.38))(
    angles,
    0,
    Date.UTC(2026, 4, 17, 6) / 1000,
  );
  expect(Math.hypot((angles[0] - azimuth) * Math.cos(elevation), angles[1] - elevation)).toBeLessThan(2.9e-4);
});
