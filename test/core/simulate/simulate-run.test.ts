import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../core/numerics/random.ts";
import { kolmogorovSeries } from "../../../core/simulate/random.ts";
import { scanPath } from "../../../core/simulate/scan-path.ts";
import { simulateRun } from "../../../core/simulate/simulate-run.ts";
import { parseTruth, SCAN_KINDS, type SimulationTruth } from "../../../core/simulate/truth.ts";
import { simulateGains } from "../../../core/simulate/visibilities.ts";
import { injectedSurfaceUm } from "../support.ts";

const SMALL = { gridSize: 11, stepArcmin: 1, frequenciesGHz: [95], references: [1], decimals: 6 };

function texts(truth: SimulationTruth) {
  return Object.fromEntries(
    simulateRun({ ...SMALL, ...truth }).map(({ name, bytes }) => [name, new TextDecoder().decode(bytes)]),
  );
}

function samples(truth: SimulationTruth) {
  const [header, ...lines] = texts(truth)["ant3.window1.csv"].trim().split("\n");
  return lines.map((line) => Object.fromEntries(line.split(",").map((cell, i) => [header.split(",")[i], +cell])));
}

const brightest = (rows: Record<string, number>[]) => rows.reduce((a, b) => (b.mag > a.mag ? b : a));
const at = (rows: Record<string, number>[], daz: number, del: number) =>
  rows.filter((row) => row.daz === daz && row.del === del)[0];
const meanSquare = (values: Float64Array) => values.reduce((sum, value) => sum + value * value, 0) / values.length;

test("the default is CARMA's files: a grid with a central pointing round each row", () => {
  const files = texts({ decimals: undefined, references: undefined });
  expect(files["ant3.txt"]).toBe(
    "Antenna:\t3\nGrid size:\t11\nStep size:\t1.000\nWin 1 freq:\t95.000\nReference antennas: \t1\t2\t5",
  );
  expect(files["ant3.window1.csv"]).toMatch(
    /^ant,daz,del,mag,pha\n1,0.000,0.000,1.000,0.00\n2.*\n5.*\n1,-5.000,-5.000,/,
  );
  expect(files["ant3.window1.csv"].trim().split("\n")).toHaveLength(1 + 3 * (11 * 11 + 12));
  expect(samples({ integrationsPerPoint: 3, mapCount: 2 })).toHaveLength(6 * (11 * 11 + 12));
});

describe.each(SCAN_KINDS)("a %s scan", (scan) => {
  const { az, el } = scanPath(parseTruth({ scan, gridSize: 15 }), 0);

  test("starts and ends on the source, and leaves no hole wider than a step", () => {
    expect([az[0], el[0], az.at(-1), el.at(-1)]).toEqual(new Array(4).fill(expect.closeTo(0, 9)));
    const random = seededRandom(3);
    for (let trial = 0; trial < 200; trial++) {
      const [radius, angle] = [7 * Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform()];
      const distances = az.map((a, i) => Math.hypot(a - radius * Math.cos(angle), el[i] - radius * Math.sin(angle)));
      expect(Math.min(...distances)).toBeLessThan(Math.SQRT1_2);
    }
  });

  test("peaks at the pointing offset, where m is minus the elevation offset", () => {
    const { daz, del } = brightest(samples({ scan, pointingArcmin: { x: 2, y: 1 } }));
    expect(Math.hypot(daz - 2, del + 1)).toBeLessThan(0.5);
  });
});

test.each(["rows", "columns", "spiral", "radial"] as const)("a %s scan never jumps, and a lag delays it", (scan) => {
  const { az, el } = scanPath(parseTruth({ scan, gridSize: 15, samplesPerStep: 30 }), 0);
  expect(Math.max(...az.slice(1).map((a, i) => Math.hypot(a - az[i], el[i + 1] - el[i])))).toBeLessThan(0.25);

  const [prompt, late] = [0, 2].map((lagIntegrations) => samples({ scan, lagIntegrations }));
  expect(late.map(({ daz }) => daz)).toEqual(prompt.map(({ daz }) => daz));
  expect(Math.max(...late.slice(2).map(({ mag }, i) => Math.abs(mag - prompt[i].mag)))).toBeLessThan(1e-4);
});

test("on a stepped scan a lag puts alternate rows out in opposite directions", () => {
  const [prompt, late] = [0, 1].map((lagIntegrations) => samples({ scan: "back-and-forth", lagIntegrations }));
  expect(at(late, 2, -1).mag).toBeCloseTo(at(prompt, 1, -1).mag, 5);
  expect(at(late, 2, 0).mag).toBeCloseTo(at(prompt, 3, 0).mag, 5);
});

