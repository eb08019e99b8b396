import { expect, it } from "vitest";
import { simulateRun } from "../../core/index.ts";
import { stormyTruth } from "./random-runs.ts";
import { expectNear, reduce } from "./support.ts";

/** With and without self-calibration. The dish is smooth, so its map's RMS is all error. */
function bothWays(truth) {
  const files = simulateRun({ frequenciesGHz: [95], ...truth });
  return [true, false].map((selfCalibrate) => reduce(files, { selfCalibrate }).result);
}

it.each([
  ["a grid", { frequenciesGHz: [95] }, 0.7],
  ["an on-the-fly scan", { frequenciesGHz: [95], gridSize: 25, scan: "rows", outerScaleIntegrations: 75 }, 0.8],
])("takes bad weather out of %s, and the error bars shrink", (_, changes, fraction) => {
  const [solved, memo] = bothWays({ ...stormyTruth(1), ...changes });
  expect(solved.surfaceRmsUm.final).toBeLessThan(fraction * memo.surfaceRmsUm.final);
  expect(solved.uncertainty.repeatabilityMm.z).toBeLessThan(fraction * memo.uncertainty.repeatabilityMm.z);
  expect(memo.selfCalibration).toBeNull();
  // A baseline's mean path varies by 160 µm, and the spline adds the visits' own errors to that.
  expect(solved.selfCalibration.removedUm).toBeGreaterThan(60);
  expect(solved.selfCalibration.removedUm).toBeLessThan(300);
  expect(solved.quality.trusted).toBe(true);
});

it.each([
  ["in good weather", { references: [1, 2, 4], atmosphereUm: 3 }],
  ["with one reference", { references: [1], atmosphereUm: 20 }],
])("does no harm %s", (_, changes) => {
  const [solved, memo] = bothWays({ gridSize: 25, thermalNoise: 0.003, roughnessUm: 0, ...changes });
  expect(solved.surfaceRmsUm.final).toBeLessThan(1.02 * memo.surfaceRmsUm.final);
});

it("leaves a rough dish's own errors in the map", () => {
  const truth = { gridSize: 31, thermalNoise: 0.001, roughnessUm: 50 };
  const [[solved], [calm]] = [bothWays({ ...truth, atmosphereUm: 80 }), bothWays(truth)];
  expectNear(solved.quality, { trueSurfaceRmsUm: calm.surfaceRmsUm.final }, 2);
});

it("needs visits to the source to bound it", () => {
  const [solved] = bothWays({ gridSize: 25, thermalNoise: 0.002, atmosphereUm: 40, centralPointings: false });
  expect(solved.selfCalibration).toBeNull();
});
