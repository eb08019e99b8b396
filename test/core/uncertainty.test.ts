import { expect, it } from "vitest";
import { expectNear, measure } from "./support.ts";

const SIX_WINDOWS = [95, 95.1, 95.2, 95.3, 95.4, 95.5];

it("more windows lower the thermal noise, but not the atmosphere's", () => {
  const run = { gridSize: 21, thermalNoise: 0.002, atmosphereUm: 50 };
  const [one, six] = [[95], SIX_WINDOWS].map(
    (frequenciesGHz) => measure({ ...run, frequenciesGHz }, { selfCalibrate: false }).result,
  );
  expectNear({ ratio: one.quality.thermalNoiseUm / six.quality.thermalNoiseUm }, { ratio: Math.sqrt(6) }, 0.4);
  expectNear({ ratio: one.uncertainty.repeatabilityMm.z / six.uncertainty.repeatabilityMm.z }, { ratio: 1 }, 0.2);
});

it("the splits by reference and by window find the injected roughness, and the same noise", () => {
  const run = {
    gridSize: 31,
    frequenciesGHz: SIX_WINDOWS,
    references: [1, 2, 4, 5],
    roughnessUm: 30,
    thermalNoise: 0.01,
  };
  const { result, maps } = measure(run);
  const { byReference, byWindow, trueSurfaceRmsUm, mapNoiseUm } = result.quality;
  const cleanUm = measure({ ...run, thermalNoise: 0 }).result.surfaceRmsUm.final;
  for (const trueUm of [byReference.trueUm, byWindow.trueUm, trueSurfaceRmsUm])
    expectNear({ trueUm }, { trueUm: cleanUm }, 1.5);
  expectNear(
    [byReference.noiseUm / Math.sqrt(4), byWindow.noiseUm / Math.sqrt(6)],
    [mapNoiseUm, mapNoiseUm],
    0.1 * mapNoiseUm,
  );
  // The feed lights the rim weakly, so the noise is highest there.
  const row = maps.noiseUm.values.slice(39 * 79 + 39, 40 * 79).filter(Number.isFinite);
  expect(row.at(-1)).toBeGreaterThan(1.5 * row[0]);
});