test("jitter moves the dish, whether or not the file records it", () => {
  const [hidden, recorded] = [false, true].map((jitterRecorded) => samples({ jitterArcmin: 0.1, jitterRecorded }));
  expect(hidden.map(({ mag }) => mag)).toEqual(recorded.map(({ mag }) => mag));
  const strays = Float64Array.from(recorded, ({ daz }, i) => daz - hidden[i].daz);
  expect(Math.sqrt(meanSquare(strays))).toBeCloseTo(0.1, 1);
  // Near its peak the beam falls as the square of the offset.
  const falls = recorded.flatMap(({ daz, del, mag }, i) =>
    hidden[i].daz === 0 && hidden[i].del === 0 ? (1 - mag) / (daz ** 2 + del ** 2) : [],
  );
  expect(Math.min(...falls) / Math.max(...falls)).toBeGreaterThan(0.95);
});

test("mount offsets are wider in azimuth by 1 / cos el, and see the same beam", () => {
  const [sky, mount] = [samples({}), samples({ offsets: "mount", elevationDeg: 60 })];
  expect(mount.map(({ daz }) => daz / 2)).toEqual(sky.map(({ daz }) => daz));
  expect(Math.max(...mount.map(({ mag }, i) => Math.abs(mag - sky[i].mag)))).toBeLessThan(1e-3);
  expect(() => samples({ offsets: "azel" })).toThrow("elevationDeg");
});

test("Kolmogorov's atmosphere has the stated RMS, and a structure function that grows as lag^(5/3)", () => {
  expect(Math.sqrt(meanSquare(kolmogorovSeries(60_000, 150, 50, seededRandom(1)))) / 150).toBeCloseTo(1, 1);
  const series = kolmogorovSeries(60_000, 1, 1e5, seededRandom(2));
  const structure = (lag: number) => meanSquare(series.slice(lag).map((value, i) => value - series[i]));
  expect(Math.abs(Math.log2(structure(32) / structure(4)) / 3 - 5 / 3)).toBeLessThan(0.08);
});

test.each([0, 0.5, 0.9])("%f of the atmosphere's variance is common to two baselines", (atmosphereCommonFraction) => {
  const truth = parseTruth({ atmosphereUm: 1, atmosphereIntegrations: 1, atmosphereCommonFraction });
  const [a, b] = simulateGains(truth, 2, 40_000, seededRandom(1)).map(({ atmosphereUm }) => atmosphereUm);
  expect(meanSquare(a) / 2).toBeCloseTo(1, 1);
  expect(meanSquare(a.map((value, i) => value - b[i])) / 4).toBeCloseTo(1 - atmosphereCommonFraction, 1);
});

test("compression lowers the peak by its decibels, and leaves faint sidelobes", () => {
  const [linear, compressed] = [0, 3].map((compressionDb) => samples({ compressionDb }));
  expect(20 * Math.log10(compressed[0].mag)).toBeCloseTo(-3, 4);
  expect(compressed[1].mag / linear[1].mag).toBeCloseTo(1, 2);
});

test("on a zero baseline, a resolved source gives the beam convolved with its disc", () => {
  const scan = { gridSize: 41, stepArcmin: 0.05, centralPointings: false };
  const point = samples(scan);
  const convolved = (daz: number) =>
    point.reduce((sum, row) => sum + (Math.hypot(row.daz - daz, row.del) < 0.501 ? row.mag : 0), 0);
  const disc = samples({ ...scan, resolvedSource: { diameterArcsec: 60, baselinesM: [{ x: 0, y: 0 }] } });
  expect(at(disc, 0.5, 0).mag).toBeCloseTo(convolved(0.5) / convolved(0), 3);
  expect(at(disc, 0.5, 0).mag - at(point, 0.5, 0).mag).toBeGreaterThan(0.005);
});

test("several antennas have their own truths, and run.json holds what an observer knows", () => {
  const position = { x: 1, y: 2, z: 3 };
  const files = texts({
    antennas: [1, 2, { antenna: "DV12", dish: "alma-dv", secondaryPositionMm: position, roughnessUm: 20 }],
    references: undefined,
    thermalNoise: 0.01,
    observedAt: "2026-05-17T23:59:59Z",
    timeColumn: "iso",
    elevationDeg: 40,
  });
  expect(JSON.parse(files["run.json"])).toEqual({
    observedAt: "2026-05-17T23:59:59Z",
    elevationDeg: 40,
    antennas: { DV12: { dish: "alma-dv", secondaryPositionMm: position } },
  });
  expect(files["antDV12.txt"]).toContain("Reference antennas: \t5\t6\t7");
  expect(files["antDV12.window1.csv"]).toContain("\n2026-05-18T00:00:00.000Z,5,");
  expect(files["ant1.window1.csv"]).not.toBe(files["ant2.window1.csv"]);
  expect(() => texts({ antennas: [1, 1] })).toThrow("listed twice");
});

test("surfaceSeed keeps the dish while seed changes the noise", () => {
  const points = { xM: Float64Array.of(1, -3), yM: Float64Array.of(2, 1) };
  const surface = (seeds: SimulationTruth) => injectedSurfaceUm({ ...SMALL, roughnessUm: 30, ...seeds }, points);
  expect(surface({ seed: 5, surfaceSeed: 2 })).toEqual(surface({ seed: 2 }));
  expect(surface({ seed: 5 })).not.toEqual(surface({ seed: 2 }));
});
