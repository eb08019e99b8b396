import { describe, expect, test } from "vitest";
import { combineMaps } from "../../../core/campaign/combine-maps.ts";
import { rms } from "../../../core/numerics/statistics.ts";
import { PANELLED_DISH, PANELLED_SCAN } from "../../support/panelled-dish.ts";
import { codesOf, measure, trueSurface } from "../support.ts";

const scan = (seed, truth = {}, options = {}) => ({
  runId: `run${seed}`,
  ...measure({ ...PANELLED_SCAN, seed, ...truth }, options),
});

function errorUm(truth, { reduction }) {
  const { trueUm, measuredUm } = trueSurface({ ...PANELLED_SCAN, ...truth }, reduction.maps.surfaceUm);
  return rms(trueUm.map((um, i) => um - measuredUm[i]));
}

describe("maps at one elevation", () => {
  const four = [1, 2, 3, 4].map((seed) => scan(seed, { secondaryOffsetMm: { x: seed / 5, z: 0.5 - seed / 5 } }));

  test("four equal maps halve the noise, whatever their focus, and the error map says so", () => {
    const [one, all] = [combineMaps(four.slice(0, 1)), combineMaps(four)];
    expect(errorUm({}, all) / errorUm({}, one)).toBeCloseTo(0.5, 0.8);
    expect(all.surface.noiseUm / one.surface.noiseUm).toBeCloseTo(0.5, 1);
    expect(Math.abs(all.surface.noiseUm / errorUm({}, all) - 1)).toBeLessThan(0.35);
    expect(all.surface).toMatchObject({ elevationDeg: 45, gravityTerms: 0, extrapolated: false, findings: [] });
    expect(all.surface.scatterUm / errorUm({}, one)).toBeCloseTo(1, 0.4);
    expect(all.reduction.panels.panels.filter(({ onWorkSheet }) => onWorkSheet)).toEqual([]);
    expect([one.surface.scatterUm, one.scatterUm]).toEqual([null, null]);
  });

  test("one scan counts once, though it comes twice with its digits rounded differently", () => {
    const twice = [scan(1, { decimals: 6 }), { ...scan(1, { decimals: 8 }), runId: "again" }];
    const { surface } = combineMaps(twice);
    expect(surface).toMatchObject({ maps: [{ runId: "again" }], leftOut: [{ runId: "run1" }] });
    expect(combineMaps([twice[0], scan(2)]).surface.leftOut).toEqual([]);
  });

  test("a systematic error does not average down", () => {
    const biased = four.map(({ result, ...run }) => ({
      ...run,
      result: { ...result, quality: { ...result.quality, systematicNoiseUm: result.quality.mapNoiseUm } },
    }));
    expect(combineMaps(biased).surface.noiseUm / four[0].result.quality.mapNoiseUm).toBeCloseTo(1, 0.7);
  });

  test("a noisier map weighs less, as the inverse of its variance", () => {
    const { maps } = combineMaps([four[0], scan(5, { thermalNoise: 3 * PANELLED_SCAN.thermalNoise })]).surface;
    expect(maps[1].weight).toBeCloseTo(0.1, 1);
  });

  test("a map of a dish that has changed is named, and the errors widen", () => {
    const sunny = scan(5, { bumps: [{ xM: 1.5, yM: 0, heightUm: 80, sizeM: 1.5 }] });
    const { surface, scatterUm } = combineMaps([...four.slice(0, 3), sunny]);
    expect(surface.findings).toMatchObject([{ code: "maps-disagree", numbers: { runId: "run5" } }]);
    expect(surface.noiseUm).toBeGreaterThan(1.3 * combineMaps(four).surface.noiseUm);
    const peak = scatterUm.values.indexOf(Math.max(...scatterUm.values.filter(Number.isFinite)));
    const { xM } = scatterUm;
    expect(Math.hypot(xM[peak % xM.length] - 1.5, xM[Math.floor(peak / xM.length)])).toBeLessThan(0.6);
  });

  test("maps of two grids and frequencies meet at the coarser resolution", () => {
    const truth = { bumps: [{ xM: 1, yM: 1, heightUm: 150, sizeM: 1.2 }] };
    const combined = combineMaps([scan(1, truth), scan(2, { ...truth, gridSize: 21, frequenciesGHz: [80] })]);
    expect(combined.surface.resolutionM).toBeCloseTo(0.3, 1);
    expect(codesOf(combined.surface)).toContain("maps-smoothed");
    expect(errorUm(truth, combined)).toBeLessThan(4);
  });

  test("a doubted map, and one of another dish, are left out", () => {
    const doubted = { ...four[0], result: { ...four[0].result, quality: { surfaceTrusted: false } } };
    const other = scan(6, { dish: { ...PANELLED_DISH, focalLengthM: 3 } });
    expect(combineMaps([other, four[1], doubted]).surface).toMatchObject({
      maps: [{ runId: "run2", weight: expect.closeTo(1) }],
      leftOut: [{ runId: "run1" }, { runId: "run6" }],
    });
    expect(() => combineMaps([doubted])).toThrow("no map to make a surface from. Run run1: Its map is not trusted.");
  });

  test("they cannot give another elevation, and do not claim to", () => {
    const { surface, reduction } = combineMaps(four, 70);
    expect(surface).toMatchObject({ elevationDeg: 45, extrapolated: true });
    expect(codesOf(reduction.panels)).toContain("gravity-not-fitted");
  });
});

describe("maps at several elevations", () => {
  const gravity = { sinUm: 300, cosUm: 250, riggingDeg: 35 };
  const runs = [20, 45, 75].map((elevationDeg) => scan(elevationDeg, { gravity, elevationDeg }));

  test("give the surface at any other", () => {
    const combined = combineMaps(runs, 62);
    expect(combined.surface).toMatchObject({ elevationDeg: 62, gravityTerms: 2, extrapolated: false, findings: [] });
    expect(combined.surface.rmsUm).toBeGreaterThan(30);
    expect(errorUm({ gravity, elevationDeg: 62 }, combined)).toBeLessThan(1.3 * combined.surface.noiseUm);
  });

  test("ask for no work at the angle that the dish is rigged for, though each map does", () => {
    const listed = ({ panels }) => panels.panels.filter(({ onWorkSheet }) => onWorkSheet).length;
    expect(listed(combineMaps(runs, 35).reduction)).toBe(0);
    expect(Math.min(...runs.map(listed))).toBeGreaterThan(5);
  });

  test("say when it is an extrapolation, whose error is larger", () => {
    const beyond = combineMaps(runs, 90);
    expect(codesOf(beyond.reduction.panels)).toContain("surface-extrapolated");
    expect(beyond.surface.noiseUm).toBeGreaterThan(2 * combineMaps(runs, 62).surface.noiseUm);
    expect(errorUm({ gravity, elevationDeg: 89 }, beyond) / beyond.surface.noiseUm).toBeCloseTo(1, 0.3);
  });

  test("two give a slope, and a map with no elevation is then left out", () => {
    const combined = combineMaps([runs[0], runs[1], scan(9, { elevationDeg: undefined })], 30);
    expect(combined.surface).toMatchObject({ gravityTerms: 1, leftOut: [{ runId: "run9" }] });
    expect(errorUm({ gravity, elevationDeg: 30 }, combined)).toBeLessThan(6);
  });
});
