// Simulated scans, written as each site's software writes them, must give back the offset that was put in.
import { describe, expect, test } from "vitest";
import { reduceRun, simulateRun } from "../../core/index.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { file, RAD, textOf } from "./samples.ts";

const OFFSET = { x: 1.5, y: 2, z: -0.8 };
const [SIZE, STEP_ARCMIN, FREQUENCY_GHZ] = [33, 0.86, 94.5];

function scan(dish, truth = {}) {
  const files = simulateRun({
    ...{ dish, gridSize: SIZE, stepArcmin: STEP_ARCMIN, frequenciesGHz: [FREQUENCY_GHZ], references: [1] },
    ...{ secondaryOffsetMm: OFFSET, decimals: 7, diffraction: false, ...truth },
  });
  const rows = textOf(files.find(({ name }) => name.endsWith(".csv")))
    .trim()
    .split("\n");
  return rows.slice(1).map((row) => {
    const [, daz, del, mag, pha] = row.split(",").map(Number);
    return { daz, del, mag, pha };
  });
}

const write = (rows: unknown[][]) => `${rows.map((row) => row.join(" ")).join("\n")}\n`;
const cell = (arcmin: number) => Math.round(arcmin / STEP_ARCMIN) + (SIZE - 1) / 2;

function expectTruth(files, settings) {
  const [outcome] = reduceRun(files, { antenna: 1, frequencyGHz: FREQUENCY_GHZ, ...settings }).antennas;
  if (outcome.status !== "done") throw new Error(outcome.error);
  const { secondaryOffsetMm, surfaceRmsUm, quality } = outcome.result;
  for (const axis of ["x", "y", "z"]) expect(secondaryOffsetMm[axis], axis).toBeCloseTo(OFFSET[axis], 1);
  // The simulated dish is perfect. The wrong axis delay would leave tens of µm at its rim.
  expect(surfaceRmsUm.final).toBeLessThan(8);
  expect(quality.trusted).toBe(true);
  return outcome.result;
}

describe("the GLT", () => {
  const withDelay = (axisToApertureM: number) => ({ ...BUILT_IN_DISHES.glt, axisToApertureM });
  const rising = (dish) =>
    scan(dish, { centralPointings: false }).sort((a, b) => cell(a.del) - cell(b.del) || a.daz - b.daz);
  const grid = { stepArcmin: STEP_ARCMIN };

  test.each([{ dish: "glt" }, { dish: "glt", flipElevation: true }, { dish: "alma-dv", telescope: "GLT" }])(
    "has grids whose rows rise, with %j",
    (settings) => {
      const points = rising(withDelay(0));
      const files = [
        file("ampout.dat", write(points.map(({ mag }) => [mag]))),
        file("phaseout.dat", write(points.map(({ pha }) => [pha * RAD]))),
      ];
      expect(expectTruth(files, { ...grid, ...settings }).options.flipElevation).toBe(true);
    },
  );

  test.each(["glt", withDelay(-5.55)])("has rgin.dat with rising rows, negated phases and the horn's delay", (dish) => {
    const rows = rising(withDelay(-5.55)).map(({ daz, del, mag, pha }) => [cell(del), cell(daz), mag, -pha * RAD]);
    expectTruth([file("rgin.dat", write(rows))], { ...grid, dish });
  });

  test("has a raw table with the horn's delay", () => {
    // On the horizon, a move of the mount is an offset on the sky.
    const rows = scan(withDelay(-5.55)).map(({ daz, del, mag, pha }, i) => [
      i + 0.5,
      200 + daz / 60,
      del / 60,
      mag,
      pha,
    ]);
    const source = { azimuthDeg: 200, elevationDeg: 0 };
    expectTruth([file("holoADC-AzEl-1.txt", write(rows))], { dish: "glt", source });
  });
});

describe("UVHOL", () => {
  const points = scan("alma-dv", { centralPointings: false }).map(({ daz, del, ...value }) => {
    return { l: Math.sin((daz / 60) * RAD), m: -Math.sin((del / 60) * RAD), ...value };
  });
  const uvhol = (stokes: string, row) => [
    file("a", `#! RefAnt = ** Antenna = 01 Stokes = '${stokes}' Freq = ${FREQUENCY_GHZ}\n${write(points.map(row))}`),
  ];

  test.each([{}, { conjugate: false, flipAzimuth: true }])("from astrohack has l reversed, with %j", (settings) => {
    const files = uvhol("I_", ({ l, m, mag, pha }) => [-l, m, mag, pha, 0.001, 0.1]);
    expect(expectTruth(files, { dish: "alma-dv", ...settings }).warnings.join()).not.toMatch(/sign of phase/);
  });

  test.each([
    ["radians", (deg: number) => deg * RAD],
    ["radians from 0", (deg: number) => ((deg + 360) % 360) * RAD],
    ["degrees from 0", (deg: number) => (deg + 360) % 360],
  ])("with no heading is read with phases in %s", (_, phase) => {
    expectTruth(
      uvhol("RR", ({ l, m, mag, pha }) => [l, m, mag, phase(-pha), 0.001, 0.1]),
      { dish: "alma-dv" },
    );
  });

  test("is asked about where the numbers do not show what they are", () => {
    const files = uvhol("RR", ({ l, m, mag, pha }) => [l, m, mag, pha / 360, 0.001, 0.1]);
    expect(reduceRun(files, { dish: "alma-dv" }).antennas[0].error).toMatch(/a, line 2: no heading.*AMPLITUDE PHASE/);
  });
});

test("a stray row that names another reference is left out, and said", () => {
  const rows = scan("ovro", { thermalNoise: 0.0002 }).map(({ daz, del, mag, pha }, i) => {
    return [i === 300 ? 11 : 1, daz, del, mag, pha];
  });
  const { warnings, references } = expectTruth([file("a.txt", `ant daz del mag pha\n${write(rows)}`)], {
    dish: "ovro",
  });
  expect(warnings.join()).toMatch(/a\.txt, line 302: reference 11 has only 1 row/);
  expect(references.map(({ reference }) => reference)).toEqual([1]);
});
