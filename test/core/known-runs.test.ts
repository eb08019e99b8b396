import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { interpolate } from "../../core/imaging/map-grid.ts";
import { mean, rms } from "../../core/numerics/statistics.ts";
import { antennaResultSchema } from "../../core/results/antenna-result.ts";
import { unpackFiles } from "../../unpack/unpack-files.ts";
import { expectNear, reduce } from "./support.ts";

async function load(name) {
  const read = (ending) => readFileSync(new URL(`../fixtures/runs/${name}.${ending}`, import.meta.url));
  const { files } = await unpackFiles([{ name, bytes: read("tar.gz") }]);
  return { files, truth: Object.values(JSON.parse(read("truth.json")))[0] };
}

function mapErrorUm({ xM, values }, surface) {
  const measured = interpolate(values, xM, { xM: Float64Array.from(surface.xM), yM: Float64Array.from(surface.yM) });
  const misses = surface.um.map((um, k) => measured[k] - um).filter(Number.isFinite);
  expect(misses.length).toBeGreaterThan(0.9 * surface.um.length);
  return rms(misses.map((miss) => miss - mean(misses)));
}

describe("runs from another simulator", () => {
  it.each(["ovro-perfect", "ovro-typical", "bima-circle-repeats", "sza-30ghz"])("%s", async (name) => {
    const { files, truth } = await load(name);
    const { result, maps } = reduce(files);
    const {
      tolerance,
      secondaryOffsetMm: { x, y, z },
    } = truth;
    expectNear(result.secondaryOffsetMm, { x, y }, tolerance.lateralMm);
    expectNear(result.secondaryOffsetMm, { z }, tolerance.axialMm);
    expectNear(result.pointingArcmin, truth.pointingArcmin, tolerance.pointingArcmin);
    expectNear(result.illuminationM, truth.illuminationM ?? {}, tolerance.illuminationM);
    expectNear(result.surfaceRmsUm, { final: truth.surfaceRmsUm }, tolerance.rmsUm);
    expect(mapErrorUm(maps.surfaceUm, truth.surface)).toBeLessThan(tolerance.mapUm);
    expect(result.excludedReferences).toEqual(truth.badReferences);
    expect(result.quality.trusted).toBe(true);
    expect(antennaResultSchema.parse(result)).toEqual(result);
  });

  it("finds the bump and the noisy window", async () => {
    const { result } = reduce((await load("ovro-typical")).files);
    expectNear(result.regions[0], { xM: 2.4, yM: 0.7 }, 0.2);
    expectNear(result.regions[0], { heightUm: 150 }, 30);
    expect(result.windows[1].weight / result.windows[0].weight).toBeGreaterThan(15);
    expect(result.warnings.join()).toMatch(/Window 1 is noisy/);
  });

  it("misreads z by about 0.45 mm at 30 GHz when the diffraction ripple is left in", async () => {
    const { files, truth } = await load("sza-30ghz");
    const { result } = reduce(files, {
      removeDiffraction: false,
      excludeWindows: [1, 2, 3, 4, 5, 6, 11, 12, 13, 14, 15, 16],
    });
    expectNear({ errorMm: Math.abs(result.secondaryOffsetMm.z - truth.secondaryOffsetMm.z) }, { errorMm: 0.45 }, 0.1);
    expect(result.diffractionRemoved).toBe(false);
  });
});
